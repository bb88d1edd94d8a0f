"""Making the worst reflection least, by linearised steps in a trust region (after Madsen)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from handbook.arrays import FloatArray
from handbook.errors import InputError
from handbook.families.family import Variable
from handbook.response import Response

Residuals = Callable[[Sequence[float]], FloatArray]

MAX_STEPS = 60
_FIRST_RADIUS = 0.25
_SMALLEST_RADIUS = 1e-6
_DIFFERENCE = 1e-4
# A step of one scale must gain this many times `enough`: a narrow band has many perfect designs.
_STEP_PRICE = 4
_RELATIVE_GAIN = 1e-3


def characteristic(response: Response) -> FloatArray:
    """S11 / jS21, which is real for a lossless symmetric part.

    It rises with |S11| but passes smoothly through zero, where |S11| has a cusp.
    """
    return np.asarray((response.s[:, 0, 0] / response.s[:, 1, 0]).imag)


@dataclass(frozen=True)
class Outcome:
    values: list[float]
    worst: float
    converged: bool


def least_worst(residuals: Residuals, variables: Sequence[Variable], enough: float) -> Outcome:
    """Minimise the largest |residual|, until it or the next gain is less than `enough`.

    A trial for which `residuals` raises InputError is a step too far.

    >>> line = lambda x: np.array([x[0] - 1, x[0] - 3])
    >>> round(least_worst(line, [Variable(0, -5, 5, 4)], 1e-9).values[0], 6)
    2.0
    """
    scale = np.array([variable.scale for variable in variables])
    start, lowest, highest = np.array([(v.start, v.lowest, v.highest) for v in variables]).T / scale
    point = np.clip(start, lowest, highest)

    def attempt(trial: FloatArray) -> FloatArray | None:
        try:
            return residuals((trial * scale).tolist())
        except InputError:
            return None

    def differences() -> FloatArray:
        slopes = np.zeros((len(current), len(point)))
        for index, nudge in enumerate(np.eye(len(point)) * _DIFFERENCE):
            for sign in (1, -1):
                if (nudged := attempt(point + sign * nudge)) is not None:
                    slopes[:, index] = sign * (nudged - current) / _DIFFERENCE
                    break
        return slopes

    current = residuals((point * scale).tolist())
    radius, jacobian, is_fresh, converged = _FIRST_RADIUS, None, False, False
    for _ in range(MAX_STEPS):
        worst = np.abs(current).max()
        if converged := bool(worst < enough or radius < _SMALLEST_RADIUS):
            break
        if jacobian is None:
            jacobian, is_fresh = differences(), True
        down, up = np.minimum(radius, point - lowest), np.minimum(radius, highest - point)
        damping = np.sqrt(_STEP_PRICE * enough / worst)
        step = _best_step(current / worst, jacobian / worst, down, up, damping)
        promised = worst - np.abs(current + jacobian @ step).max()
        if converged := bool(promised < max(enough / 4, _RELATIVE_GAIN * worst)):
            break
        trial, size = attempt(point + step), np.abs(step).max()
        gain = -1.0 if trial is None else (worst - np.abs(trial).max()) / promised
        if trial is not None and gain > 0:
            # Broyden's update spares the solves that new differences would cost.
            jacobian += np.outer(trial - current - jacobian @ step, step) / (step @ step)
            point, current = point + step, trial
        if gain > 0.7:
            radius = max(radius, 2 * size)
        elif gain < 0.3 and is_fresh:
            radius = size / 3
        if gain < 0.3 and (gain > 0 or not is_fresh):
            jacobian = None
        is_fresh = is_fresh and gain <= 0
    return Outcome((point * scale).tolist(), float(np.abs(current).max()), converged)


def _best_step(
    residuals: FloatArray, jacobian: FloatArray, down: FloatArray, up: FloatArray, damping: float
) -> FloatArray:
    """The step d within its bounds that minimises t² + (damping·d)², where |r + J d| ≤ t.

    That is the shortest z = (damping·d, t) with G z ≥ h, which Lawson and Hanson solve by
    non-negative least squares in a tenth of the time that a linear programme takes.
    """
    box = np.eye(len(up))
    slopes = np.vstack([jacobian, -jacobian, box, -box]) / damping
    is_peak = np.arange(len(slopes)) < 2 * len(residuals)
    system = np.vstack([slopes.T, is_peak, np.concatenate([-residuals, residuals, -down, -up])])
    system /= np.linalg.norm(system, axis=0)
    target = np.eye(len(system))[-1]
    miss = system @ nnls(system, target, maxiter=100 * len(system))[0] - target
    return np.asarray(np.clip(-miss[:-2] / miss[-1] / damping, -down, up))
