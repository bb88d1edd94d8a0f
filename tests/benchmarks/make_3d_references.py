"""E-plane corners with inductive windows in three dimensions, which the handbook approximates.

``python -m tests.benchmarks.make_3d_references`` writes tests/field/ngsolve_3d.json.
"""

import json
import math
from pathlib import Path

import ngsolve
import numpy as np
from netgen import occ

from handbook import design
from handbook.geometry import Window
from handbook.geometry.outline import placements, walls
from handbook.geometry.record import to_record
from handbook.waveguide import SPEED_OF_LIGHT_MM_GHZ

CASES = [
    (family, guide)
    for family in ("binomial-windows", "two-frequency-windows")
    for guide in ("WR-90", "WR-75")
]
# Long enough for the higher modes to die before ports that absorb only the dominant one.
LEAD_HEIGHTS = 3.0


def _prism(points, depth):
    vertices = [occ.Vertex(occ.Pnt(point.real, point.imag, 0)) for point in points]
    return occ.Face(occ.MakePolygon([*vertices, vertices[0]])).Extrude(depth * occ.Z)


def _mesh(guide, corner):
    """The half of the part between one narrow wall, z = 0, and the plane of symmetry."""
    lead_mm, b_mm = LEAD_HEIGHTS * guide.b_mm, guide.b_mm
    inner, outer = ([vertex.point for vertex in wall] for wall in walls(guide, corner, lead_mm))
    air, sharp_edges = _prism(inner + outer[::-1], guide.a_mm / 2), []
    for section, entry, exit_ in placements(guide, corner):
        if isinstance(section, Window):
            corners = [
                entry.at(-1j),
                exit_.at(-1j),
                exit_.at(1j * b_mm + 1j),
                entry.at(1j * b_mm + 1j),
            ]
            air -= _prism(corners, depth_mm := (guide.a_mm - section.opening_mm) / 2)
            sharp_edges += [(face.at(0.5j * b_mm), depth_mm) for face in (entry, exit_)]
    sharp_edges += [(vertex, guide.a_mm / 4) for vertex in inner[1:-1]]

    def at(point, z):
        return occ.gp_Pnt(point.real, point.imag, z)

    air.faces.name = "wall"
    air.faces.Max(occ.Z).name = "symmetry"
    for name, end in (("input", 0), ("output", -1)):
        air.faces.Nearest(at((inner[end] + outer[end]) / 2, guide.a_mm / 4)).name = name
    for edge in sharp_edges:
        air.edges.Nearest(at(*edge)).hpref = 1
    mesh = ngsolve.Mesh(occ.OCCGeometry(air).GenerateMesh(maxh=b_mm / 2, grading=0.7))
    mesh.RefineHP(2, 0.2)
    return mesh


def reflection(guide, mesh, frequency_ghz, order):
    space = ngsolve.HCurl(mesh, order=order, dirichlet="wall", complex=True)
    u, v = space.TnT()
    k = 2 * math.pi * frequency_ghz / SPEED_OF_LIGHT_MM_GHZ
    beta = 2 * math.pi / float(guide.wavelength_mm(frequency_ghz))
    form = ngsolve.BilinearForm(space, symmetric=True)
    form += (ngsolve.curl(u) * ngsolve.curl(v) - k**2 * u * v) * ngsolve.dx
    form += 1j * beta * u.Trace() * v.Trace() * ngsolve.ds("input|output")
    mode = ngsolve.CF((0, ngsolve.sin(math.pi * ngsolve.z / guide.a_mm), 0))
    load = ngsolve.LinearForm(mode * v.Trace() * ngsolve.ds("input", bonus_intorder=4)).Assemble()
    solution = load.vec.CreateVector()
    solution.data = form.Assemble().mat.Inverse(space.FreeDofs(), "sparsecholesky") * load.vec
    overlap = load.vec.FV().NumPy() @ solution.FV().NumPy()
    return abs(2j * beta * overlap / (guide.a_mm * guide.b_mm / 4) - 1)


def main():
    cases = []
    for family, name in CASES:
        found = design(family, name)
        mesh, frequency_ghz = _mesh(found.guide, found.geometry), found.request.band.sweep_ghz(5)
        coarse, fine = (
            np.array([reflection(found.guide, mesh, f, order) for f in frequency_ghz])
            for order in (2, 3)
        )
        cases.append(
            {
                "guide": name,
                "geometry": to_record(found.geometry),
                "frequency_ghz": frequency_ghz.round(6).tolist(),
                "s11_magnitude": fine.round(4).tolist(),
                "change_from_order_2": round(abs(fine - coarse).max(), 4),
            }
        )
    lines = ",\n".join(map(json.dumps, cases))
    Path("tests/field/ngsolve_3d.json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
