"""Drafting on a figure, at points x + jy in mm of paper."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from handbook.arrays import FloatArray
from handbook.publish.figures.frame import AIR, INK
from handbook.waveguide.units import MM_PER_INCH

Stroke = Literal["wall", "thin", "centre", "hidden", "plane"]

TEXT_PT = 8.0
CHARACTER_MM = 1.75

_STROKES: dict[Stroke, dict[str, Any]] = {
    "wall": {"linewidths": 1.4, "joinstyle": "miter"},
    "thin": {"linewidths": 0.5},
    "centre": {"linewidths": 0.5, "linestyles": [(0, (9, 2, 1.5, 2))]},
    "hidden": {"linewidths": 0.5, "linestyles": [(0, (3, 2))]},
    "plane": {"linewidths": 0.8, "linestyles": [(0, (0.8, 1.6))]},
}
_ARROW_HEAD = np.array([0, -2.2 + 0.45j, -2.2 - 0.45j])


def _pairs(points: Iterable[complex]) -> FloatArray:
    return np.array([(point.real, point.imag) for point in points])


class Pen:
    """Gathers strokes of a kind into one artist, which keeps hundreds of drawings quick."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._paper = Affine2D().scale(1 / MM_PER_INCH) + figure.dpi_scale_trans
        self._lines: dict[Stroke, list[FloatArray]] = defaultdict(list)
        self._fills: dict[str, list[FloatArray]] = defaultdict(list)

    def line(self, points: Iterable[complex], stroke: Stroke = "thin") -> None:
        self._lines[stroke].append(_pairs(points))

    def fill(self, points: Iterable[complex], colour: str) -> None:
        self._fills[colour].append(_pairs(points))

    def rectangle(self, low: complex, size: complex, stroke: Stroke, colour: str = "") -> None:
        corners = [low, low + size.real, low + size, low + 1j * size.imag]
        self.line([*corners, *corners[:2]], stroke)
        if colour:
            self.fill(corners, colour)

    def arc(self, centre: complex, start: complex, sweep_rad: float) -> None:
        self.line(centre + (start - centre) * np.exp(1j * np.linspace(0, sweep_rad, 24)))

    def arrow_head(self, tip: complex, direction: complex) -> None:
        self.fill(tip + direction / abs(direction) * _ARROW_HEAD, INK)

    def text(self, at: complex, words: str, **style: Any) -> None:
        """Plain text, never TeX."""
        style = {"size": TEXT_PT, "color": INK, **style}
        self._figure.text(at.real, at.imag, words, transform=self._paper, parse_math=False, **style)

    def label(self, at: complex, words: str, along: complex = 1) -> None:
        """Centred text along a direction, turned so that it reads from below or from the right."""
        angle_deg = 90 - (90 - math.degrees(cmath.phase(along)) + 1e-6) % 180
        self.text(
            at, words, ha="center", va="center_baseline", rotation=angle_deg, rotation_mode="anchor"
        )

    def dimension(
        self, start: complex, end: complex, words: str, offset_mm: float = 0.0, at: float = 0.5
    ) -> None:
        """A dimension line, `offset_mm` to the left of start → end, with extension lines."""
        along = (end - start) / abs(end - start)
        aside = 1j * along * math.copysign(1, offset_mm)
        first, last = (point + aside * abs(offset_mm) for point in (start, end))
        self.line([first, last])
        if abs(end - start) > 5:
            self.arrow_head(first, -along)
            self.arrow_head(last, along)
        if offset_mm:
            self.line([start, first + 1.2 * aside])
            self.line([end, last + 1.2 * aside])
        self.label(first + at * (last - first) + 2.2 * aside, words, along)

    def finish(self) -> None:
        for colour, shapes in self._fills.items():
            zorder = {INK: 3, AIR: 1.5}.get(colour, 1)
            self._figure.add_artist(
                PolyCollection(
                    shapes, facecolors=colour, linewidths=0, transform=self._paper, zorder=zorder
                )
            )
        for stroke, lines in self._lines.items():
            self._figure.add_artist(
                LineCollection(
                    lines, colors=INK, transform=self._paper, zorder=2, **_STROKES[stroke]
                )
            )
