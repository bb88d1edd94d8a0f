"""A thin-wire method of moments for bends in a Goubau line (chapter 10)."""

from handbook.lines.wire.layout import Layout, Plate, kinked, rounded, with_plate, with_stub
from handbook.lines.wire.scattering import Scattering, scatter

__all__ = [
    "Layout",
    "Plate",
    "Scattering",
    "kinked",
    "rounded",
    "scatter",
    "with_plate",
    "with_stub",
]
