- rows: ["3600", "3700", "3800", "3900", "4000", "4100", "4200", "4300"]
  columns: [bend_wavelength_cm, impedance, phase_deg]
  status: disagrees
  cause: Z0′/Z0 − 1 is taken ten times too large, and the wavelength in the bend and the phase follow from it.
- rows: ["3600", "3700", "3800", "4000", "4200", "4300"]
  columns: [vswr]
  status: disagrees
  cause: Follows from the tenfold error in Z0′/Z0 − 1. At 3700 MHz the printed VSWR does not follow from its own row either.
- rows: ["4000", "4200"]
  columns: [reactance]
  status: disagrees
  cause: The whole column is a few per cent low, which here exceeds the last digit.
