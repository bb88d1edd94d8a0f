"""The reference is scikit-rf's model of a rectangular guide with resistive walls."""

import numpy as np
import pytest
import skrf

from handbook.errors import InputError
from handbook.lines import mesh
from handbook.lines.bends import image_tanh

LENGTH_MM = 360


def propagation_per_mm(frequency_ghz):
    frequency = skrf.Frequency.from_f(np.atleast_1d(frequency_ghz), unit="GHz")
    return skrf.media.RectangularWaveguide(frequency, a=0.058, b=0.029, rho=3e-6).gamma / 1000


GAMMA = propagation_per_mm(4)[0]
DB_PER_M = 20_000 * np.log10(np.e) * GAMMA.real


def test_reflection_method():
    reflection = abs(np.exp(-2 * GAMMA * LENGTH_MM))
    vswr = (1 + reflection) / (1 - reflection)
    assert mesh.reflection_attenuation_db_per_m(LENGTH_MM, vswr) == pytest.approx(DB_PER_M)


def test_image_method_does_not_need_a_matched_guide():
    tanh = np.tanh(GAMMA * LENGTH_MM)
    found = mesh.image_attenuation_db_per_m(LENGTH_MM, image_tanh(1.3 * tanh, 1.3 / tanh))
    assert found == pytest.approx(DB_PER_M)


def test_cavity_method_against_the_width_of_a_resonance():
    frequency_ghz = np.linspace(3.995, 4.005, 10_001)
    guide_mm = 2 * np.pi / GAMMA.imag
    power = abs(np.sinh(propagation_per_mm(frequency_ghz) * 3 * guide_mm)) ** -2
    q = 4 / np.ptp(frequency_ghz[power > power.max() / 2])
    found = mesh.cavity_attenuation_db_per_m(q, guide_mm, 299.792458 / 4)
    assert found == pytest.approx(DB_PER_M, rel=5e-3)


def test_wavelengths_in_the_wrong_order_are_refused():
    with pytest.raises(InputError, match="cannot be shorter"):
        mesh.cavity_attenuation_db_per_m(1000, 75, 98)
