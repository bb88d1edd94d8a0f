- {rows: ["3600"], columns: [impedance], status: misread, corrected: "1.0708", cause: &comma A comma for the point.}
- {rows: ["3900"], columns: [transmission], status: misread, corrected: "0.99983", cause: *comma}
- {rows: ["4100"], columns: [impedance], status: misread, corrected: "1.0000", cause: *comma}
- rows: ["3900", "4000"]
  columns: [input_impedance, output_impedance]
  status: disagrees
  cause: Either side of a narrow image stop band, where the impedances magnify the rounding of the susceptances. They differ by less than 1 %.
- rows: ["4300"]
  columns: [impedance, transmission]
  status: disagrees
  cause: At the edge of an image stop band, where both magnify the rounding of the phases.
