"""The measured values and the statements that these tests name are those of chapters 8 to 11."""

import numpy as np
import pytest

from handbook.exhibits import Chart, Origin
from handbook.thesis.part2 import TOPICS

FIGURES = "8.6 8.7 9.3 9.12 9.14 10.2 10.5 10.6 10.11 10.12 10.13 10.16 10.18 10.20"


@pytest.fixture(scope="module")
def materials():
    return {topic.__name__: topic() for topic in TOPICS}


@pytest.fixture(scope="module")
def exhibits(materials):
    return {one.id: one for material in materials.values() for one in material.exhibits}


def test_every_table_and_curve_is_there_under_its_number(exhibits):
    tables = ["T8.1", "T8.2", *(f"T9.{number}" for number in range(1, 9))]
    assert {*tables, *(f"F{number}" for number in FIGURES.split())} <= exhibits.keys()


def test_every_series_is_finite_and_declared(exhibits):
    for chart in (one for one in exhibits.values() if isinstance(one, Chart)):
        for series in (series for panel in chart.panels for series in panel.series):
            assert series.x.shape == series.y.shape
            assert np.isfinite(series.y).all()
            assert series.origin in chart.origins


def test_the_wire_model_is_within_2_db_of_every_measurement(materials):
    facts = materials["wire_errors"].facts
    assert facts["count"] == 5 + 7 + 5
    assert facts["worst_db"] < 2
    assert facts["worst_case"] == "Loss of 70°, enamel"
    assert facts["convergence_db"] < 0.05


def test_the_model_finds_the_measured_best_lengths(materials):
    facts = materials["wire_plates"].facts
    assert (facts["plate_mm"], facts["stub_mm"]) == pytest.approx((27, 24), abs=3)


def test_a_plate_always_helps_and_a_stub_only_at_a_sharp_bend(exhibits):
    gains = exhibits["F10.13"].panels[1].series
    plate, stub = (series.y for series in gains if series.origin is Origin.WIRE_MODEL)
    assert (plate > 0).all()
    assert stub[0] < 0 < plate[-1] < stub[-1]


def test_the_cavity_is_matched_at_critical_coupling(exhibits):
    critical = exhibits["F8.6"].panels[0].series[1]
    np.testing.assert_allclose(np.hypot(critical.x - 0.5, critical.y), 0.5)
