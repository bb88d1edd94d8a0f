"""The thesis's own inputs, with which its tables are reproduced."""

import pandas as pd

from handbook.circuit.kink import KinkCircuit
from handbook.thesis.audit import Columns, audited_table
from handbook.waveguide import THESIS_GUIDE

HEIGHT_MM = THESIS_GUIDE.b_mm
MM_PER_CM = 10.0
DESIGN_MHZ = 4000.0


@audited_table("2.2")
def table_2_2(printed: pd.DataFrame) -> Columns:
    kink = KinkCircuit.of_coefficients(0.51, 0.385, HEIGHT_MM, printed.wavelength_cm * MM_PER_CM)
    return {
        "ba": kink.shunt_susceptance,
        "bb": kink.series_susceptance,
        "susceptance": kink.susceptance,
        "line_cm": kink.line_mm / MM_PER_CM,
    }
