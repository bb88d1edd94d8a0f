"""Part I of the thesis: corners in rectangular waveguide.

The ``chapter`` modules recompute what is printed; `topics` draws the figures.
"""

from handbook.thesis.part1 import chapter1, chapter2, chapter3, chapter4, chapter5, chapter6, inputs

AUDITED = (
    chapter1.chapter_1_claims,
    inputs.coefficient_claims,
    chapter2.table_2_1,
    inputs.table_2_2,
    *chapter2.RESPONSE_TABLES,
    chapter2.table_2_8,
    chapter2.table_2_9,
    chapter2.chapter_2_claims,
    chapter3.table_3_1,
    chapter3.table_3_2,
    chapter3.table_3_3,
    chapter3.table_3_4,
    chapter3.table_3_5,
    chapter3.chapter_3_claims,
    chapter4.table_4_1,
    chapter4.table_4_2,
    chapter4.table_4_3,
    chapter4.chapter_4_claims,
    chapter5.table_5_1,
    chapter5.chapter_5_claims,
    chapter6.table_6_1,
    chapter6.chapter_6_claims,
)
