"""What the handbook raises and warns, in words meant for its user."""

import math
from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The command prints the message and exits with 2."""


class UnbuildableError(InputError):
    """A well-formed request that no part can meet. A table shows it as a row that says why."""


class HandbookWarning(UserWarning):
    """A usable result that deserves a second look."""


def require_positive(name: str, value: float) -> None:
    """Refuse zero, negative and non-finite numbers."""
    if not (math.isfinite(value) and value > 0):
        raise InputError(f"{name} must be a positive, finite number, not {value:g}.")


def unknown(kind: str, text: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not in a list, with the nearest that are.

    >>> print(unknown("family", "miter", ["equal", "mitre"]))
    Unknown family 'miter'. Did you mean mitre?
    """
    names = {name.casefold(): name for name in known}
    text = text[:80]
    nearest = get_close_matches(text.casefold(), names) or get_close_matches(
        text.casefold(), names, n=1, cutoff=0
    )
    suggestion = " or ".join(names[name] for name in nearest)
    return InputError(f"Unknown {kind} {text!r}. Did you mean {suggestion}?")
