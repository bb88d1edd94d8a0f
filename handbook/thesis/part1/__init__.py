"""Part I of the thesis: corners in rectangular waveguide."""

from handbook.thesis.part1.inputs import table_2_2

AUDITED = (table_2_2,)
