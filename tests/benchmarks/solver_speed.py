"""The field solver against NGSolve, on one thread each."""

import itertools
import time

import numpy as np
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

from handbook import design, field
from handbook.families.tuning import search_sweep_ghz
from handbook.geometry import Kinked, Mitre
from handbook.response import vswr_of
from handbook.waveguide import parse_guide
from tests.benchmarks import ngsolve_model
from tests.benchmarks.ngsolve_model import Settings

ACCURACY = 1e-4
GUIDE = parse_guide("WR-90")
BAND = GUIDE.recommended_band
PARTS = {
    "E, 2 kinks": Kinked("E", (45, 45), (8.872,)),
    "E, 4 kinks": Kinked("E", (18.4, 26.6, 26.6, 18.4), (9.67, 9.7, 9.67)),
    "H, 4 kinks": Kinked("H", (18.6, 26.4, 26.4, 18.6), (10.43, 10.25, 10.43)),
    "E, mitre": Mitre("E", 90, 8.62),
}
CANDIDATES = [
    Settings(*values) for values in itertools.product((2, 3, 4, 5), (1.0, 0.5, 0.3), (0, 1, 2, 3))
]


def best_time_s(work, repeats):
    times = []
    for _ in range(repeats):
        field.clear_caches()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def error(s11, part, frequency_ghz):
    converged = ngsolve_model.solve(GUIDE, part, frequency_ghz, Settings(7, 0.3, 6, 1.0, 6))
    return abs(abs(s11) - abs(converged)).max(axis=-1)


def fastest_settings(part):
    """NGSolve's quickest settings that reach the accuracy."""
    few = BAND.sweep_ghz(11)
    errors = error(
        np.array([ngsolve_model.solve(GUIDE, part, few, s) for s in CANDIDATES]), part, few
    )
    accurate = itertools.compress(CANDIDATES, errors < ACCURACY)
    sweep = BAND.sweep_ghz(41)
    return min(
        accurate, key=lambda s: best_time_s(lambda: ngsolve_model.solve(GUIDE, part, sweep, s), 2)
    )


def sweep_row(name, part, settings):
    sweep = BAND.sweep_ghz(201)
    own_error = error(field.solve(GUIDE, part, sweep).s[::20, 0, 0], part, sweep[::20])
    ours = best_time_s(lambda: field.solve(GUIDE, part, sweep), 20)
    theirs = best_time_s(lambda: ngsolve_model.solve(GUIDE, part, sweep, settings), 5)
    times = f"{1e3 * ours:.1f} ms at {own_error:.0e}, against {1e3 * theirs:.0f} ms"
    measured = f"{theirs / ours:.0f} × ({times})"
    return f"Sweep, {name}", "30 ×", measured, theirs / ours >= 30 and own_error < ACCURACY


def design_rows(settings):
    """Both searches look at the same frequencies, and start near a quarter-wave spacing."""
    searched_ghz = search_sweep_ghz(design("minimax", GUIDE, kinks=4).request)

    def worst_vswr(x):
        part = Kinked("E", (x[0], 45 - x[0], 45 - x[0], x[0]), (x[1], x[2], x[1]))
        return vswr_of(ngsolve_model.solve(GUIDE, part, searched_ghz, settings)).max()

    start = time.perf_counter()
    quarter_mm = 0.5 / (1 / GUIDE.wavelength_mm([BAND.low_ghz, BAND.high_ghz])).sum()
    options = {"xatol": 0.01, "fatol": 2 * ACCURACY}
    found = minimize(
        worst_vswr, [17, quarter_mm, quarter_mm], method="Nelder-Mead", options=options
    )
    theirs = time.perf_counter() - start
    ours = best_time_s(lambda: design("minimax", GUIDE, kinks=4), 10)
    reached = design("minimax", GUIDE, kinks=4).worst_vswr
    yield "Minimax, 4 kinks", "1 s", f"{1e3 * ours:.0f} ms, VSWR {reached:.4f}", ours < 1
    measured = f"{theirs / ours:.0f} × ({theirs:.1f} s, {found.nfev} solves, VSWR {found.fun:.4f})"
    yield "Against Nelder–Mead on NGSolve", "100 ×", measured, theirs / ours >= 100


def rows():
    """(job, target, measured, whether it is met)."""
    with threadpool_limits(1):
        settings = {name: fastest_settings(part) for name, part in PARTS.items()}
        for name, part in PARTS.items():
            yield sweep_row(name, part, settings[name])
        yield from design_rows(settings["E, 4 kinks"])
