"""A circular bend: finite elements across the guide, exact waves along the arc."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from handbook.arrays import ComplexArray, FloatArray
from handbook.field.cross_section import CrossSection, integrands
from handbook.field.element import at_quadrature, positions
from handbook.field.scattering import Patch, Scattering, reflection
from handbook.geometry import Arc
from handbook.geometry.outline import Pose, exit_of


@dataclass(frozen=True)
class Bend:
    """An `arc` of unit width."""

    arc: Arc
    port: CrossSection

    @property
    def ports(self) -> tuple[CrossSection, CrossSection]:
        return self.port, self.port

    @property
    def exit(self) -> Pose:
        return exit_of(self.arc)

    @cached_property
    def _radial_problem(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """∫ r u'v' and ∫ r u v in a basis that is orthonormal under 1/r, and that basis."""
        table = at_quadrature(self.port.degree)
        weights, values, slopes = integrands(self.port.nodes, table)
        radii = self.arc.inner_radius_mm + positions(self.port.nodes, table)
        values, slopes = values @ self.port.modes, slopes @ self.port.modes
        basis = np.linalg.inv(np.linalg.cholesky((values.T * weights / radii) @ values)).T
        values, slopes = values @ basis, slopes @ basis
        return (slopes.T * weights * radii) @ slopes, (values.T * weights * radii) @ values, basis

    def _curved_modes(self, wavenumber_squared: FloatArray) -> tuple[ComplexArray, FloatArray]:
        """Propagation per radian, and each mode in terms of the straight guide's."""
        stiffness, mass, basis = self._radial_problem
        squares, vectors = np.linalg.eigh(stiffness - wavenumber_squared[:, None, None] * mass)
        return np.sqrt(squares + 0j), basis @ vectors

    def _reflections(self, wavenumber_squared: FloatArray) -> list[ComplexArray]:
        """Of half the arc, for even and for odd fields."""
        per_radian, modes = self._curved_modes(wavenumber_squared)
        tangent = np.tanh(per_radian * self.arc.angle_rad / 2)
        gamma = self.port.propagation(wavenumber_squared)
        return [
            reflection((modes * impedance.real[:, None, :]) @ modes.mT, gamma)
            for impedance in (1 / (per_radian * tangent), tangent / per_radian)
        ]

    def scattering(self, wavenumber_squared: FloatArray) -> Scattering:
        return Scattering.of_halves(*self._reflections(wavenumber_squared))

    def patches(
        self, wavenumber_squared: FloatArray, left: ComplexArray, right: ComplexArray
    ) -> list[Patch]:
        per_radian, modes = (array[0] for array in self._curved_modes(wavenumber_squared))
        steps = min(math.ceil(24 * self.arc.angle_rad * (1 + self.arc.inner_radius_mm)), 2000)
        angles = np.linspace(0, self.arc.angle_rad, steps + 2)
        decay = np.exp(-np.outer(angles, per_radian))
        waves = np.zeros_like(decay)
        for sign, reflected in zip((1, -1), self._reflections(wavenumber_squared), strict=True):
            incoming = (left + sign * right) / 2
            at_face = np.linalg.solve(modes, incoming + reflected[0] @ incoming)
            waves += at_face * (decay + sign * decay[::-1]) / (1 + sign * decay[-1])
        across, sampled = self.port.sampled()
        points = 1j * (np.outer(np.exp(-1j * angles), self.arc.inner_radius_mm + across))
        return [Patch(points - 1j * self.arc.inner_radius_mm, waves @ (sampled @ modes).T)]
