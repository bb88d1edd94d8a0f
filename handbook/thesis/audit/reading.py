"""From a cell of the machine-read copy to a number."""

import math
import re
from dataclasses import dataclass

# Spaces, degree signs, underlining and the j of a reactance carry no value.
_DECORATION = re.compile(r"""\s|</?u>|[°"*]|^Ĵ|(?<=^\d),(?=[1-9]00$)""")
# The thesis sets a doubtful last digit small and underlined, and the copy often has a sign there.
_NUMBER = re.compile(r"(?P<number>[-+]?\d+(?:\.(?P<decimals>\d*))?)(?P<lost>[₫€≥≧±%])?")


@dataclass(frozen=True)
class Reading:
    """`value` is NaN if the text is no number. `resolution` is what its digits leave open."""

    value: float
    resolution: float


def read_number(text: str) -> Reading:
    """The number in a cell, read to its last legible digit.

    >>> read_number("0.629 <u>3</u>").value, read_number("0.632₫"), read_number("1.2.65").value
    (0.6293, Reading(value=0.632, resolution=0.001), nan)
    """
    found = _NUMBER.fullmatch(_DECORATION.sub("", text).replace("−", "-"))
    if found is None:
        return Reading(math.nan, 0.0)
    last_digit = 10.0 ** -len(found["decimals"] or "")
    return Reading(float(found["number"]), last_digit if found["lost"] else last_digit / 2)
