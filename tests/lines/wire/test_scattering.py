import math

import pytest

from handbook.errors import InputError
from handbook.lines.goubau import CoatedWire, surface_wave, wavenumber_per_mm
from handbook.lines.wire import kinked, rounded, scatter, with_plate, with_stub
from handbook.lines.wire.scattering import ThinLine

ENAMEL, POLYETHYLENE = CoatedWire(1.6, 0.05, 4), CoatedWire(1.4, 1.7, 2.3)
GHZ = 3.94
CASES = {
    "kink": (kinked(90), ENAMEL),
    "slight kink": (kinked(8), ENAMEL),
    "thick coat": (kinked(120), POLYETHYLENE),
    "two kinks": (kinked(90, 2, 1000), ENAMEL),
    "arc": (rounded(90, 200), ENAMEL),
    "plate": (with_plate(90, 27), ENAMEL),
    "tilted plate": (with_plate(90, 27, 30), ENAMEL),
    "stub": (with_stub(30, 24), ENAMEL),
    "tee": (with_stub(0, 24), ENAMEL),
}


@pytest.mark.parametrize("wire", [ENAMEL, POLYETHYLENE])
def test_the_thin_wire_carries_the_exact_mode(wire):
    phase, _ = ThinLine.of(wire, wavenumber_per_mm(GHZ)).surface_wave()
    assert phase - 1 == pytest.approx(1 / surface_wave(wire, GHZ).velocity_factor - 1, rel=0.02)


@pytest.mark.parametrize(
    ("layout", "wire"),
    [(kinked(0), ENAMEL), (kinked(0), POLYETHYLENE), (with_plate(0, 20), ENAMEL)],
)
def test_a_straight_line_passes_everything(layout, wire):
    # Nothing is normalised to this case: the mode's own power sets the scale.
    result = scatter(layout, wire, GHZ)
    assert result.loss_db == pytest.approx(0, abs=0.03)
    assert result.reflection < 0.002


def test_a_slight_kink_loses_the_mismatch_of_two_tilted_modes():
    # The overlap of the field K1(γρ) with itself tilted by θ is 1 − (βθ)²<ρ²>/4, and <ρ²> is
    # (2/3)/γ² over the power integral.
    wave, angle = surface_wave(ENAMEL, GHZ), math.radians(1)
    power = math.log(2 / (wave.decay_per_mm * ENAMEL.radius_mm)) - 0.5772 - 0.5
    tilt = 2 * math.pi / wave.wavelength_mm * angle / wave.decay_per_mm
    expected_db = 8.686 * tilt**2 / (6 * power)
    straight, bent = (scatter(kinked(degrees), ENAMEL, GHZ).loss_db for degrees in (0, 1))
    assert bent - straight == pytest.approx(expected_db, rel=0.05)


@pytest.mark.parametrize(("layout", "wire"), CASES.values(), ids=CASES)
def test_converged_and_passive(layout, wire):
    result = scatter(layout, wire, GHZ)
    assert result.transmission**2 + result.reflection**2 < 1
    for finer in ({"refinement": 2}, {"arm_wavelengths": 20}):
        better = scatter(layout, wire, GHZ, **finer)
        assert result.loss_db == pytest.approx(better.loss_db, abs=0.05)
        assert result.reflection == pytest.approx(better.reflection, abs=0.012)


def test_a_plate_tilted_either_way_passes_the_same():
    # Reciprocity: the two layouts are each other's reverse.
    toward, away = (scatter(with_plate(90, 27, tilt), ENAMEL, GHZ) for tilt in (20, -20))
    assert toward.transmission == pytest.approx(away.transmission, rel=1e-3)


def test_a_plate_must_clear_the_line():
    with pytest.raises(InputError, match="clear the line"):
        with_plate(90, 27, 45)
