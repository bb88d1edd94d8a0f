"""A user's list of bands."""

from pathlib import Path
from typing import Any

from handbook.errors import InputError, require_positive
from handbook.files.tabular import CellError, Field, read_records
from handbook.limits import MAX_BANDS
from handbook.waveguide import Band, GuideBand, parse_guide, resolve
from handbook.waveguide.units import GHZ_PER_UNIT


def _edge(key: str, *words: str) -> Field:
    forms = ("{}", "f {}", "{} freq", "{} frequency", "freq {}", "frequency {}", "{} edge")
    return Field(key, tuple(form.format(word) for word in words for form in forms), GHZ_PER_UNIT)


_FIELDS = (
    Field("name", ("band", "band name", "label"), text=True),
    _edge("f_low_ghz", "low", "lo", "lower", "start", "min", "from"),
    _edge("f_high_ghz", "high", "hi", "upper", "stop", "end", "max", "to"),
    Field("guide", ("waveguide", "size", "waveguide size", "wg"), text=True, required=False),
)


def read_bands(path: Path) -> list[GuideBand]:
    """The bands of a CSV, TSV or xlsx file, each checked against its guide."""
    return read_records(path, _FIELDS, _band, MAX_BANDS)


def _band(row: dict[str, Any]) -> GuideBand:
    # `key` follows the checks, so that a fault is reported in the column that caused it.
    try:
        key = "name"
        Band(1.0, 1.0, row[key])
        for key in ("f_low_ghz", "f_high_ghz"):
            require_positive("A frequency", row[key])
        band = Band(row["f_low_ghz"], row["f_high_ghz"], row["name"])
        key = "guide" if row["guide"] else key
        return resolve(parse_guide(row["guide"]) if row["guide"] else None, band)
    except InputError as error:
        raise CellError(key, str(error)) from error
