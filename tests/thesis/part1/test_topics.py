"""The simulated experiments against an independent field solution of the same parts."""

import pytest

from handbook.thesis.part1 import topics


def test_frequencies_at_which_the_equal_kinks_are_really_matched():
    expected = {"quarter_wave": 4215, "two": 4096, "three": 4262, "four": 4350}
    assert topics.equal_kinks_measured().facts["matched_mhz"] == pytest.approx(expected, abs=2)


def test_least_susceptance_of_the_square_h_corner():
    facts = topics.narrowed_corners().facts
    assert facts["least_susceptance"] == pytest.approx(0.805, abs=0.001)
    assert facts["least_at"] == pytest.approx(0.91, abs=0.01)


def test_stub_of_the_series_junction():
    assert topics.y_junction_corner().facts["exact_stub_cm"] == pytest.approx(4.856, abs=0.001)
