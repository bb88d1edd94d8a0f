"""Part II of the thesis: wire-mesh guide and the Goubau line, and the conclusions of both parts."""

from handbook.thesis.part2 import bend_tables, mesh_tables, wire_figures
from handbook.thesis.part2.bend_figures import bend_measurements
from handbook.thesis.part2.conclusions import thesis_conclusions
from handbook.thesis.part2.goubau_charts import goubau_line
from handbook.thesis.part2.mesh_figures import wire_mesh
from handbook.thesis.part2.setups import line_setups
from handbook.thesis.part2.wire_cases import wire_errors

AUDITED = (
    mesh_tables.table_8_1,
    mesh_tables.table_8_2,
    mesh_tables.claims_8,
    *bend_tables.TABLES,
    bend_tables.claims_9,
    bend_tables.claims_10,
)
TOPICS = (
    line_setups,
    wire_mesh,
    goubau_line,
    bend_measurements,
    wire_errors,
    wire_figures.wire_bends,
    wire_figures.wire_plates,
    wire_figures.wire_angles,
    wire_figures.wire_tee,
    thesis_conclusions,
)
