"""A band's place in the handbook."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from handbook.exhibits import Origin
from handbook.families import Design, Refusal
from handbook.geometry import Plane
from handbook.publish.wording import (
    guide_title,
    guide_words,
)
from handbook.waveguide import GuideBand

ANGLE_DEG = 90.0
PLANES: tuple[Plane, ...] = ("E", "H")
TUNED = "Full-wave solver, tuned for the least worst VSWR over the band"

Rows = Sequence[Design | Refusal]


@dataclass(frozen=True)
class BandSection:
    """The IDs of its items start with `prefix`. `command` rebuilds a user's own band."""

    place: GuideBand
    prefix: str
    command: str = ""

    @property
    def title(self) -> str:
        guide, band = self.place.guide, self.place.band
        return band.name or f"{guide_title(guide)}, {band}"

    def header(self, suffix: str, title: str, *origins: Origin) -> dict[str, Any]:
        guide, band = self.place.guide, self.place.band
        name = f" ({band.name})" if band.name else ""
        return {
            "id": f"{self.prefix}.{suffix}",
            "title": f"{title}: {guide_title(guide)}, {band}{name}",
            "origins": origins,
            "inputs": {"Guide": guide_words(guide), "Band": str(band), "Bend": f"{ANGLE_DEG:g}°"},
            "command": self.command,
        }
