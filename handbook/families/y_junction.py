"""A Y junction with one arm shorted (§5.4)."""

import numpy as np

from handbook import circuit, field
from handbook.families.family import Family, Request, Search
from handbook.families.spacing import length
from handbook.geometry import YJunction

_TRIALS = 8


def _search(request: Request) -> Search:
    def reflection(stub_mm: float) -> float:
        part = YJunction(request.plane, stub_mm)
        return field.solve(request.guide, part, request.centre_ghz).worst_vswr

    # The response repeats every half wave.
    trials_mm = request.wavelength_mm * (0.1 + np.arange(_TRIALS) / (2 * _TRIALS))
    stub = length(request, min(trials_mm.tolist(), key=reflection), "", reach=1 / 12)
    return Search([stub], lambda x: YJunction(request.plane, x[0]))


FAMILY = Family(
    name="y-junction",
    title="Y junction (turns 60°)",
    chapter="corners/y-junction.md",
    search=_search,
    thesis=lambda r, f: circuit.y_junction(r.guide, f[0]),
    only_angle_deg=YJunction.angle_deg,
)
