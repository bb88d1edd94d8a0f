"""A finite-element problem reduced to a sum of poles, which any frequency can reuse."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from handbook.arrays import ComplexArray, FloatArray

# Expanding about k² = −SHIFT keeps the matrix positive definite, so that Cholesky serves.
SHIFT = 10.0


@dataclass(frozen=True, eq=False)
class PoleModel:
    """Ritz values μ of M x = μ (K + SHIFT·M) x, and how each vector couples to the ports."""

    ritz_values: FloatArray
    coupling: FloatArray
    """`[pole, port mode]`."""
    vectors: FloatArray
    """`[degree of freedom, pole]`."""

    def _gains(self, wavenumber_squared: FloatArray) -> FloatArray:
        return 1 / (1 - (SHIFT + wavenumber_squared[:, None]) * self.ritz_values)

    def impedance(self, wavenumber_squared: FloatArray) -> FloatArray:
        """Modal field at the ports for unit modal outward derivative, at each frequency."""
        return (self.coupling.T * self._gains(wavenumber_squared)[:, None, :]) @ self.coupling

    def solution(self, wavenumber_squared: FloatArray, derivative: ComplexArray) -> ComplexArray:
        """The field at one frequency, for this modal outward derivative at the ports."""
        amplitudes = self._gains(wavenumber_squared)[0] * (self.coupling @ derivative)
        return np.asarray(self.vectors @ amplitudes)


def factorise(shifted: FloatArray) -> FloatArray:
    """The lower Cholesky factor. Its leading part serves when the last unknowns are held at 0."""
    factor, info = lapack.dpotrf(shifted.T, lower=1, overwrite_a=1, clean=0)
    if info:
        raise np.linalg.LinAlgError("The finite-element matrix is not positive definite.")
    return np.asarray(factor)


def _orthonormal(columns: FloatArray) -> FloatArray:
    # Straight to LAPACK: on blocks this small, NumPy's wrapper costs more than the work.
    packed, scales, _, _ = lapack.dgeqrf(columns)
    return np.asarray(lapack.dorgqr(packed, scales, overwrite_a=1)[0])


def reduce(
    factor: FloatArray, mass: FloatArray, loads: FloatArray, slow: list[int], steps: int
) -> PoleModel:
    """Project on the static response to all `loads`, and on `steps` Krylov steps from `slow`.

    The other loads are modes so far below cutoff that frequency hardly changes their field.
    """

    def solve(right_side: FloatArray, *, transposed: bool = False) -> FloatArray:
        return np.asarray(blas.dtrsm(1.0, factor, right_side, lower=1, trans_a=transposed))

    factor = np.asfortranarray(factor)
    static = solve(loads)
    blocks = [static, _orthonormal(static[:, slow])]
    for _ in range(steps):
        block = solve(mass @ solve(blocks[-1], transposed=True))
        # Block Lanczos: without this, later steps would repeat the lowest resonance.
        for earlier in blocks[1:][-2:]:
            block -= earlier @ (earlier.T @ block)
        blocks.append(_orthonormal(block))
    basis = _orthonormal(np.hstack([static, *blocks[2:]])[:, : len(static)])
    vectors = solve(basis, transposed=True)
    ritz_values, rotation = np.linalg.eigh(vectors.T @ (mass @ vectors))
    return PoleModel(ritz_values, rotation.T @ (basis.T @ static), vectors @ rotation)
