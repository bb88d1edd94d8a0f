import numpy as np
import pytest

from handbook.errors import InputError
from handbook.lines import slotted


@pytest.mark.parametrize("load", [0.3 - 1.5j, 2.2 + 0.4j, 0.02 + 0.1j, 5.0])
def test_readings_of_a_simulated_standing_wave_give_its_load(load):
    # The reference is the voltage along an ideal line, sampled as a probe would.
    x_mm = np.linspace(0, 50, 500_001)
    voltage = np.abs(load * np.cos(2 * np.pi * x_mm / 100) + 1j * np.sin(2 * np.pi * x_mm / 100))
    vswr, least = voltage.max() / voltage.min(), voltage.argmin()
    assert slotted.impedance(vswr, x_mm[least], 100) == pytest.approx(load, abs=1e-4)
    ratio = (voltage[least - 20_000] / voltage[least]) ** 2
    assert slotted.vswr_near_minimum(2, ratio, 100) == pytest.approx(vswr, rel=1e-3)


def test_a_shorted_attenuator_shows_its_own_loss():
    reflection = 10 ** (-2 * 1.7 / 20)
    assert slotted.one_way_loss_db((1 + reflection) / (1 - reflection)) == pytest.approx(1.7)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (slotted.impedance, (0.9, 1, 100), "below 1"),
        (slotted.impedance, (float("nan"), 1, 100), "below 1"),
        (slotted.impedance, (2, float("inf"), 100), "finite"),
        (slotted.impedance, (2, 1, 0), "wavelength"),
        (slotted.one_way_loss_db, (1,), "nothing came back"),
        (slotted.vswr_near_minimum, (30, 3, 100), "quarter wavelength"),
        (slotted.vswr_near_minimum, (1, 0.5, 100), "must rise"),
    ],
)
def test_impossible_readings_are_refused(function, arguments, cause):
    with pytest.raises(InputError, match=cause):
        function(*arguments)
