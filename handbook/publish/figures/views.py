"""The two dimensioned views of a part: in the plane of its bend, and from its end."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from handbook.arrays import ComplexArray
from handbook.geometry import Arc, Geometry, Junction, Kinked, Mitre, Turn, Window, width_mm
from handbook.geometry.dimensions import dimensions_by_letter, format_deg, format_mm
from handbook.geometry.outline import (
    Placement,
    centre_line,
    flattened,
    middle_of,
    placements,
    walls,
)
from handbook.publish.figures.frame import AIR
from handbook.publish.figures.pen import CHARACTER_MM, Pen
from handbook.waveguide import Guide

# Paper that the dimension lines need around a view.
SURROUND_MM = 13.0
_METAL = "#9a9a9a"


@dataclass(frozen=True)
class Views:
    guide: Guide
    geometry: Geometry
    symbolic: bool = False

    @property
    def _width_mm(self) -> float:
        return width_mm(self.guide, self.geometry.plane)

    @property
    def lead_mm(self) -> float:
        return 0.8 * self._width_mm

    @cached_property
    def _walls(self) -> list[ComplexArray]:
        return [flattened(wall) for wall in walls(self.guide, self.geometry, self.lead_mm)]

    @cached_property
    def extent_mm(self) -> tuple[complex, complex]:
        """The lower left corner of the main view, and its size."""
        points = np.concatenate(self._walls)
        low = complex(points.real.min(), points.imag.min())
        return low, complex(points.real.max(), points.imag.max()) - low

    def largest_scale(self, room_mm: complex) -> float:
        size = self.extent_mm[1]
        room_mm -= 2 * SURROUND_MM * (1 + 1j)
        return min(room_mm.real / size.real, room_mm.imag / size.imag)

    def _words(self, letter: str, value: float, room_mm: float = math.inf) -> str:
        """Symbol and value, or as much of them as fits. A list beside the view has the rest."""
        group = dimensions_by_letter(self.geometry).get(letter, [])
        symbol = next((item.symbol for item in group if item.value == value), letter)
        if letter in "ab":
            number = f"{value:g}"
        else:
            number = (
                format_deg(value) if letter == "φ" else format_mm(value, self.guide.decimals_mm)
            )
        choices = [] if self.symbolic else [f"{symbol} = {number}", number]
        return next((text for text in choices if len(text) * CHARACTER_MM < room_mm), symbol)

    def draw_main(self, pen: Pen, centre: complex, scale: float) -> None:
        low, size = self.extent_mm
        origin, width = centre - scale * (low + size / 2), scale * self._width_mm
        inner, outer = (origin + scale * wall for wall in self._walls)
        pen.fill([*inner, *outer[::-1]], AIR)
        pen.line(inner, "wall")
        pen.line(outer, "wall")
        pen.line(
            origin + scale * flattened(centre_line(self.guide, self.geometry, self.lead_mm)),
            "centre",
        )
        letter = "b" if self.geometry.plane == "E" else "a"
        pen.dimension(inner[0], outer[0], self._words(letter, self._width_mm, width), 4)

        placed = placements(self.guide, self.geometry, self.lead_mm)
        for face in (placed[0].exit, placed[-1].entry):
            pen.line([origin + scale * face.at(y) for y in (0, 1j * self._width_mm)], "plane")
        for placement in placed:
            self._annotate(pen, placement, origin, scale)
        if isinstance(self.geometry, Kinked):
            corner = self.geometry
            obstacles = (p for p in placed if isinstance(p.section, Turn | Window))
            middles = [origin + scale * middle_of(p, self._width_mm) for p in obstacles]
            spacings = [("s", window.spacing_mm) for window in corner.input_windows[::-1]]
            spacings += [("L", length_mm) for length_mm in corner.mean_lengths_mm]
            spacings += [("s", window.spacing_mm) for window in corner.output_windows]
            for (start, end), (letter, value) in zip(pairwise(middles), spacings, strict=True):
                pen.dimension(
                    start, end, self._words(letter, value, abs(end - start)), width / 2 + 6
                )

    def _annotate(self, pen: Pen, placement: Placement, origin: complex, scale: float) -> None:
        section, entry, _ = placement
        width = scale * self._width_mm

        def at(point: complex) -> complex:
            return origin + scale * entry.at(point)

        match section:
            case Turn():
                vertex = at(section.setback_mm)
                bisector = 1j * entry.heading * cmath.exp(-1j * section.half_angle_rad)
                if section.gap_mm or section.fin:
                    letter, gap_mm = (
                        ("d", section.fin.opening_mm) if section.fin else ("c", section.gap_mm or 0)
                    )
                    is_alone = isinstance(self.geometry, Mitre)
                    words = self._words(
                        letter, gap_mm, scale * gap_mm * (0.7 if is_alone else 0.42)
                    )
                    pen.dimension(
                        vertex,
                        vertex + scale * gap_mm * bisector,
                        words,
                        at=0.47 if is_alone else 0.33,
                    )
                if isinstance(self.geometry, Mitre):
                    corner = vertex + scale * section.diagonal_mm * bisector
                    cut_start = at(section.setback_mm + section.outer_wall_mm + 1j * self._width_mm)
                    cut_end = 2 * (vertex + scale * self.geometry.gap_mm * bisector) - cut_start
                    pen.line([cut_start, corner, cut_end], "hidden")
                    self._angle(pen, corner, entry.heading, section.angle_deg, 8, math.inf)
                else:
                    middle = origin + scale * middle_of(placement, self._width_mm)
                    self._angle(
                        pen, middle, entry.heading, section.angle_deg, 0.36 * width, 0.5 * width
                    )
            case Window() if section.plane == self.geometry.plane:
                edge = (self._width_mm - section.opening_mm) / 2
                start, end = (at(1j * y) for y in (edge, edge + section.opening_mm))
                pen.dimension(start, end, self._words("d", section.opening_mm, 0), 2.5, at=0.25)
            case Window():
                plate = [
                    0,
                    section.thickness_mm,
                    section.thickness_mm + 1j * self._width_mm,
                    1j * self._width_mm,
                ]
                pen.line([at(point) for point in (*plate, 0)], "wall")
            case Arc():
                centre = at(-1j * section.inner_radius_mm)
                radius = 1j * entry.heading * scale * section.radius_mm
                tip = centre + radius * cmath.exp(-0.5j * section.angle_rad)
                pen.dimension(
                    centre, tip, self._words("R", section.radius_mm, abs(radius) / 2), at=0.6
                )
                pen.line([at(0), centre, origin + scale * placement.exit.origin], "hidden")
                pen.arc(centre, centre + 5 * radius / abs(radius), -section.angle_rad)
                pen.text(centre - 1.5 - 4j, self._words("φ", section.angle_deg), ha="right")
            case Junction():
                root, stub = (
                    at(1j * self._width_mm),
                    scale * section.stub_mm * cmath.exp(1j * math.pi / 3),
                )
                pen.line([root, origin + scale * placement.exit.at(1j * self._width_mm)], "hidden")
                pen.dimension(
                    root, root + stub, self._words("ℓ", section.stub_mm, abs(stub)), 5, at=0.6
                )
                middle = origin + scale * middle_of(placement, self._width_mm)
                self._angle(pen, middle, entry.heading, 60.0, 0.3 * width, 0)

    def _angle(
        self,
        pen: Pen,
        vertex: complex,
        heading: complex,
        angle_deg: float,
        radius: float,
        room: float,
    ) -> None:
        """The turn from the way ahead, named just above it."""
        pen.line([vertex, vertex + 1.15 * radius * heading])
        pen.arc(vertex, vertex + radius * heading, -math.radians(angle_deg))
        # The next length's extension line leans forward over the first few millimetres.
        clear_mm = 1 + 3.6 * math.tan(math.radians(angle_deg)) * (angle_deg < 65)
        words = self._words("φ", angle_deg, room - clear_mm)
        pen.label(
            vertex + (clear_mm + len(words) * CHARACTER_MM / 2 + 2.2j) * heading, words, heading
        )

    def draw_end(self, pen: Pen, centre: complex, scale: float) -> None:
        """The guide's cross-section, with the window nearest the corner if there is one."""
        size = scale * complex(self.guide.a_mm, self.guide.b_mm)
        low = centre - size / 2
        corner = self.geometry
        windows = (
            (*corner.input_windows, *corner.output_windows) if isinstance(corner, Kinked) else ()
        )
        pen.rectangle(low, size, "wall", _METAL if windows else AIR)
        pen.dimension(low, low + size.real, self._words("a", self.guide.a_mm, size.real), -4)
        pen.dimension(
            low, low + 1j * size.imag, self._words("b", self.guide.b_mm, size.imag + 4), 4
        )
        for window in windows[:1]:
            opening = scale * window.opening_mm
            span = opening if window.kind == "inductive" else 1j * opening
            slot = complex(span.real or size.real, span.imag or size.imag)
            pen.rectangle(centre - slot / 2, slot, "thin", AIR)
            pen.dimension(
                centre - span / 2, centre + span / 2, self._words("d", window.opening_mm, opening)
            )
