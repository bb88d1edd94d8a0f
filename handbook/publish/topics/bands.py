"""All that is computed for one band."""

from handbook.exhibits import Chart, Material, Origin, Panel, Series
from handbook.families import FAMILIES, Design, analyse
from handbook.families.comparison import attempt, ranked, requests
from handbook.geometry import Plane
from handbook.publish.topics.band_section import ANGLE_DEG, PLANES, TUNED, BandSection, Rows
from handbook.publish.topics.band_tables import full_wave_table, recommendations, thesis_table
from handbook.response import Method
from handbook.waveguide import Band, GuideBand


def _designs(place: GuideBand, plane: Plane, method: Method) -> Rows:
    wanted = requests(place, plane, ANGLE_DEG, method)
    rows = (attempt(*row, method) for row in wanted if row[0].tabulated or method == "thesis")
    return ranked(rows, ANGLE_DEG)


def _is_compared(design: Design) -> bool:
    chosen = vars(design.request).items()
    return any(options.items() <= chosen for options in FAMILIES[design.family].compared)


def _chart(section: BandSection, rows: dict[Plane, Rows]) -> Chart:
    guide, band = section.place.guide, section.place.band
    if band.is_single_frequency:
        room_ghz = min(band.low_ghz - guide.cutoff_ghz, guide.second_mode_ghz - band.low_ghz)
        half_ghz = min(0.03 * band.low_ghz, room_ghz / 2)
        band = Band(band.low_ghz - half_ghz, band.low_ghz + half_ghz)
    panels = []
    for plane in PLANES:
        built = (row for row in rows[plane] if isinstance(row, Design) and _is_compared(row))
        # In the registry's order, a family has the same line on every page.
        in_order = sorted(built, key=lambda row: (list(FAMILIES).index(row.family), row.title))
        responses = {row.title: analyse(row, band.sweep_ghz()) for row in in_order}
        series = tuple(
            Series(title, response.frequency_ghz, response.vswr, Origin.FULL_WAVE)
            for title, response in responses.items()
        )
        highest = min(max((r.worst_vswr for r in responses.values()), default=2.0), 1.25)
        panels.append(
            Panel(
                "Frequency, GHz",
                "VSWR",
                series,
                f"{plane} plane",
                y_range=(1, 1 + max(1.08 * (highest - 1), 0.002)),
            )
        )
    header = section.header("F1", "The main families compared", Origin.FULL_WAVE)
    return Chart(panels=tuple(panels), source=TUNED, **header)


def band_material(section: BandSection) -> Material:
    rows = {plane: _designs(section.place, plane, "full-wave") for plane in PLANES}
    recommended, drawings = recommendations(section, rows)
    tables = (full_wave_table(section, plane, rows[plane]) for plane in PLANES)
    guide, band = section.place.guide, section.place.band
    return Material(
        (
            recommended,
            *tables,
            _chart(section, rows),
            thesis_table(section, _designs(section.place, "E", "thesis")),
            *drawings,
        ),
        {
            "drawings": [drawing.id for drawing in drawings],
            "is_recommended": guide.recommended_band.contains(band),
        },
    )
