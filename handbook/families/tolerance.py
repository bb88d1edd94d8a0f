"""How far a part's dimensions may stray."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from handbook.arrays import ComplexArray
from handbook.errors import InputError
from handbook.geometry import Geometry
from handbook.geometry.record import map_dimensions
from handbook.response import reflection_of, vswr_of

ALLOWED_VSWR_RISE = 0.01

_DIFFERENCE = 1e-4
# Past this share of the width, a tolerance says nothing that a workshop needs.
_LARGEST = 0.05
_PHASES = np.exp(-2j * np.pi * np.arange(48) / 48)
# Leaves room for what the linear model misses at the corners that are not solved.
_MARGIN = 0.92


def round_down(value: float) -> float:
    """To two figures.

    >>> round_down(0.0479)
    0.047
    """
    decimals = 1 - math.floor(math.log10(value))
    return round(math.floor(value * 10.0**decimals + 1e-9) / 10.0**decimals, decimals)


def tolerance_mm(
    geometry: Geometry, width_mm: float, reflection: Callable[[Geometry], ComplexArray]
) -> float:
    """The ± that raises the worst VSWR by at most 0.01 when every dimension errs at once.

    An angle errs by the same distance across the guide's width. The worst signs come from a
    linear model; that part and its opposite are then solved, and the tolerance cut until they pass.
    """

    def displaced(errors: Iterable[float]) -> ComplexArray | None:
        remaining = iter(errors)

        def change(key: str, value: float) -> float:
            error = next(remaining)
            # A plate of no thickness is an idealisation, not a dimension.
            return value and value + (
                math.degrees(error) if key.endswith("_deg") else error * width_mm
            )

        try:
            return reflection(map_dimensions(geometry, change))
        except InputError:
            return None

    nominal = reflection(geometry)
    slopes = []
    for nudge in np.eye(_count_dimensions(geometry)) * _DIFFERENCE:
        # Where kinks touch, or the bend is a full 180°, only one direction exists.
        nudged = ((sign, displaced(sign * nudge)) for sign in (1, -1))
        found = (sign * (s - nominal) / _DIFFERENCE for sign, s in nudged if s is not None)
        slopes.append(next(found, 0 * nominal))

    worst = np.abs(nominal).max()
    allowed = float(reflection_of(vswr_of(worst) + ALLOWED_VSWR_RISE))
    along = np.multiply.outer(slopes, _PHASES).real
    room = allowed - np.multiply.outer(nominal, _PHASES).real
    usage = np.abs(along).sum(axis=0) / room
    signs = np.sign(along.reshape(len(slopes), -1)[:, usage.argmax()])

    share = _MARGIN / max(usage.max(), _MARGIN / _LARGEST)
    while True:
        result_mm = round_down(share * width_mm)
        share = result_mm / width_mm
        corners = (displaced(direction * share * signs) for direction in (1, -1))
        reached = max((np.abs(s).max() for s in corners if s is not None), default=worst)
        if reached <= allowed:
            return result_mm
        share *= _MARGIN * (allowed - worst) / (reached - worst)


def _count_dimensions(geometry: Geometry) -> int:
    keys: list[str] = []

    def note(key: str, value: float) -> float:
        keys.append(key)
        return value

    map_dimensions(geometry, note)
    return len(keys)
