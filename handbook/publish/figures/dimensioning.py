"""The dimensions on a part's main view."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from handbook.geometry import Arc, Geometry, Junction, Kinked, Mitre, Turn, Window, YJunction
from handbook.geometry.outline import Placement, middle_of
from handbook.publish.figures.pen import CHARACTER_MM, Pen

# Kinks closer than this on paper have no room for an angle each.
_CROWDED_MM = 6.0


@dataclass(frozen=True)
class Dimensioner:
    """Points of the part go to `origin` + `scale` × point on paper."""

    pen: Pen
    geometry: Geometry
    width_mm: float
    origin: complex
    scale: float
    words: Callable[[str, float, float], str]
    """The label for a symbol's letter, its value and the room on paper."""

    def dimension(self, placed: list[Placement]) -> None:
        for index, placement in enumerate(placed):
            match section := placement.section:
                case Turn():
                    is_first = not any(isinstance(p.section, Turn) for p in placed[:index])
                    self._turn(section, placement, is_first)
                case Window():
                    self._window(section, placement)
                case Arc():
                    self._arc(section, placement)
                case Junction():
                    self._junction(section, placement)
        if isinstance(self.geometry, Kinked):
            self._spacings(self.geometry, placed)

    @property
    def _width(self) -> float:
        return self.scale * self.width_mm

    def _at(self, placement: Placement, along_mm: float, across_mm: float) -> complex:
        return self.origin + self.scale * placement.entry.at(complex(along_mm, across_mm))

    def _middle(self, placement: Placement) -> complex:
        return self.origin + self.scale * middle_of(placement, self.width_mm)

    def _spacings(self, corner: Kinked, placed: list[Placement]) -> None:
        middles = [self._middle(p) for p in placed if isinstance(p.section, Turn | Window)]
        spacings = [("s", window.spacing_mm) for window in corner.input_windows[::-1]]
        spacings += [("L", length_mm) for length_mm in corner.mean_lengths_mm]
        spacings += [("s", window.spacing_mm) for window in corner.output_windows]
        for (start, end), (letter, value) in zip(pairwise(middles), spacings, strict=True):
            words = self.words(letter, value, abs(end - start))
            self.pen.dimension(start, end, words, self._width / 2 + 6)

    def _turn(self, turn: Turn, placement: Placement, is_first: bool) -> None:
        heading, vertex = placement.entry.heading, self._at(placement, turn.setback_mm, 0)
        bisector = 1j * heading * cmath.exp(-1j * turn.half_angle_rad)
        lengths_mm = self.geometry.mean_lengths_mm if isinstance(self.geometry, Kinked) else ()
        spacing = self.scale * min(lengths_mm, default=math.inf)
        if spacing < _CROWDED_MM and not is_first:
            return
        letter, gap_mm = ("d", turn.fin.opening_mm) if turn.fin else ("c", turn.gap_mm or 0.0)
        end = vertex + self.scale * gap_mm * bisector
        if gap_mm:
            # The label keeps to the inner side of the centre line.
            clear = min(self.scale * turn.diagonal_mm / 2, abs(end - vertex))
            words = self.words(letter, gap_mm, clear - 3)
            self.pen.dimension(vertex, end, words, at=0.52 * clear / abs(end - vertex))
        if isinstance(self.geometry, Mitre):
            uncut = vertex + self.scale * turn.diagonal_mm * bisector
            start = self._at(placement, turn.setback_mm + turn.outer_wall_mm, self.width_mm)
            self.pen.line([start, uncut, 2 * end - start], "hidden")
            self._angle(uncut, heading, turn.angle_deg, 8, math.inf)
        else:
            room = min(self._width / 2, spacing)
            self._angle(self._middle(placement), heading, turn.angle_deg, 0.72 * room, room)

    def _angle(
        self, vertex: complex, heading: complex, angle_deg: float, radius: float, room: float
    ) -> None:
        """The turn from the way ahead, named just above it."""
        self.pen.line([vertex, vertex + 1.15 * radius * heading])
        self.pen.arc(vertex, vertex + radius * heading, -math.radians(angle_deg))
        # The next length's extension line leans forward over the first few millimetres.
        clear = 1 + 3.6 * math.tan(math.radians(angle_deg)) * (angle_deg < 65)
        words = self.words("φ", angle_deg, room - clear)
        middle = clear + len(words) * CHARACTER_MM / 2
        self.pen.label(vertex + (middle + 2.2j) * heading, words, heading)

    def _window(self, window: Window, placement: Placement) -> None:
        symbol = self.words("d", window.opening_mm, 0)
        if window.plane == self.geometry.plane:
            edge_mm = (self.width_mm - window.opening_mm) / 2
            start, end = (self._at(placement, 0, y) for y in (edge_mm, self.width_mm - edge_mm))
            self.pen.dimension(start, end, symbol, 2.5, at=0.25)
            return
        thickness_mm, width_mm = window.thickness_mm, self.width_mm
        plate = [(0, 0), (thickness_mm, 0), (thickness_mm, width_mm), (0, width_mm), (0, 0)]
        self.pen.line([self._at(placement, *corner) for corner in plate], "wall")
        self.pen.label(self._at(placement, thickness_mm / 2, -3 / self.scale), symbol)

    def _arc(self, arc: Arc, placement: Placement) -> None:
        centre = self._at(placement, 0, -arc.inner_radius_mm)
        radius, inside = self.scale * arc.radius_mm, self.scale * arc.inner_radius_mm
        outward = 1j * placement.entry.heading
        tip = centre + radius * outward * cmath.exp(-0.5j * arc.angle_rad)
        # The label goes on the side of the inner wall that has more room.
        low, high = max((5.0, inside), (inside, radius), key=lambda span: span[1] - span[0])
        words = self.words("R", arc.radius_mm, high - low - 2)
        self.pen.dimension(centre, tip, words, at=(low + high) / 2 / radius)
        last = self.origin + self.scale * placement.exit.origin
        self.pen.line([self._at(placement, 0, 0), centre, last], "hidden")
        self.pen.arc(centre, centre + 5 * outward, -arc.angle_rad)
        self.pen.text(centre - 1.5 - 4j, self.words("φ", arc.angle_deg, math.inf), ha="right")

    def _junction(self, junction: Junction, placement: Placement) -> None:
        root = self._at(placement, 0, self.width_mm)
        stub = self.scale * junction.stub_mm * cmath.exp(1j * math.pi / 3)
        far_root = self.origin + self.scale * placement.exit.at(1j * self.width_mm)
        self.pen.line([root, far_root], "hidden")
        self.pen.dimension(root, root + stub, self.words("ℓ", junction.stub_mm, abs(stub)), 5, 0.6)
        heading = placement.entry.heading
        self._angle(self._middle(placement), heading, YJunction.angle_deg, 0.3 * self._width, 0)
