"""Tensor-product finite elements on a grid of quadrilaterals."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from handbook.arrays import ComplexArray, FloatArray
from handbook.field.element import at_quadrature, at_samples, line_dofs
from handbook.field.scattering import Patch


@cache
def _reference_square(degree: int) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """Weights, shape functions and their two derivatives, as `[point, function]`."""
    line = at_quadrature(degree)

    def product(along: FloatArray, across: FloatArray) -> FloatArray:
        return (along[:, None, :, None] * across[:, None, :]).reshape(len(along) ** 2, -1)

    return (
        np.outer(line.weights, line.weights).ravel(),
        product(line.values, line.values),
        product(line.slopes, line.values),
        product(line.values, line.slopes),
    )


@dataclass(frozen=True, eq=False)
class Mesh:
    """Vertices x + jy as `[column, row]`, and which of the elements between them are air.

    A row may shrink to a point. The elements then fan out from it, and the field at a sharp
    vertex, a power of the radius times a function of the angle, is a product on the grid.
    """

    vertices: ComplexArray
    air: NDArray[np.bool_]
    degree: int

    @cached_property
    def dof_grid(self) -> NDArray[np.intp]:
        """Every degree of freedom, laid out as the vertices are."""
        columns, rows = (self.degree * count + 1 for count in self.air.shape)
        return np.arange(columns * rows).reshape(columns, rows)

    @cached_property
    def element_dofs(self) -> NDArray[np.intp]:
        along, across = (line_dofs(count, self.degree) for count in self.air.shape)
        dofs = self.dof_grid[along[:, None, :, None], across[None, :, None, :]]
        return np.asarray(dofs[self.air].reshape(-1, (self.degree + 1) ** 2))

    def _bilinear_maps(self) -> tuple[ComplexArray, ...]:
        """Each element is origin + s along + t across + s t twist, for s and t in [0, 1]."""
        grid = self.vertices
        origin, along = grid[:-1, :-1], grid[1:, :-1] - grid[:-1, :-1]
        across = grid[:-1, 1:] - origin
        twist = grid[1:, 1:] - grid[:-1, 1:] - along
        return tuple(part[self.air][:, None, None] for part in (origin, along, across, twist))

    def assemble(self, unknowns: NDArray[np.intp], shift: float) -> tuple[FloatArray, FloatArray]:
        """Dense K + shift·M and M on `unknowns`, with all else held at zero.

        All elements go through one product here: on meshes this small, scikit-fem's loop over
        pairs of shape functions would take longer than the rest of the solver.
        """
        weights, values, by_s, by_t = _reference_square(self.degree)
        points = at_quadrature(self.degree).points
        _, along, across, twist = self._bilinear_maps()
        tangent_s, tangent_t = (
            tangent.reshape(len(twist), -1, 1)
            for tangent in np.broadcast_arrays(
                along + twist * points, across + twist * points[:, None]
            )
        )
        jacobian = np.abs((tangent_s.conj() * tangent_t).imag)
        scale = np.sqrt(weights[:, None] / jacobian)
        tangent_s, tangent_t = scale * tangent_s, scale * tangent_t
        by_x = tangent_t.imag * by_s - tangent_s.imag * by_t
        by_y = tangent_s.real * by_t - tangent_t.real * by_s
        stiffness = by_x.mT @ by_x + by_y.mT @ by_y
        mass = values.T @ (weights[:, None] * jacobian * values)

        size, numbers = len(unknowns), np.full(self.dof_grid.size, -1)
        numbers[unknowns] = np.arange(size)
        dofs = numbers[self.element_dofs]
        rows, columns = dofs[:, :, None], dofs[:, None, :]
        # Entries of held degrees of freedom land one past the end.
        places = np.where((rows < 0) | (columns < 0), size**2, rows * size + columns).ravel()

        def scatter(blocks: FloatArray) -> FloatArray:
            summed = np.bincount(places, blocks.ravel(), size**2 + 1)
            return np.asarray(summed[:-1], dtype=float).reshape(size, size)

        return scatter(stiffness + shift * mass), scatter(mass)

    def patches(self, solution: ComplexArray) -> list[Patch]:
        """A solution sampled on each element."""
        table = at_samples(self.degree)
        s, t = table.points[:, None], table.points
        origin, along, across, twist = self._bilinear_maps()
        points = origin + s * along + t * across + s * t * twist
        coefficients = solution[self.element_dofs].reshape(-1, self.degree + 1, self.degree + 1)
        return list(map(Patch, points, table.values @ coefficients @ table.values.T))
