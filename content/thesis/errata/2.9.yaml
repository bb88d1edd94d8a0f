- {rows: [n2m1], columns: [length_cm], status: misread, corrected: "3.763", cause: A comma for the point.}
- rows: [n4m1, n4m2]
  columns: [length_cm]
  status: disagrees
  cause: Both are exactly 0.1 cm short, as if b tan(φ/2) had been taken as 0.477 cm and not 0.577 cm.
- rows: [n2m1, n3m1, n4m1]
  columns: [width_mhz]
  status: disagrees
  cause: Probably read off a curve drawn through a few points. For three and four kinks its lower edge lies outside the tabulated range.
- rows: [n4m2]
  columns: [width_mhz]
  status: disagrees
  cause: The hump below the band stays just under 1.05, so the band runs on to cutoff. The thesis probably ends it where its curve ends.
