"""Three to six kinks with every angle and length free, near a quarter-wave spacing."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from handbook.families.family import Family, Request, Search, Variable
from handbook.families.spacing import (
    QUARTER_WAVE_RAD,
    closed_angles,
    kinked,
    length,
    require_kinks,
    straight_mm,
)


def quarter_waves(request: Request, angles_deg: Sequence[float]) -> list[Variable]:
    """The straight lengths of the first half of a corner. Its kinks may touch."""
    pairs = list(pairwise(angles_deg))[: len(angles_deg) // 2]
    return [length(request, straight_mm(request, QUARTER_WAVE_RAD, *pair), "") for pair in pairs]


def all_free(request: Request, angles_deg: Sequence[float]) -> Search:
    """A symmetric corner, starting from these angles."""
    count = len(angles_deg)
    outer = [Variable(a, a / 2, a * 1.5, a) for a in angles_deg[: (count - 1) // 2]]
    return Search(
        [*outer, *quarter_waves(request, angles_deg)],
        lambda x: kinked(
            request, closed_angles(x[: len(outer)], count, request.angle_deg), x[len(outer) :]
        ),
    )


def _search(request: Request) -> Search:
    # Small reflections with Dolph-Chebyshev weights; a kink's goes as its angle squared.
    low, high = request.wavenumbers_per_mm
    edge = math.cos(math.pi * low / (low + high))
    zeros = np.arccos(edge * np.polynomial.chebyshev.chebpts1(request.kinks - 1))
    shares = np.sqrt(np.abs(np.poly(np.exp(2j * zeros))))
    outer_deg = (request.angle_deg * shares / shares.sum())[: (request.kinks - 1) // 2]
    return all_free(request, closed_angles(outer_deg.tolist(), request.kinks, request.angle_deg))


FAMILY = Family(
    name="minimax",
    title="Minimax, {kinks} kinks",
    chapter="corners/minimax.md",
    search=_search,
    frequencies=(1, 2, 3, 4, 5),
    needs_band=True,
    defaults={"kinks": 3},
    check=lambda request: require_kinks(request, 3, 6),
    variants=({"kinks": 3}, {"kinks": 4}),
)
