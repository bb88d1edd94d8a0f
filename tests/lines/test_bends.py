"""The reference is scikit-rf's conversion of S-parameters, and textbook two-ports."""

import numpy as np
import pytest
from skrf.network import s2a

from handbook.errors import InputError
from handbook.lines.bends import Chain, reflector_impedance

SYMMETRIC = np.array([[0.1 + 0.05j, 0.5 - 0.4j], [0.5 - 0.4j, 0.1 + 0.05j]])


def matrix(chain):
    return np.array([[chain.a, chain.b], [chain.c, chain.d]])


def input_impedance(s, load_reflection):
    reflection = s[0, 0] + s[0, 1] * s[1, 0] * load_reflection / (1 - s[1, 1] * load_reflection)
    return (1 + reflection) / (1 - reflection)


def test_any_two_port_from_its_scattering_matrix():
    s = np.array([[0.2j, 0.6], [0.5 + 0.1j, -0.3]])
    chain = Chain.from_scattering(s)
    np.testing.assert_allclose(matrix(chain), s2a(s[None], 1)[0])
    assert chain.insertion_loss_db == pytest.approx(-20 * np.log10(abs(s[1, 0])))
    assert chain.power_reflection == pytest.approx(0.04)


@pytest.mark.parametrize("reflector_db", [0, 1.34, 6])
def test_short_and_open_readings_recover_the_part_behind_a_lossy_reflector(reflector_db):
    returned = 10 ** (-reflector_db / 20)
    readings = input_impedance(SYMMETRIC, -returned), input_impedance(SYMMETRIC, returned)
    chain = Chain.from_short_and_open(*readings, reflector_impedance(reflector_db))
    np.testing.assert_allclose(matrix(chain), s2a(SYMMETRIC[None], 1)[0])


@pytest.mark.parametrize("nepers", [0, 0.3])
@pytest.mark.parametrize("degrees", [20, 70, 110, 160])
def test_image_parameters_of_a_line_are_its_own(nepers, degrees):
    tanh = np.tanh(complex(nepers, np.radians(degrees)))
    chain = Chain.from_short_and_open(1.4 * tanh, 1.4 / tanh)
    assert chain.image_impedance == pytest.approx(1.4)
    assert chain.image_attenuation_db == pytest.approx(8.685889638 * nepers, abs=1e-8)
    assert chain.image_phase_deg == pytest.approx(degrees)


def test_the_line_on_both_sides_is_taken_off():
    losses = Chain.from_scattering(SYMMETRIC * 10 ** (-0.5 / 20)).bend_losses(0.5)
    reflected, passed = np.abs(SYMMETRIC[0]) ** 2
    assert losses.total_db == pytest.approx(-10 * np.log10(passed))
    assert losses.power_reflection == pytest.approx(reflected)
    assert losses.radiation_db == pytest.approx(10 * np.log10((1 - reflected) / passed))


@pytest.mark.parametrize(
    ("short", "open_", "cause"),
    [(0.5 + 1j, 0.5 + 1j, "Zs equals Zf"), (-0.1 + 1j, 1, "passive"), (1j, 0, "Zf is zero")],
)
def test_impossible_impedances_are_refused(short, open_, cause):
    with pytest.raises(InputError, match=cause):
        Chain.from_short_and_open(short, open_)
