title: Response of a circular E bend of radius 5.69 cm
inputs: {Guide: 58 × 29 mm, Bend: 90°}
note: >
  Recomputed with Marcuvitz's constants. The printed table takes $Z_0'/Z_0 - 1$ ten times too
  large, and the wavelength, the phase and the VSWR inherit that.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: wavelength_cm, heading: $\lambda_g$, unit: cm, format: .2f, role: input}
  - {key: bend_wavelength_cm, heading: '$\lambda_g''$', unit: cm, format: .2f, tolerance: 0.015, because: "A product of two numbers cut short at their last decimal."}
  - {key: impedance, heading: "$Z_0'/Z_0$", format: .4f, tolerance: 0.001, because: &cut "One unit of the last decimal, since the table cuts digits off and does not round."}
  - {key: reactance, heading: $X/Z_0$, format: .4f, tolerance: 0.001, because: *cut}
  - {key: phase_deg, heading: '$\theta$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3600 | 11.97 | 12.07 | 1.008 | 0.008 | 266.6 | 1.015
  3700 | 11.32 | 11.28 | 0.996 | 0.009 | 285.4 | 1.016
  3800 | 10.76 | 10.59 | 0.984 | 0.011 | 303.8 | 1.019
  3900 | 10.27 | 9.99 | 0.972 | 0.012 | 322.2 | 1.013
  4000 | 9.83 | 9.43 | 0.959 | 0.013 | 341.2 | 1.000
  4100 | 9.43 | 8.92 | 0.946 | 0.015 | 360.5 | 1.032
  4200 | 9.05 | 8.45 | 0.931 | 0.016 | 380.8 | 1.081
  4300 | 8.73 | 8.04 | 0.920 | 0.018 | 400.4 | 1.136
