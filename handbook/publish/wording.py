"""A design in the words that tables, drawings and the command share."""

from handbook.families import Design
from handbook.geometry import Geometry
from handbook.geometry.dimensions import Dimension, distinct_dimensions, format_deg, format_mm
from handbook.response import Method
from handbook.waveguide import Guide
from handbook.waveguide.units import MM_PER_INCH

METHODS: dict[Method, str] = {
    "full-wave": "full-wave, simulated",
    "thesis": "1954 formulas, recomputed",
}


def guide_words(guide: Guide) -> str:
    sides = f"{guide.a_mm:g} × {guide.b_mm:g} mm"
    return sides if guide.name[0].isdigit() else f"{guide.name}, {sides}"


def guide_title(guide: Guide) -> str:
    return guide_words(guide).partition(",")[0]


def in_mm(guide: Guide, dimension: Dimension) -> str:
    if dimension.is_angle:
        return format_deg(dimension.value)
    return format_mm(dimension.value, guide.decimals_mm)


def in_inches(guide: Guide, dimension: Dimension) -> str:
    return f"{dimension.value / MM_PER_INCH:.{guide.decimals_mm + 1}f}"


def dimension_lines(guide: Guide, geometry: Geometry) -> list[str]:
    return [f"{item.symbol} = {in_mm(guide, item)}" for item in distinct_dimensions(geometry)]


def aim_words(design: Design) -> str:
    if matched_ghz := design.request.matched_ghz:
        return "a match at " + " and ".join(f"{f:.10g}" for f in matched_ghz) + " GHz"
    return str(design.request.band)
