"""Starting values that the kinked families share, from the exact response of one kink."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from handbook import field
from handbook.errors import InputError
from handbook.families.family import Request, Variable
from handbook.geometry import Kinked, Turn

OVERLAP = "The kinks overlap on the inner wall: the best spacing is less than they have room for."
QUARTER_WAVE_RAD = math.pi / 2


def require_kinks(request: Request, least: int, most: int) -> None:
    if not least <= request.kinks <= most:
        raise InputError(f"This family has {least} to {most} kinks, not {request.kinks}.")


def lone_kink(request: Request, angle_deg: float, frequency_ghz: float) -> tuple[float, float]:
    """|S11| of one kink, and the phase delay between its faces in radians."""
    s = field.solve(request.guide, Kinked(request.plane, (angle_deg,), ()), frequency_ghz).s[0]
    return float(abs(s[0, 0])), float(-np.angle(s[1, 0]))


def length(
    request: Request, start_mm: float, too_low: str = OVERLAP, reach: float = 0.25
) -> Variable:
    """A straight length along the inner wall, free to move `reach` guide wavelengths."""
    reach_mm = reach * request.wavelength_mm
    start_mm = max(start_mm, reach_mm / 20)
    lowest_mm = max(0.0, start_mm - reach_mm)
    return Variable(
        start_mm, lowest_mm, start_mm + reach_mm, reach_mm, "" if lowest_mm else too_low
    )


def straight_mm(request: Request, phase_rad: float, *angles_deg: float) -> float:
    """The straight length that puts `phase_rad` between the middles of two obstacles.

    `angles_deg` are those of the obstacles that are kinks.
    """
    delays_rad = [lone_kink(request, angle, request.centre_ghz)[1] for angle in angles_deg]
    return (phase_rad - sum(delays_rad) / 2) * request.wavelength_mm / (2 * math.pi)


def mirrored(half: Sequence[float], count: int) -> tuple[float, ...]:
    """`count` values that read the same from both ends.

    >>> mirrored([1, 2], 3), mirrored([1, 2], 4)
    ((1, 2, 1), (1, 2, 2, 1))
    """
    return (*half[: (count + 1) // 2], *reversed(half[: count // 2]))


def closed_angles(outer_deg: Sequence[float], count: int, total_deg: float) -> tuple[float, ...]:
    """Symmetric kinks whose middle one or two make up the total."""
    middle_deg = (total_deg - 2 * sum(outer_deg)) / (2 - count % 2)
    return mirrored([*outer_deg, middle_deg], count)


def half_kink_mm(request: Request, angle_deg: float) -> float:
    return Turn(request.width_mm, angle_deg).half_length_mm


def kinked(request: Request, angles_deg: Sequence[float], straights_mm: Sequence[float]) -> Kinked:
    """A symmetric corner from the straight lengths of its first half."""
    gaps = zip(mirrored(straights_mm, len(angles_deg) - 1), pairwise(angles_deg), strict=True)
    means_mm = (gap + sum(half_kink_mm(request, angle) for angle in pair) for gap, pair in gaps)
    return Kinked(request.plane, tuple(angles_deg), tuple(means_mm))


def equal_angles(request: Request) -> tuple[float, ...]:
    return (request.angle_deg / request.kinks,) * request.kinks
