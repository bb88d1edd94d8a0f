"""Every design is matched where it claims to be, and has the thesis's own dimensions."""

import numpy as np
import pytest

from handbook import circuit
from handbook.errors import InputError, UnbuildableError
from handbook.geometry import Kinked, Mitre
from handbook.waveguide import THESIS_GUIDE, Guide, parse_guide

ONE_FREQUENCY = [
    (circuit.equal_kinks, (2, 1)),
    (circuit.equal_kinks, (3, 2)),
    (circuit.equal_kinks, (4, 7)),
    *((circuit.binomial_kinks, (kinks,)) for kinks in (3, 4, 5, 6, 9)),
    *((circuit.binomial_windows, (windows,)) for windows in (2, 4, 6)),
    (circuit.circular, (2,)),
    (circuit.circular, (5,)),
]
TWO_FREQUENCIES = [
    *((circuit.two_frequency_kinks, (kinks,)) for kinks in (3, 4, 6, 8)),
    (circuit.two_frequency_windows, ("inductive",)),
    (circuit.two_frequency_windows, ("capacitive",)),
    (circuit.resonant, ()),
]
GUIDES = [parse_guide("WR-90"), Guide.of_size(22.86, 3)]


def reflection(guide, geometry, frequency_ghz):
    return np.abs(circuit.respond(guide, geometry, frequency_ghz).s[:, 0, 0])


@pytest.mark.parametrize("guide", GUIDES, ids=str)
@pytest.mark.parametrize("angle_deg", [20, 90, 135])
class TestMatch:
    @pytest.mark.parametrize(("design", "options"), ONE_FREQUENCY)
    @pytest.mark.parametrize("frequency_ghz", [8.4, 10.5])
    def test_at_one_frequency(self, guide, angle_deg, design, options, frequency_ghz):
        geometry = design(guide, angle_deg, frequency_ghz, *options)
        assert geometry.angle_deg == pytest.approx(angle_deg)
        assert reflection(guide, geometry, frequency_ghz) < 1e-9

    @pytest.mark.parametrize(("design", "options"), TWO_FREQUENCIES)
    @pytest.mark.parametrize("pair", [(8.6, 11.5), (10.5, 9.5), (10, 10.001), (10, 10)])
    def test_at_two_frequencies(self, guide, angle_deg, design, options, pair):
        geometry = design(guide, angle_deg, *pair, *options)
        assert geometry.angle_deg == pytest.approx(angle_deg)
        assert reflection(guide, geometry, pair).max() < 1e-9


@pytest.mark.parametrize(("design", "options"), TWO_FREQUENCIES)
def test_designs_are_continuous_as_the_frequencies_meet(design, options):
    together, apart = (design(THESIS_GUIDE, 90, 4, f, *options) for f in (4, 4.001))
    assert together.mean_lengths_mm == pytest.approx(apart.mean_lengths_mm, abs=0.05)


@pytest.mark.parametrize("guide", GUIDES, ids=str)
def test_y_junction_is_matched(guide):
    assert reflection(guide, circuit.y_junction(guide, 10), 10) < 1e-12


@pytest.mark.parametrize(("kinks", "order", "printed_mm"), [(2, 1, 25.62), (3, 2, 33.26)])
def test_equal_kinks_against_table_2_1(kinks, order, printed_mm):
    frequency_ghz = float(THESIS_GUIDE.frequency_ghz(98.32))  # λg as in Table 2.2
    corner = circuit.equal_kinks(THESIS_GUIDE, 90, frequency_ghz, kinks, order)
    assert corner.mean_lengths_mm[0] == pytest.approx(printed_mm, abs=0.05)


def test_capacitive_windows_against_the_note_under_table_3_2():
    frequencies_ghz = THESIS_GUIDE.frequency_ghz([107.66, 94.32])  # λg as in Table 2.2
    corner = circuit.two_frequency_windows(THESIS_GUIDE, 90, *frequencies_ghz, "capacitive")
    assert corner.input_windows[0].spacing_mm == pytest.approx(53.51, abs=0.1)
    assert corner.mean_lengths_mm[0] == pytest.approx(40.16, abs=0.1)


def test_response_is_lossless_and_reciprocal():
    corner = Kinked("E", (20, 50, 30), (17, 31))
    s = circuit.respond(THESIS_GUIDE, corner, np.linspace(3, 5, 9)).s
    assert np.abs(s.conj().transpose(0, 2, 1) @ s - np.eye(2)).max() < 1e-12


@pytest.mark.parametrize(
    "geometry", [Mitre("E", 90, 25), Kinked("H", (90,), ()), Kinked("E", (90,), (), (25,))]
)
def test_parts_without_a_1954_theory_are_refused(geometry):
    assert not circuit.covers(geometry)
    with pytest.raises(InputError, match="full-wave"):
        circuit.respond(THESIS_GUIDE, geometry, 4)


@pytest.mark.parametrize(
    ("design", "arguments", "error", "message"),
    [
        (circuit.equal_kinks, (90, 4, 3, 6), InputError, "multiple"),
        (circuit.equal_kinks, (90, 4, 1, 1), InputError, "2 to 24 kinks"),
        (circuit.equal_kinks, (90, 2, 2, 1), InputError, "cutoff"),
        (circuit.equal_kinks, (float("nan"), 4), InputError, "bend angle"),
        (circuit.equal_kinks, (180, 5.1, 12, 1), UnbuildableError, "overlap"),
        (circuit.two_frequency_kinks, (90, 3.8, 4.2, 5), InputError, "even"),
        (circuit.binomial_windows, (90, 4, 3), InputError, "even"),
        (circuit.circular, (180, 4.9, 1), UnbuildableError, "inner wall"),
    ],
)
def test_impossible_requests_say_why(design, arguments, error, message):
    with pytest.raises(error, match=message):
        design(THESIS_GUIDE, *arguments)
