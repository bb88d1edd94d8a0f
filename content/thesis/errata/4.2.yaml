- rows: ["3400", "3700", "4000", "4300", "4600"]
  columns: [inner, inner_line_cm, outer_line_cm]
  status: disagrees
  cause: The thesis's coefficients for 28° and 17° are not printed. Its B and l′ imply ones that differ from the closed form by up to a few per cent, as if read off a graph.
- {rows: ["3400", "4600"], columns: [admittance], status: disagrees, cause: Follows from the larger B1.}
- {rows: ["3400"], columns: [outer], status: misread, corrected: "0.018", cause: A comma for the point.}
- rows: ["3400"]
  columns: [tangent_squared, vswr]
  status: disagrees
  cause: The tangent is ten times too small, and the VSWR is computed from it, so the slip is in the calculation. The corner is better there than the thesis thought.
