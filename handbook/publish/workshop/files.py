"""Everything that it takes to make and check one design."""

import json
from dataclasses import dataclass

from handbook.exhibits import Exhibit
from handbook.families import Design
from handbook.publish.figures.frame import house_style, save
from handbook.publish.figures.views import Views
from handbook.publish.workshop import sheet
from handbook.publish.workshop.dxf import dxf
from handbook.publish.workshop.touchstone import touchstone


@dataclass(frozen=True, kw_only=True, eq=False)
class WorkshopDrawing(Exhibit):
    design: Design
    band_name: str = ""


def workshop_files(design: Design, item_id: str, band_name: str = "") -> dict[str, bytes]:
    """By extension."""
    with house_style():
        figure = sheet.draw(design, item_id, band_name)
        drawings = {extension: save(figure, extension) for extension in ("pdf", "svg")}
    return drawings | {
        "dxf": dxf(design, Views(design.guide, design.geometry).lead_mm),
        "s2p": touchstone(design),
        "json": (json.dumps(design.record(), indent=2, ensure_ascii=False) + "\n").encode(),
    }
