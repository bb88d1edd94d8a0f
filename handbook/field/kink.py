"""One kink, plain, cut or with a fin, solved on half of it by symmetry."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from handbook.arrays import ComplexArray, FloatArray
from handbook.field.cross_section import GRADING, CrossSection, cross_section, graded
from handbook.field.mesh import Mesh
from handbook.field.reduction import SHIFT, PoleModel, factorise, reduce
from handbook.field.scattering import Patch, Scattering, reflection
from handbook.geometry import Plane, Turn
from handbook.geometry.outline import Pose, exit_of

_LONGEST_ELEMENT = 0.42
_SLIVER = 1e-6
# The row of the face from which mesh lines run to a fin's edge.
_FIN_ROW = 0.6
_FIN_LAYERS = 3


@lru_cache(maxsize=64)
def _port(plane: Plane, degree: int, layers: int, elements: int, has_fin: bool) -> CrossSection:
    if has_fin:
        inner = graded(0, _FIN_ROW / 2, layers)[:-1] + graded(_FIN_ROW, _FIN_ROW / 2, _FIN_LAYERS)
        nodes = sorted(inner) + graded(_FIN_ROW, 1, _FIN_LAYERS)[1:]
    elif plane == "H":
        # The outer vertex is mildly singular too, which shows near the top of the band.
        nodes = [*graded(0, 1 - GRADING, layers, elements), 1.0]
    else:
        nodes = graded(0, 1, layers, elements)
    return cross_section(plane, tuple(nodes), degree)


def port_for(
    plane: Plane, sharpest_deg: float, refinement: int, has_fin: bool, reach: float
) -> CrossSection:
    """A cross-section fine enough for the sharpest kink of a corner, which all then share.

    `reach` is the longest distance from an inner vertex to the outer wall.
    """
    # Waves are longest in the E plane, and a deep outer vertex has the most field to resolve.
    least_degree = 3 if plane == "E" and reach < 1.04 else 4
    if sharpest_deg <= 46:
        degree, layers, elements = least_degree, 2, 2
    elif sharpest_deg <= 100:
        degree, layers, elements = 5 if plane == "H" and reach > 1.1 else least_degree, 3, 2
    else:
        degree, layers, elements = 5, 4, math.ceil(1.8 / math.cos(math.radians(sharpest_deg / 2)))
    return _port(
        plane,
        (5 if has_fin else degree) + refinement,
        layers + max(refinement, 0) // 2,
        elements,
        has_fin,
    )


def _subdivided(corners: list[complex]) -> list[complex]:
    points = corners[:1]
    for start, end in pairwise(corners):
        if (length := abs(end - start)) > _SLIVER:
            count = math.ceil(length / _LONGEST_ELEMENT)
            points += [start + (end - start) * (step + 1) / count for step in range(count)]
    return points


@dataclass(frozen=True)
class Kink:
    """A `turn` of unit width."""

    turn: Turn
    port: CrossSection

    @property
    def ports(self) -> tuple[CrossSection, CrossSection]:
        return self.port, self.port

    @property
    def exit(self) -> Pose:
        return exit_of(self.turn)

    @property
    def _bisector(self) -> complex:
        return 1j * cmath.exp(-1j * self.turn.half_angle_rad)

    @cached_property
    def _mesh(self) -> Mesh:
        """From the face to the bisector, with the inner vertex at the origin."""
        if self.turn.fin is not None:
            return self._finned_mesh(self.turn.fin.opening_mm, self.turn.fin.thickness_mm / 2)
        turn = self.turn
        apex = (turn.gap_mm or turn.diagonal_mm) * self._bisector
        if turn.setback_mm > _SLIVER:
            slope = math.tan(turn.half_angle_rad)
            inner = graded(0, -turn.setback_mm, 3, math.ceil(turn.setback_mm / _LONGEST_ELEMENT))
            inner.reverse()
            outer = [complex(x, 1 - (x + turn.setback_mm) * slope) for x in inner]
            outer += _subdivided([outer[-1], apex])[1:]
            inner += [0.0] * (len(outer) - len(inner))
        else:
            outer = _subdivided([1j, turn.outer_wall_mm + 1j, apex])
            inner = [0.0] * len(outer)
        vertices = np.outer(inner, 1 - self.port.nodes) + np.outer(outer, self.port.nodes)
        return Mesh(vertices, np.ones((len(outer) - 1, self.port.elements), bool), self.port.degree)

    def _finned_mesh(self, opening: float, half_thickness: float) -> Mesh:
        rows, half = self.port.nodes, self.turn.half_angle_rad
        radial = np.interp(rows, [0, _FIN_ROW, 1], [0, opening, self.turn.diagonal_mm])
        bisector = radial * self._bisector
        # The fin's side, and the line from its edge to the inner vertex.
        side = bisector - half_thickness * np.interp(
            rows, [0, _FIN_ROW, 1], [0, cmath.exp(-1j * half), 1 / math.cos(half)]
        )
        count = math.ceil(math.tan(half) / _LONGEST_ELEMENT)
        shares = np.array(graded(1, 0, _FIN_LAYERS, count)[::-1])[:, None]
        columns = list((1 - shares) * 1j * rows + shares * side)
        air = np.ones((len(columns) - 1, self.port.elements), bool)
        if half_thickness > _SLIVER:
            columns += [side + share * (bisector - side) for share in graded(0, 1, 2)[1:]]
            air = np.vstack([air, np.tile(rows[1:] <= _FIN_ROW, (3, 1))])
        return Mesh(np.array(columns), air, self.port.degree)

    @cached_property
    def _unknowns(self) -> tuple[NDArray[np.intp], int]:
        """The free degrees of freedom, and how many precede those on the open bisector."""
        grid = self._mesh.dof_grid
        is_free = np.zeros(grid.size, bool)
        is_free[self._mesh.element_dofs] = True
        if self.port.plane == "H":
            is_free[grid[:, [0, -1]]] = False
        open_rows = np.count_nonzero(self.port.nodes[1:] <= (_FIN_ROW if self.turn.fin else 1))
        is_open = np.zeros(grid.size, bool)
        is_open[grid[-1, : open_rows * self.port.degree + 1]] = True
        inside = np.flatnonzero(is_free & ~is_open)
        return np.concatenate([inside, np.flatnonzero(is_free & is_open)]), len(inside)

    @cached_property
    def _halves(self) -> tuple[PoleModel, PoleModel]:
        """For fields that are even and odd about the bisector."""
        free, inside = self._unknowns
        shifted, mass = self._mesh.assemble(free, SHIFT)
        loads = np.zeros((self._mesh.dof_grid.size, self.port.modes.shape[1]))
        loads[self._mesh.dof_grid[0]] = self.port.mass @ self.port.modes
        # A longer outer wall holds more resonances, and the H plane has shorter waves.
        outer_wall = np.abs(np.diff(self._mesh.vertices[:, -1])).sum()
        modes_per_width, steps_per_width = (2, 3) if self.port.plane == "E" else (7, 5)
        steps = max(2, self.port.degree - 2) + int(steps_per_width * outer_wall + 0.3)
        slow = list(range(min(3 + int(modes_per_width * outer_wall + 0.3), 12)))
        factor = factorise(shifted)
        even, odd = (
            reduce(factor[:size, :size], mass[:size, :size], loads[free[:size]], slow, steps)
            for size in (len(free), inside)
        )
        return even, odd

    def scattering(self, wavenumber_squared: FloatArray) -> Scattering:
        gamma = self.port.propagation(wavenumber_squared)
        return Scattering.of_halves(
            *(reflection(half.impedance(wavenumber_squared), gamma) for half in self._halves)
        )

    def patches(
        self, wavenumber_squared: FloatArray, left: ComplexArray, right: ComplexArray
    ) -> list[Patch]:
        gamma = self.port.propagation(wavenumber_squared)
        even, odd = solutions = np.zeros((2, self._mesh.dof_grid.size), complex)
        for half, sign, solution in zip(self._halves, (1, -1), solutions, strict=True):
            incoming = (left + sign * right) / 2
            outgoing = reflection(half.impedance(wavenumber_squared), gamma)[0] @ incoming
            values = half.solution(wavenumber_squared, gamma[0] * (incoming - outgoing))
            solution[self._unknowns[0][: len(values)]] = values
        mirrored = [
            Patch(self._bisector**2 * points.conj(), values)
            for points, values in self._mesh.patches(even - odd)
        ]
        return [
            Patch(points + self.turn.setback_mm, values)
            for points, values in (*self._mesh.patches(even + odd), *mirrored)
        ]
