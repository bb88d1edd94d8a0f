"""Numbers in cells, with a decimal point or a decimal comma."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping

from handbook.errors import InputError

_CELL = re.compile(r"([+-]?[\d.,' ]*\d[.,]?)(e[+-]?\d+)? ?(\D*)")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[.,' ])\d{3}(?:(?P=mark)\d{3})*")
_LONGEST_CELL = 80


def _match(text: str) -> re.Match[str] | None:
    plain = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("’", "'")
    return _CELL.fullmatch(plain.lstrip("'")) if len(plain) <= _LONGEST_CELL else None


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that these cells prove to be decimal ones. ``5,925`` proves nothing.

    >>> decimal_marks(["5,925", "8,2 GHz"])
    {','}
    """
    digits = (match[1] for match in map(_match, cells) if match)
    proofs = (number for number in digits if not _GROUPED.fullmatch(number))
    return {marks[-1] for number in proofs if (marks := re.findall("[.,]", number))}


def read_number(
    text: str, units: Mapping[str, float], marks: set[str]
) -> tuple[float, float | None]:
    """A cell's number and, if it names one, its unit's factor. `marks` are the file's own.

    >>> read_number("1.234,5 MHz", {"mhz": 1e-3}, {","})
    (1234.5, 0.001)
    """
    match = _match(text)
    if match is None:
        raise InputError(f"{text[:40]!r} is not a number")
    digits, exponent, unit = match[1], match[2] or "", match[3].strip()
    if unit and unit not in units:
        known = f": use {', '.join(units)}" if units else ""
        raise InputError(f"{text!r} has an unknown unit{known}")
    value = float(_plain_digits(digits, marks) + exponent)
    if not math.isfinite(value):
        raise InputError(f"{text!r} is not finite")
    return value, units.get(unit)


def _plain_digits(digits: str, marks: set[str]) -> str:
    if grouped := _GROUPED.fullmatch(digits):
        mark = grouped["mark"]
        whole = digits.replace(mark, "")
        if mark in "' " or digits.count(mark) > 1:
            return whole
        if marks == {mark} or (mark == "." and not marks):
            return digits.replace(",", ".")
        if mark == "," and marks == {"."}:
            return whole
        raise InputError(
            f"{digits!r} could be {digits.replace(',', '.')} or {whole}: use one decimal mark "
            "throughout, and no thousands separator"
        )
    parts = re.fullmatch(r"(.*?)(?:[.,](\d*))?", digits)
    assert parts is not None
    whole, fraction = parts[1], parts[2] or ""
    if not (re.fullmatch(r"[+-]?\d*", whole) or _GROUPED.fullmatch(whole)):
        raise InputError(f"{digits!r} is not a number")
    return re.sub(r"[.,' ]", "", whole) + "." + fraction
