- rows: [Two-frequency]
  columns: [width_mhz, width_percent]
  status: disagrees
  cause: The hump between the two matches reaches 1.021 and splits the band. The thesis rounds it to 1.020 and counts both halves.
- rows: [Binomial]
  columns: [width_mhz, width_percent]
  status: disagrees
  cause: The printed band is probably cut short by the wrong VSWR at 3400 MHz in Table 4.2.
- rows: [Binomial]
  columns: [length_cm]
  status: disagrees
  cause: Follows from the shorter l′ of Table 4.2.
