- rows: ["30", "40", "70", "100"]
  columns: [susceptance, line_cm]
  status: disagrees
  cause: &graph The thesis's coefficients for this angle are not printed. Its B and l′ imply ones that differ from the closed form by up to a few per cent, as if read off a graph.
- {rows: ["80", "120"], columns: [susceptance], status: disagrees, cause: *graph}
- {rows: ["70"], columns: [wall_cm, mean_cm], status: disagrees, cause: Follows from the row's shorter l′.}
- {rows: ["100"], columns: [spacing_cm], status: disagrees, cause: Follows from the row's smaller B.}
- rows: ["40"]
  columns: [wall_cm, mean_cm]
  status: disagrees
  cause: The row's own l0 − 2l′ is 1.976, not 1.986, and the mean length carries the slip.
- {rows: ["120"], columns: [line_cm], status: misread, corrected: "0.925", cause: A comma for the point.}
