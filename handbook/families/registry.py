"""Every family, simplest first. Tables, charts and the command follow this list."""

from importlib import import_module

from handbook.errors import unknown
from handbook.families.family import Family

_MODULES = (
    "mitre",
    "equal",
    "cut",
    "minimax",
    "binomial",
    "two_frequency",
    "binomial_windows",
    "two_frequency_windows",
    "resonant",
    "circular",
    "y_junction",
)
FAMILIES: dict[str, Family] = {
    family.name: family
    for family in (import_module(f"handbook.families.{name}").FAMILY for name in _MODULES)
}


def family_named(name: str) -> Family:
    try:
        return FAMILIES[name.strip().lower().replace("_", "-")]
    except KeyError:
        raise unknown("family", name, FAMILIES) from None
