"""The whole thesis: every number is accounted for, and every table and curve is shown."""

from collections import Counter

import numpy as np
import pytest

from handbook.exhibits import Chart
from handbook.thesis.overview import concordance
from handbook.thesis.registry import AUDITED, TABLES
from handbook.thesis.topics import TOPICS

# From the thesis itself: how many tables each chapter has, and the numbers of its curves.
TABLE_COUNTS = {2: 9, 3: 5, 4: 3, 5: 1, 6: 1, 8: 2, 9: 8}
CURVES = {
    "1": (4, 8, 9, 10),
    "2": (9, 10, 11, 12, 13, 14, 15, 16),
    "3": (20, 22, 26, 27),
    "4": (7, 9, 13, 14),
    "5": (2, 3, 5, 6, 8, 10, 13, 19, 20, 21, 22),
    "6": (4,),
    "8": (6, 7),
    "9": (3, 12, 14),
    "10": (2, 5, 6, 11, 12, 13, 16, 18, 20),
    "A3": (1, 2),
}
TABLE_IDS = [f"T{c}.{n + 1}" for c, count in TABLE_COUNTS.items() for n in range(count)]
CURVE_IDS = {f"F{chapter}.{number}" for chapter, numbers in CURVES.items() for number in numbers}
DRAWING_IDS = {"F3.19", "F3.21", "F4.6", "F4.8", "F5.12"}


@pytest.mark.parametrize("audited", AUDITED, ids=lambda audited: audited.name)
class TestEverySheet:
    def test_errata_record_exactly_the_differences(self, audited):
        assert audited.faults() == []

    def test_every_tolerance_has_a_reason(self, audited):
        loose = {c.quantity for c in audited.cells if c.quantity.tolerance or c.quantity.relative}
        assert [quantity.key for quantity in loose if not quantity.because] == []

    def test_cells_have_distinct_names(self, audited):
        assert len({(cell.row, cell.quantity.key) for cell in audited.cells}) == len(audited.cells)


def test_all_29_tables_are_audited():
    assert [f"T{table.name}" for table in TABLES] == TABLE_IDS


def test_concordance_lists_every_curve_and_drawing_once():
    facts = concordance().facts
    listed = [figure for group in facts["groups"] for figure in group["figures"]]
    assert sorted(listed) == sorted(CURVE_IDS | DRAWING_IDS)
    assert (facts["curves"], facts["drawings"]) == (48, 5)


def test_topics_make_every_table_curve_and_drawing_once():
    exhibits = [exhibit for topic in TOPICS for exhibit in topic().exhibits]
    counts = Counter(exhibit.id for exhibit in exhibits)
    assert {*TABLE_IDS, *CURVE_IDS, *DRAWING_IDS} - counts.keys() == set()
    assert max(counts.values()) == 1
    for chart in (exhibit for exhibit in exhibits if isinstance(exhibit, Chart)):
        for series in (series for panel in chart.panels for series in panel.series):
            assert len(series.x) == len(series.y), chart.id
            assert np.isfinite(series.y).any(), chart.id
