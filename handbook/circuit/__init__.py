"""The 1954 theory: equivalent circuits of E-plane corners, and designs matched under them.

Designs are unrounded, and their windows and fins have no thickness.
"""

from handbook.circuit.bend import circular
from handbook.circuit.chain import covers, respond
from handbook.circuit.junction import y_junction
from handbook.circuit.kinked import binomial_kinks, equal_kinks, two_frequency_kinks
from handbook.circuit.windowed import binomial_windows, resonant, two_frequency_windows

__all__ = [
    "binomial_kinks",
    "binomial_windows",
    "circular",
    "covers",
    "equal_kinks",
    "resonant",
    "respond",
    "two_frequency_kinks",
    "two_frequency_windows",
    "y_junction",
]
