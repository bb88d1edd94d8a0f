"""The equivalent circuits against the field solver, where their approximations hold."""

import pytest

from handbook import circuit, field
from handbook.circuit.windows import corrected_susceptance, window_opening_mm, window_susceptance
from handbook.geometry import Kinked, Window, YJunction
from handbook.waveguide import THESIS_GUIDE, Guide

FREQUENCY_GHZ = float(THESIS_GUIDE.frequency_ghz(100))


@pytest.mark.parametrize(
    "part",
    [
        Kinked("E", (90,), ()),
        Kinked("E", (30, 60), (20,)),
        Kinked("E", (45, 45), (25,), input_windows=(Window("capacitive", 15, 1, 0),)),
    ],
)
def test_quasi_static_circuits_are_exact_in_a_low_guide(part):
    guide = Guide.of_size(58, 2)
    exact = field.solve(guide, part, [3.5, 4.5]).s
    assert circuit.respond(guide, part, [3.5, 4.5]).s == pytest.approx(exact, abs=1e-3)


def test_y_junction_is_close_in_a_low_guide():
    """Not exact: the shunt constant of eq. 5.4 is a tenth above the static value."""
    guide, part = Guide.of_size(58, 2), YJunction("E", 40)
    exact = field.solve(guide, part, [3.5, 4.5]).s
    assert 1e-3 < abs(circuit.respond(guide, part, [3.5, 4.5]).s - exact).max() < 5e-3


@pytest.mark.parametrize(("kind", "full_mm"), [("capacitive", 29), ("inductive", 58)])
@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
class TestWindows:
    def test_corrected_formulas_are_within_3_percent(self, kind, full_mm, share):
        window = Window(kind, 1, share * full_mm, 0)
        s = field.window_response(THESIS_GUIDE, window, FREQUENCY_GHZ, one_sided=True).s[0]
        formula = corrected_susceptance(THESIS_GUIDE, kind, window.opening_mm, 100)
        assert formula == pytest.approx((2j * s[0, 0] / s[1, 0]).real, rel=0.03)

    @pytest.mark.parametrize("one_sided", [False, True])
    def test_opening_inverts_susceptance(self, kind, full_mm, share, one_sided):
        susceptance = float(window_susceptance(THESIS_GUIDE, kind, share * full_mm, 100, one_sided))
        opening_mm = window_opening_mm(THESIS_GUIDE, susceptance, 100, one_sided)
        assert opening_mm == pytest.approx(share * full_mm)
