title: Measured VSWR of mitred 90° corners
inputs: {Guide: 58 × 29 mm}
note: >
  The gaps were found by trial: $c/d_0 = 0.615$ in the E plane and $2/3$ in the H plane.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: e_vswr, heading: "$\\sigma$, E plane", format: .2f, role: measured}
  - {key: h_vswr, heading: "$\\sigma$, H plane", format: .2f, role: measured}
rows: |
  3800 | 1.08 | 1.02
  3900 | 1.04 | 1.04
  4000 | 1.03 | 1.06
  4100 | 1.04 | 1.07
  4200 | 1.06 | 1.09
  4300 | 1.1 | 1.1
