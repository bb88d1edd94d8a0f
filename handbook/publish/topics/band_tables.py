"""The dimension tables of one band, and the drawings that they recommend."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from handbook.exhibits import Column, Link, Origin, Table
from handbook.families import Design, Refusal, analyse
from handbook.families.comparison import meeting
from handbook.families.designing import NOT_CONVERGED
from handbook.geometry import Kinked, Plane
from handbook.geometry.dimensions import dimensions_by_letter, distinct_dimensions, format_deg
from handbook.publish.text import slug
from handbook.publish.topics.band_section import ANGLE_DEG, PLANES, TUNED, BandSection, Rows
from handbook.publish.wording import (
    HIGHEST_RETURN_LOSS_DB,
    in_inches,
    in_mm,
    space_words,
    tolerance_words,
)
from handbook.publish.workshop.files import WorkshopDrawing
from handbook.response import Response, return_loss_db

VSWR_LIMITS = (1.10, 1.05, 1.02)
# Nobody will make a part this bad, so it needs no tolerance.
_USELESS_VSWR = 2.0

_CORNER = Column("corner", "Corner")
_ANGLES = Column("kinks_deg", "Kinks")
_MM = Column("dimensions_mm", "Dimensions", "mm")
_INCHES = Column("dimensions_in", "Dimensions", "inch")
_SPACE = Column("space_mm", "Space", "mm")
_VSWR = Column("worst_vswr", "Worst VSWR", format=".3f")
_RETURN_LOSS = Column("return_loss_db", "Return loss", "dB", ".1f")


def _return_loss(vswr: float) -> float | str:
    loss_db = float(return_loss_db(vswr))
    return loss_db if loss_db <= HIGHEST_RETURN_LOSS_DB else f"> {HIGHEST_RETURN_LOSS_DB}"


def _angles(design: Design) -> str:
    angles = [format_deg(item.value) for item in dimensions_by_letter(design.geometry)["φ"]]
    if not isinstance(design.geometry, Kinked):
        return angles[0]
    if len(set(angles)) == 1:
        return f"{len(angles)} × {angles[0]}"
    return "\n".join(", ".join(angles[start : start + 2]) for start in range(0, len(angles), 2))


def _row(design: Design | Refusal, cascade_bound: float = 0.0) -> dict[str, Any]:
    if isinstance(design, Refusal):
        return {_CORNER.key: design.title, _ANGLES.key: f"Cannot be built. {design.reason}"}
    guide = design.guide
    lengths = [item for item in distinct_dimensions(design.geometry) if not item.is_angle]
    marks = "\u00a0†" * bool(cascade_bound or design.response.cascade_bound) + "\u00a0‡" * (
        not design.converged
    )
    return {
        _CORNER.key: design.title + marks,
        _ANGLES.key: _angles(design),
        _MM.key: "\n".join(f"{item.symbol} = {in_mm(guide, item)}" for item in lengths),
        _INCHES.key: "\n".join(f"{item.symbol} = {in_inches(guide, item)}" for item in lengths),
        _SPACE.key: space_words(design),
        _VSWR.key: design.worst_vswr,
        _RETURN_LOSS.key: _return_loss(design.worst_vswr),
    }


def _footnotes(rows: Rows, responses: Mapping[str, Response]) -> str:
    """`responses` are full-wave ones, by the title of their row."""
    notes = []
    if limits := [
        f"{response.assured_vswr:.2f} ({title.lower()})"
        for title, response in responses.items()
        if response.cascade_bound
    ]:
        notes.append(
            "†\u00a0Approximate: inductive windows and E-plane kinks are joined by their dominant "
            f"modes. The bound on that error allows a VSWR of {' and '.join(limits)}. "
            "The bound is cautious: designs checked in three dimensions were far closer."
        )
    if any(isinstance(row, Design) and not row.converged for row in rows):
        notes.append(f"‡ {NOT_CONVERGED}")
    return " ".join(notes)


def full_wave_table(section: BandSection, plane: Plane, rows: Rows) -> Table:
    records = [_row(row) for row in rows]
    for record, row in zip(records, rows, strict=True):
        if isinstance(row, Design):
            if row.worst_vswr < _USELESS_VSWR:
                record["tolerance"] = tolerance_words(row, "\n")
            record["narrowest_gap_mm"] = row.narrowest_gap_mm
    columns = (_CORNER, _ANGLES, _MM, _INCHES, _SPACE, _VSWR, _RETURN_LOSS)
    gap = Column(
        "narrowest_gap_mm",
        "Narrowest gap",
        "mm",
        f".{max(0, section.place.guide.decimals_mm - 1)}f",
    )
    return Table.of_rows(
        records,
        (*columns, Column("tolerance", "Tolerance"), gap),
        source=TUNED,
        note=_footnotes(rows, {r.title: r.response for r in rows if isinstance(r, Design)}),
        **section.header(
            f"T{PLANES.index(plane) + 1}", f"90° {plane}-plane corners", Origin.FULL_WAVE
        ),
    )


def thesis_table(section: BandSection, rows: Rows) -> Table:
    records, responses = [], {}
    for row in rows:
        if isinstance(row, Refusal):
            records.append(_row(row))
            continue
        real = analyse(row, method="full-wave")
        responses[row.title] = real
        records.append(
            _row(row, real.cascade_bound)
            | {
                "predicted_vswr": row.worst_vswr
                if row.response.method == "thesis"
                else "no theory",
                _VSWR.key: real.worst_vswr,
                _RETURN_LOSS.key: _return_loss(real.worst_vswr),
            }
        )
    predicted = Column("predicted_vswr", "Predicted VSWR", format=".3f", origin=Origin.RECOMPUTED)
    really = replace(_VSWR, heading="Real VSWR", origin=Origin.FULL_WAVE)
    return Table.of_rows(
        records,
        (
            _CORNER,
            _ANGLES,
            _MM,
            _INCHES,
            _SPACE,
            predicted,
            really,
            replace(_RETURN_LOSS, origin=Origin.FULL_WAVE),
        ),
        source="The thesis's formulas, with the design frequency moved to suit the band (§2.3)",
        note="Windows and fins have no thickness here. The mitre has the ratio that the thesis "
        f"found by trial at one frequency. {_footnotes(rows, responses)}".strip(),
        **section.header(
            "T3", "E-plane corners by the 1954 formulas", Origin.RECOMPUTED, Origin.FULL_WAVE
        ),
    )


def recommendations(
    section: BandSection, rows: dict[Plane, Rows]
) -> tuple[Table, list[WorkshopDrawing]]:
    records: list[dict[str, Any]] = []
    links, drawings = [], {}
    for plane in PLANES:
        for limit in VSWR_LIMITS:
            record = {"plane": f"{plane} plane", "vswr_limit": limit}
            design = next(iter(meeting(rows[plane], limit, ANGLE_DEG)), None)
            if design is None:
                records.append(record | {_CORNER.key: "None of the corners below meets this VSWR."})
                continue
            title = f"{design.title}, {plane} plane"
            header = section.header(f"D-{plane}-{slug(design.title)}", title, Origin.FULL_WAVE)
            header["command"] = design.command
            name = section.place.band.name
            drawings[title] = WorkshopDrawing(design=design, band_name=name, source=TUNED, **header)
            files = {"Drawing": "pdf", "DXF": "dxf", ".s2p": "s2p"}
            links += [Link(len(records), "drawing", k, header["id"], e) for k, e in files.items()]
            records.append(record | _row(design) | {"drawing": header["id"]})
    columns = (Column("plane", "Bend"), Column("vswr_limit", "VSWR at most", format=".2f"))
    table = Table.of_rows(
        records,
        (
            *columns,
            replace(_CORNER, heading="Smallest corner"),
            _ANGLES,
            _MM,
            _SPACE,
            _VSWR,
            Column("drawing", "Files"),
        ),
        links=tuple(links),
        source=TUNED,
        **section.header("best", "The smallest 90° corner for each VSWR", Origin.FULL_WAVE),
    )
    return table, list(drawings.values())
