"""Families of corner, and the search that turns one into dimensions."""

from handbook.families.analysis import analyse
from handbook.families.comparison import Refusal
from handbook.families.designing import Design, design
from handbook.families.registry import FAMILIES

__all__ = ["FAMILIES", "Design", "Refusal", "analyse", "design"]
