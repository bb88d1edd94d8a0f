"""Two-ports and image parameters against the closed forms of the thesis and of line theory."""

import numpy as np
import pytest

from handbook.circuit.image import image_parameters, image_transmission, short_and_open_reactance
from handbook.circuit.spacing import mirror_spacing_mm, quarter_wave_spacings_mm
from handbook.circuit.twoport import abcd_of, line, loaded_line, scattering, shunt, transmission

LENGTHS = np.linspace(0.013, 0.987, 53)
LOPSIDED = shunt(-0.18) @ line(0.3, 1) @ shunt(-0.25)


def test_basic_section_follows_eqs_1_14_to_1_19():
    half_phase, b = np.pi * LENGTHS, -1.0
    image = image_parameters(loaded_line(b, LENGTHS, 1))
    squared = (2 - b * np.tan(half_phase)) / (2 + b / np.tan(half_phase))
    cosh = np.cos(2 * half_phase) - b / 2 * np.sin(2 * half_phase)
    assert (np.abs(cosh) > 1).any()
    assert image.input_impedance**2 == pytest.approx(squared)
    assert np.cosh(image.attenuation_np + 1j * np.radians(image.phase_deg)) == pytest.approx(cosh)


def test_cascade_keeps_the_impedance_and_doubles_the_attenuation():
    section = loaded_line(-1, LENGTHS, 1)
    one, two = image_parameters(section), image_parameters(section @ section)
    assert two.input_impedance == pytest.approx(one.input_impedance)
    assert two.attenuation_np == pytest.approx(2 * one.attenuation_np, abs=1e-7)


def test_eq_1_6_gives_the_transmission_of_a_mismatched_line():
    expected = transmission(line(LENGTHS, 1, impedance=1.7))
    assert image_transmission(1.7, 360 * LENGTHS) == pytest.approx(expected)


def test_short_and_open_reactances_give_the_image_impedance_by_eq_1_25():
    shorted, opened = short_and_open_reactance(LOPSIDED)
    assert -shorted * opened == pytest.approx(image_parameters(LOPSIDED).input_impedance ** 2)


def test_a_transparent_two_port_has_the_impedance_of_the_guide():
    assert image_parameters(line(0, 1)).input_impedance == 1


def test_scattering_of_a_quarter_wave_transformer():
    expected = np.array([[0.6, -0.8j], [-0.8j, 0.6]])
    assert scattering(line(1, 4, impedance=2)) == pytest.approx(expected)


def test_abcd_of_inverts_scattering():
    assert abcd_of(scattering(LOPSIDED)) == pytest.approx(LOPSIDED)


def test_mirror_spacing_is_a_root_of_eq_3_29():
    image = image_parameters(LOPSIDED)
    u, v = 1 / image.input_impedance.real, 1 / image.output_impedance.real
    t = np.tan(np.radians(image.phase_deg))
    p, q = v * t * (u**2 - 1), v**2 - t**2 - u**2 + (u * v * t) ** 2
    x = np.tan(np.pi * mirror_spacing_mm(LOPSIDED, 1))
    assert p * x**2 + q * x - p == pytest.approx(0, abs=1e-9)


def test_quarter_wave_spacings_equal_eqs_3_49_to_3_55():
    b = 0.3
    inner = np.pi + np.arctan(-2 / b)
    effective = np.arccos(np.cos(inner) + b * np.sin(inner))
    outer = (2 * np.pi + np.arctan(-6 / b) - effective) / 2
    spacings = quarter_wave_spacings_mm([b / 3, b, b, b / 3], 2 * np.pi)
    assert spacings == pytest.approx([outer, inner, outer])
