"""The exhibits of Part I's chapters."""

from handbook.thesis.part1.topics.circular import circular_bend
from handbook.thesis.part1.topics.equal import equal_kinks_measured, equal_kinks_theory
from handbook.thesis.part1.topics.graded import graded_kinks, graded_kinks_compared
from handbook.thesis.part1.topics.junction import y_junction_corner
from handbook.thesis.part1.topics.mitres import cut_corners, mitred_corners, narrowed_corners
from handbook.thesis.part1.topics.sections import two_ports
from handbook.thesis.part1.topics.susceptances import irises
from handbook.thesis.part1.topics.windows import window_corners, window_corners_compared

TOPICS = (
    two_ports,
    equal_kinks_theory,
    equal_kinks_measured,
    window_corners,
    window_corners_compared,
    graded_kinks,
    graded_kinks_compared,
    mitred_corners,
    narrowed_corners,
    cut_corners,
    y_junction_corner,
    circular_bend,
    irises,
)
