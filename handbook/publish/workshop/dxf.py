"""The outline as DXF, in mm."""

import io
import math

from handbook.files.design_file import Part
from handbook.geometry import Window, width_mm
from handbook.geometry.outline import Vertex, centre_line, placements, walls


def dxf(part: Part, lead_mm: float) -> bytes:
    """The air as one closed polyline with true arcs, on the layer OUTLINE.

    CENTRE holds the centre line, and WINDOWS any plate whose slot lies across the plane.
    """
    import ezdxf
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    # Fixed dates and identifiers, so that two builds give the same bytes.
    options = ezdxf.options  # type: ignore[attr-defined]
    previous, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        document = new("R2000", units=MM)
        for layer, vertices, is_closed in _polylines(part, lead_mm):
            if layer not in document.layers:
                document.layers.add(layer)
            points = [
                (round(point.real, 9) + 0.0, round(point.imag, 9) + 0.0, math.tan(sweep_rad / 4))
                for point, sweep_rad in vertices
            ]
            document.modelspace().add_lwpolyline(
                points, format="xyb", close=is_closed, dxfattribs={"layer": layer}
            )
        text = io.StringIO()
        document.write(text)
    finally:
        options.write_fixed_meta_data_for_testing = previous
    return text.getvalue().encode("ascii")


def _polylines(part: Part, lead_mm: float) -> list[tuple[str, list[Vertex], bool]]:
    guide, geometry = part.guide, part.geometry
    inner, outer = walls(guide, geometry, lead_mm)
    # Walking a wall backward moves each arc to its other end and reverses it.
    sweeps_rad = [0.0, *(-vertex.sweep_rad for vertex in outer[:-1])]
    back = [Vertex(v.point, sweep) for v, sweep in zip(outer, sweeps_rad, strict=True)][::-1]
    lines = [
        ("OUTLINE", inner + back, True),
        ("CENTRE", centre_line(guide, geometry, lead_mm), False),
    ]
    across = 1j * width_mm(guide, geometry.plane)
    for section, entry, exit_ in placements(guide, geometry):
        if isinstance(section, Window) and section.plane != geometry.plane:
            corners = (entry.origin, exit_.origin, exit_.at(across), entry.at(across))
            lines.append(("WINDOWS", [Vertex(corner) for corner in corners], True))
    return lines
