"""A shape as the sections that a wave meets in turn, each between two square faces.

The first and the last face are the reference planes of every S-parameter in the handbook.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

from handbook.errors import InputError, UnbuildableError
from handbook.geometry.shapes import (
    Circular,
    Fin,
    Geometry,
    Kinked,
    Mitre,
    Window,
    YJunction,
    width_mm,
)
from handbook.limits import MAX_LENGTH_IN_WIDTHS
from handbook.waveguide import Guide

# Lets dimensions that touch, or agree to rounding, count as equal.
_SLACK = 1e-9


@dataclass(frozen=True)
class Straight:
    length_mm: float


@dataclass(frozen=True)
class Turn:
    """One kink: plain, cut or with a fin. Its faces pass through the inner vertex.

    A cut so deep that it starts before those faces moves them back by `setback_mm`.
    """

    width_mm: float
    angle_deg: float
    gap_mm: float | None = None
    fin: Fin | None = None

    @property
    def half_angle_rad(self) -> float:
        return math.radians(self.angle_deg) / 2

    @property
    def diagonal_mm(self) -> float:
        """From the inner to the uncut outer vertex: the thesis's d0."""
        return self.width_mm / math.cos(self.half_angle_rad)

    @property
    def outer_wall_mm(self) -> float:
        """How far the outer wall runs past the inner vertex before it turns."""
        half, gap_mm = self.half_angle_rad, self.gap_mm or self.diagonal_mm
        return (gap_mm - self.width_mm * math.cos(half)) / math.sin(half)

    @property
    def setback_mm(self) -> float:
        return max(0.0, -self.outer_wall_mm)

    @property
    def half_length_mm(self) -> float:
        """Along the centre line, from a face to the bisector."""
        return self.setback_mm + self.width_mm / 2 * math.tan(self.half_angle_rad)


@dataclass(frozen=True)
class Arc:
    width_mm: float
    angle_deg: float
    radius_mm: float

    @property
    def angle_rad(self) -> float:
        return math.radians(self.angle_deg)

    @property
    def inner_radius_mm(self) -> float:
        return max(0.0, self.radius_mm - self.width_mm / 2)


@dataclass(frozen=True)
class Junction:
    width_mm: float
    stub_mm: float


Section: TypeAlias = Straight | Turn | Window | Arc | Junction


def sections(guide: Guide, geometry: Geometry) -> tuple[Section, ...]:
    """The sections from input to output. Refuses a shape that cannot be built in this guide.

    >>> sections(Guide.of_size(58, 29), Kinked("E", (45, 45), (25.62,)))[1]  # doctest: +ELLIPSIS
    Straight(length_mm=13.60...)
    """
    width = width_mm(guide, geometry.plane)
    match geometry:
        case Kinked():
            return _kinked_sections(guide, geometry)
        case Mitre():
            return (_checked(Turn(width, geometry.angle_deg, geometry.gap_mm)),)
        case Circular():
            if geometry.radius_mm < width / 2 * (1 - _SLACK):
                raise UnbuildableError(
                    f"A centre-line radius of {geometry.radius_mm:.4g} mm leaves no inner wall: "
                    f"it must be at least {width / 2:.4g} mm."
                )
            _require_moderate(guide, geometry.radius_mm)
            return (Arc(width, geometry.angle_deg, geometry.radius_mm),)
        case YJunction():
            _require_moderate(guide, geometry.stub_mm)
            return (Junction(width, geometry.stub_mm),)


def _kinked_sections(guide: Guide, corner: Kinked) -> tuple[Section, ...]:
    width = width_mm(guide, corner.plane)
    absent = (None,) * len(corner.kinks_deg)
    turns = [
        _checked(Turn(width, *kink))
        for kink in zip(
            corner.kinks_deg, corner.gaps_mm or absent, corner.fins or absent, strict=True
        )
    ]
    before, after = corner.input_windows[::-1], corner.output_windows
    for window in (*before, *after):
        _require_opening(window.opening_mm, width_mm(guide, window.plane), "A window's opening")
    obstacles: list[Turn | Window] = [*before, *turns, *after]
    spacings_mm = [
        *(window.spacing_mm for window in before),
        *corner.mean_lengths_mm,
        *(window.spacing_mm for window in after),
    ]
    chain: list[Section] = [obstacles[0]]
    for first, second, spacing_mm in zip(obstacles, obstacles[1:], spacings_mm, strict=False):
        _require_moderate(guide, spacing_mm)
        least_mm = _half_length_mm(first) + _half_length_mm(second)
        if spacing_mm < least_mm * (1 - _SLACK):
            both_kinks = isinstance(first, Turn) and isinstance(second, Turn)
            fault = "The kinks overlap on the inner wall" if both_kinks else "A window has no room"
            raise UnbuildableError(
                f"{fault}: the spacing is {spacing_mm:.4g} mm and must be at least "
                f"{least_mm:.4g} mm."
            )
        chain += [Straight(max(0.0, spacing_mm - least_mm)), second]
    return tuple(chain)


def _half_length_mm(obstacle: Turn | Window) -> float:
    return obstacle.half_length_mm if isinstance(obstacle, Turn) else obstacle.thickness_mm / 2


def _checked(turn: Turn) -> Turn:
    if turn.gap_mm is not None:
        _require_opening(turn.gap_mm, turn.diagonal_mm, "The gap at a cut")
    if turn.fin is not None:
        half, half_thickness_mm = turn.half_angle_rad, turn.fin.thickness_mm / 2
        root_mm = turn.diagonal_mm - half_thickness_mm * math.tan(half)
        if half_thickness_mm >= turn.fin.opening_mm * math.tan(half):
            raise UnbuildableError("The fin is thicker than its kink has room for.")
        _require_opening(turn.fin.opening_mm, root_mm, "The opening at a fin")
    return turn


def _require_opening(opening_mm: float, full_mm: float, name: str) -> None:
    if not full_mm / 100 <= opening_mm <= full_mm * (1 + _SLACK):
        raise UnbuildableError(
            f"{name} is {opening_mm:.4g} mm and must be {full_mm / 100:.4g} to {full_mm:.4g} mm."
        )


def _require_moderate(guide: Guide, length_mm: float) -> None:
    if length_mm > MAX_LENGTH_IN_WIDTHS * guide.a_mm:
        raise InputError(
            f"A length of {length_mm:g} mm is over the limit of {MAX_LENGTH_IN_WIDTHS:g} widths a."
        )


def narrowest_gap_mm(guide: Guide, geometry: Geometry) -> float:
    """The least distance between walls across the electric field, which limits power.

    An H-plane part keeps the full height b, however its side walls are cut.
    """
    gaps_mm = [guide.b_mm]
    for section in sections(guide, geometry):
        if isinstance(section, Window) and section.plane == "E":
            gaps_mm.append(section.opening_mm)
        elif isinstance(section, Turn) and geometry.plane == "E":
            gaps_mm.append(section.fin.opening_mm if section.fin else section.gap_mm or math.inf)
    return min(gaps_mm)
