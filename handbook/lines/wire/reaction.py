"""Reactions between currents on thin wires. Lengths are in radians of free space, k·s.

The reaction of two currents is ∬ (t·t' I I' − dI/ds dI'/ds') exp(−jR)/R ds ds', in units of
jη/4π. R is taken from one wire's axis to the other's surface.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import roots_legendre

from handbook.arrays import ComplexArray, FloatArray


def _unit_rule(order: int) -> tuple[FloatArray, FloatArray]:
    nodes, weights = roots_legendre(order)
    return (nodes + 1) / 2, weights / 2


_FAR_NODES, _FAR_WEIGHTS = _unit_rule(3)
_NEAR_NODES, _NEAR_WEIGHTS = _unit_rule(8)
# Segments whose centres are closer than this many of their mean lengths need the finer rule.
_NEAR = 1.6


@dataclass(frozen=True, eq=False)
class Samples:
    """Currents at the points of a quadrature rule, with its weights multiplied in.

    `points` is [piece, point, xy], `tangents` [piece, xy], and `current` and `slope` (dI/ds)
    are [piece, shape, point]. The points of an endless arm are complex, and its current has a
    further factor exp(j·`phase`), kept apart because alone it would underflow.
    """

    points: FloatArray | ComplexArray
    tangents: FloatArray
    current: FloatArray | ComplexArray
    slope: FloatArray | ComplexArray
    phase: ComplexArray | float = 0.0


@dataclass(frozen=True, eq=False)
class Segments:
    """Straight pieces of wire. Each has two sinusoidal shapes: 1 at its start, and 1 at its end."""

    starts: FloatArray
    ends: FloatArray

    @cached_property
    def lengths(self) -> FloatArray:
        return np.asarray(np.linalg.norm(self.ends - self.starts, axis=1))

    @cached_property
    def tangents(self) -> FloatArray:
        return (self.ends - self.starts) / self.lengths[:, None]

    @cached_property
    def samples(self) -> Samples:
        along = self.lengths[:, None] * _FAR_NODES
        weights = self.lengths[:, None, None] * _FAR_WEIGHTS
        current, slope = _shapes(along, self.lengths)
        return Samples(self.at(along), self.tangents, weights * current, weights * slope)

    def at(self, along: FloatArray) -> FloatArray:
        """The points at distances [segment, point] from each start."""
        return self.starts[:, None] + along[..., None] * self.tangents[:, None]

    def overlaps(self) -> tuple[FloatArray, FloatArray]:
        """∫ I I' ds and ∫ dI/ds dI'/ds ds over each segment, as [segment, shape, shape]."""
        current, slope = _shapes(self.lengths[:, None] * _FAR_NODES, self.lengths)
        return self.samples.current.real @ current.mT, self.samples.slope.real @ slope.mT


def far_reactions(first: Samples, second: Samples, radius: float) -> ComplexArray:
    """Reactions [piece, shape, piece, shape] of currents that are well apart."""
    pieces, shapes, points = first.current.shape
    other_pieces, other_shapes, _ = second.current.shape
    x, y = first.points.reshape(-1, 2).T
    other_x, other_y = second.points.transpose(2, 0, 1)[..., None]
    distance = np.sqrt((x - other_x) ** 2 + (y - other_y) ** 2 + radius**2)
    delay = distance - (np.ravel(first.phase) + np.expand_dims(second.phase, -1))
    kernel = np.exp(-1j * delay) / distance

    def integrate(
        weights: FloatArray | ComplexArray, others: FloatArray | ComplexArray
    ) -> ComplexArray:
        inner = (others @ kernel).reshape(-1, pieces, points).transpose(1, 2, 0)
        return np.asarray(weights @ inner).reshape(pieces, shapes, other_pieces, other_shapes)

    alignment = (first.tangents @ second.tangents.T)[:, None, :, None]
    return alignment * integrate(first.current, second.current) - integrate(
        first.slope, second.slope
    )


def segment_reactions(first: Segments, second: Segments, radius: float) -> ComplexArray:
    """Reactions [segment, shape, segment, shape] of segments that may touch or coincide."""
    reactions = far_reactions(first.samples, second.samples, radius)
    offsets = (first.starts + first.ends)[:, None] - (second.starts + second.ends)
    reach = _NEAR * np.maximum.outer(first.lengths, second.lengths)
    rows, columns = np.nonzero(np.hypot(offsets[..., 0], offsets[..., 1]) / 2 < reach)
    reactions[rows, :, columns, :] = _near_reactions(
        Segments(first.starts[rows], first.ends[rows]),
        Segments(second.starts[columns], second.ends[columns]),
        radius,
    )
    return reactions


def _near_reactions(first: Segments, second: Segments, radius: float) -> ComplexArray:
    """Reactions [pair, shape, shape]. With s' = foot + gap·sinh u, ds'/R is du: no peak is left."""
    along = first.lengths[:, None] * _NEAR_NODES
    offsets = first.at(along) - second.starts[:, None]
    foot = (offsets * second.tangents[:, None]).sum(axis=-1)
    gap = np.sqrt((offsets**2).sum(axis=-1) - foot**2 + radius**2)
    low, high = np.arcsinh(-foot / gap), np.arcsinh((second.lengths[:, None] - foot) / gap)
    u = low[..., None] + (high - low)[..., None] * _NEAR_NODES
    weights = (first.lengths[:, None] * _NEAR_WEIGHTS * (high - low))[..., None] * _NEAR_WEIGHTS
    kernel = (weights * np.exp(-1j * gap[..., None] * np.cosh(u)))[:, None]
    current, slope = _shapes(along, first.lengths)
    other_current, other_slope = _shapes(
        foot[..., None] + gap[..., None] * np.sinh(u), second.lengths
    )
    alignment = (first.tangents * second.tangents).sum(axis=1)[:, None, None]
    return np.asarray(
        alignment * current @ (kernel * other_current).sum(axis=-1).mT
        - slope @ (kernel * other_slope).sum(axis=-1).mT
    )


def _shapes(along: FloatArray, lengths: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Both shapes and their slopes at distances [segment, ...], as [segment, shape, ...]."""
    length = lengths.reshape(-1, *[1] * (along.ndim - 1))
    sin, cos, cotangent = np.sin(along), np.cos(along), 1 / np.tan(length)
    return (
        np.stack([cos - cotangent * sin, sin / np.sin(length)], axis=1),
        np.stack([-sin - cotangent * cos, cos / np.sin(length)], axis=1),
    )
