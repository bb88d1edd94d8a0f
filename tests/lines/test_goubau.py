import itertools
import math

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import eigsh

from handbook.errors import InputError
from handbook.lines.goubau import CoatedWire, surface_wave, wavenumber_per_mm

WIRES = [
    CoatedWire(1.6, 0.05, 4, 1e-3),
    CoatedWire(1.4, 1.7, 2.3, 5e-4),
    CoatedWire(2, 12, 10, 1e-3),
]


def by_finite_elements(wire, frequency_ghz):
    """An independent solution for u = ρHφ on a radial grid: β, the radii, and the power within."""
    k = wavenumber_per_mm(frequency_ghz)
    coat = np.geomspace(wire.radius_mm, wire.outer_radius_mm, 400)
    radii = np.concatenate([coat, np.geomspace(coat[-1], 3000, 4000)[1:]])
    permittivity = np.where(np.arange(len(radii) - 1) < len(coat) - 1, wire.permittivity, 1)
    span = np.diff(np.log(radii))
    difference = sparse.diags([-1.0, 1.0], [0, 1], shape=(len(span), len(radii)))
    stiffness = difference.T @ sparse.diags(2 / (permittivity * np.diff(radii**2))) @ difference
    mass, weighted = (sparse.diags(abs(difference).T @ w / 2) for w in (span, span / permittivity))
    shift = -(k**2) * wire.permittivity
    values, vectors = eigsh((stiffness - k**2 * mass).tocsc(), 1, weighted.tocsc(), sigma=shift)
    power = np.cumsum(abs(difference) @ vectors[:, 0] ** 2 * span / permittivity)
    return math.sqrt(-values[0]), radii[1:], power / power[-1]


@pytest.mark.parametrize("wire", WIRES)
def test_wavelength_and_power_against_finite_elements(wire):
    wave = surface_wave(wire, 4)
    phase, radii, within = by_finite_elements(wire, 4)
    assert wave.wavelength_mm == pytest.approx(2 * math.pi / phase, rel=1e-5)
    for share in (0.1, 0.5, 0.9, 0.99):
        assert wave.power_radius_mm(share) == pytest.approx(
            np.interp(share, within, radii), rel=1e-3
        )


@pytest.mark.parametrize("wire", WIRES)
def test_dielectric_loss_is_the_change_of_phase_with_permittivity(wire):
    # β is analytic in ε, so ε(1 − j tan δ) attenuates by ε tan δ dβ/dε.
    low, high = (
        2
        * math.pi
        / surface_wave(CoatedWire(wire.diameter_mm, wire.coating_mm, e), 4).wavelength_mm
        for e in wire.permittivity * np.array([0.9999, 1.0001])
    )
    expected = 8685.89 * wire.loss_tangent * (high - low) / 2e-4
    assert surface_wave(wire, 4).dielectric_db_per_m == pytest.approx(expected, rel=1e-4)


def test_conductor_loss_of_a_thin_coat_is_resistance_over_twice_the_impedance():
    wave = surface_wave(CoatedWire(1.6, 0.005, 4), 4)
    ohms_per_m = math.sqrt(math.pi * 4e9 * 4e-7 * math.pi / 5.8e7) / (math.pi * 1.6e-3)
    # The power integral of K1² for a small argument.
    impedance = 59.958 * (math.log(2 / (wave.decay_per_mm * 0.8)) - np.euler_gamma - 0.5)
    assert wave.conductor_db_per_m == pytest.approx(8.686 * ohms_per_m / (2 * impedance), rel=3e-3)


def test_the_fundamental_is_found_over_the_whole_range():
    for diameter, coating, permittivity in itertools.product(
        [1e-3, 0.3, 40], [1e-5, 0.01, 1, 30], [1.001, 2.3, 1000]
    ):
        wire = CoatedWire(diameter, coating, permittivity, 1e-3)
        waves = [surface_wave(wire, frequency) for frequency in (0.001, 0.1, 3, 30, 280)]
        assert np.all(np.diff([wave.decay_per_mm for wave in waves]) > 0)
        for wave in waves:
            assert permittivity**-0.5 < wave.velocity_factor <= 1
            # Ez has no node in the coat: the first zero of J0 bounds h·t.
            assert wave.standing_per_mm * coating < 2.405
            assert 0 < wave.attenuation_db_per_m < math.inf
            assert wire.radius_mm < wave.power_radius_mm(0.5) < wave.power_radius_mm(0.999)


@pytest.mark.parametrize(
    ("wire", "frequency_ghz", "doubt"),
    [
        (CoatedWire(1.6, 0.001, 4), 4, "metal's own reactance"),
        (CoatedWire(2, 12, 10), 4, "other modes"),
        (CoatedWire(0.02, 1, 4), 0.1, "skin depths"),
    ],
)
def test_a_strained_model_says_so(wire, frequency_ghz, doubt):
    (found,) = surface_wave(wire, frequency_ghz).doubts()
    assert doubt in found


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((1, -0.1, 2), "thinner than nothing"),
        ((1, 0, 2), "bare wire"),
        ((1, math.nan, 2), "thickness"),
        ((0, 0.1, 2), "diameter"),
        ((1, 0.1, 1), "permittivity"),
        ((1, 0.1, 2, -1), "loss tangent"),
        ((1e5, 0.1, 2), "Check the units"),
    ],
)
def test_impossible_wires_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        surface_wave(CoatedWire(*arguments), 4)
