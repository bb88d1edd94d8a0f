- {rows: ["3600"], columns: [vswr], status: disagrees, cause: "The row's own T, 0.988, gives 1.25."}
- {rows: ["3700"], columns: [half_deg], status: disagrees, cause: &whole "The phases are printed to whole degrees, most of them cut short, and this one falls just over a degree short."}
- {rows: ["4000"], columns: [phase_deg], status: disagrees, cause: *whole}
- rows: ["3900", "4000"]
  columns: [impedance]
  status: disagrees
  cause: Either side of an image stop band, where the impedance magnifies phases cut to whole degrees.
- rows: ["4200"]
  columns: [impedance, transmission, vswr]
  status: disagrees
  cause: The row's own phases give 1.097 by eq. 3.23. T and the VSWR are computed from 1.047, so the slip is in the calculation.
- {rows: ["4200", "4300"], columns: [window], status: disagrees, cause: "Just over one unit of the last decimal low: the constant of the window was probably cut short too."}
