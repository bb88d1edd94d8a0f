- rows: ["12"]
  columns: [line_cm, transmission]
  status: disagrees
  cause: l′ is one unit below that of Table 2.2 at nearly the same wavelength, and 1 − T is a tenth too large. The cause was not found.
- rows: ["10"]
  columns: [susceptance]
  status: disagrees
  cause: Just outside the rounding of a three-decimal calculation.
- rows: ["10"]
  columns: [vswr]
  status: disagrees
  cause: The VSWR is that of T cut to four decimals, 0.9999.
