"""Part II of the thesis: wire-mesh guide and the Goubau line."""

from handbook.thesis.part2 import bend_tables, mesh_tables

AUDITED = (
    mesh_tables.table_8_1,
    mesh_tables.table_8_2,
    mesh_tables.claims_8,
    bend_tables.table_9_1,
    bend_tables.table_9_2,
    bend_tables.table_9_3,
    bend_tables.table_9_4,
    bend_tables.table_9_5,
    bend_tables.table_9_6,
    bend_tables.table_9_7,
    bend_tables.table_9_8,
    bend_tables.claims_9,
    bend_tables.claims_10,
)
TOPICS = ()
