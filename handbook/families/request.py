"""From a caller's arguments to a checked request."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np

from handbook.errors import InputError, require_positive
from handbook.families.family import Family, Options, Request
from handbook.geometry.shapes import Plane, require_angle, require_plane
from handbook.limits import MAX_BEND_DEG, MAX_ORDER
from handbook.response import Method
from handbook.waveguide import Band, Guide, GuideBand, parse_frequency_ghz, resolve

Frequencies = float | str | Sequence[float | str]

_FLAGS = {"window_kind": "window-kind", "thickness_mm": "thickness"}


def aim(
    guide: Guide | str | None, band: Band | str | None, frequency: Frequencies | None
) -> tuple[GuideBand, tuple[float, ...]]:
    """The guide, the band of the response, and the frequencies to match at."""
    given = [] if frequency is None else np.atleast_1d(np.array(frequency, dtype=object)).tolist()
    if not given:
        return resolve(guide, band), ()
    if band is not None:
        raise InputError("Give a band or frequencies, not both.")
    matched_ghz = tuple(parse_frequency_ghz(str(value)) for value in given)
    if len(set(matched_ghz)) < len(matched_ghz):
        raise InputError("The frequencies must differ.")
    guide = resolve(guide, Band(min(matched_ghz), max(matched_ghz))).guide
    own = guide.recommended_band
    shown = Band(min(own.low_ghz, *matched_ghz), max(own.high_ghz, *matched_ghz))
    return GuideBand(guide, shown), matched_ghz


def make_request(
    family: Family,
    place: GuideBand,
    matched_ghz: tuple[float, ...],
    plane: Plane,
    angle_deg: float | None,
    method: Method,
    options: Options,
) -> Request:
    """`options` that are None take the family's defaults."""
    require_plane(plane)
    if plane not in family.planes:
        raise InputError(f"The {family.name} family has no meaning in the {plane} plane.")
    if not family.offers(plane, method):
        raise InputError(
            f"The thesis has no {plane}-plane design for {family.name}: use the full-wave method."
        )
    angle_deg = (family.only_angle_deg or 90.0) if angle_deg is None else float(angle_deg)
    require_angle("The bend angle", angle_deg, MAX_BEND_DEG)
    if family.only_angle_deg not in (None, angle_deg):
        raise InputError(f"A {family.name} turns {family.only_angle_deg:g}° only.")
    if matched_ghz and len(matched_ghz) not in family.frequencies:
        counts = " or ".join(map(str, family.frequencies))
        raise InputError(
            f"The number of frequencies for {family.name} is {counts}, not {len(matched_ghz)}."
        )
    request = Request(
        guide=place.guide,
        band=place.band,
        matched_ghz=matched_ghz,
        plane=plane,
        angle_deg=angle_deg,
        **_completed(family, place.guide, method, options),
    )
    family.check(request)
    return request


def flag(option: str) -> str:
    """The command's name for an option."""
    return "--" + _FLAGS.get(option, option)


def _completed(family: Family, guide: Guide, method: Method, options: Options) -> dict[str, Any]:
    given = {key: value for key, value in options.items() if value is not None}
    for key in given.keys() - family.defaults.keys():
        raise InputError(f"The {family.name} family takes no {flag(key)}.")
    values = {**family.defaults, **given}
    for key in values.keys() & {"kinks", "order", "windows"}:
        if not isinstance(values[key], Integral):
            raise InputError(f"{flag(key)} must be a whole number, not {values[key]!r}.")
    if not 1 <= values.get("order", 1) <= MAX_ORDER:
        raise InputError(f"The order must be 1 to {MAX_ORDER}, not {values['order']}.")
    if "thickness_mm" in given:
        require_positive("The thickness", given["thickness_mm"])
        if method == "thesis":
            raise InputError("The 1954 windows have no thickness: use the full-wave method.")
    elif "thickness_mm" in values:
        values["thickness_mm"] = 0.0 if method == "thesis" else float(f"{guide.b_mm / 50:.1g}")
    return values
