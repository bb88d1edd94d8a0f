title: Response of four equal kinks of order 1
inputs: {Guide: 58 × 29 mm, Kinks: 4 × 22.5°, Order: "1"}
note: >
  With the thesis's own guide wavelengths, kink coefficients and spacing.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: susceptance, heading: $B/Y_0$, format: .3f, tolerance: 0.0015, because: "A difference of two terms, each worked to three decimals, then cut short."}
  - {key: line_cm, heading: "$l'$", unit: cm, format: .3f, tolerance: 0.001, because: "One unit of the last decimal."}
  - {key: spacing_cm, heading: $l_0$, unit: cm, format: .3f, tolerance: 0.003, because: "A sum of three lengths, each good to one unit of the last decimal."}
  - {key: impedance, heading: '$Z_i/Z_0$', format: .4f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: cosh, heading: $\cosh\theta_i$, format: .4f, tolerance: 0.002, because: "The effect of 0.003 cm in the spacing."}
  - {key: phase_deg, heading: '$4\beta_i$', unit: °, format: .1f, tolerance: 1, because: "Up to four phases added, each good to a few tenths of a degree, or a whole degree printed."}
  - {key: transmission, heading: $T$, format: .5f, tolerance: 0.0001, because: "One unit of the fourth decimal, to which the image parameters carry it."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3700 | 0.050 | 0.292 | 1.272 | 1.0405 | 0.7772 | 155.9° | 0.99973 | 1.033
  3800 | 0.054 | 0.293 | 1.274 | 1.0419 | 0.7542 | 164.1° | 0.99987 | 1.023
  3900 | 0.057 | 0.293 | 1.274 | 1.0427 | 0.7316 | 171.8° | 0.99996 | 1.013
  4000 | 0.060 | 0.294 | 1.276 | 1.0433 | 0.7073 | 180.0° | 1.00000 | 1.000
  4100 | 0.063 | 0.294 | 1.276 | 1.0441 | 0.6836 | 187.4 | 0.99997 | 1.011
  4200 | 0.066 | 0.295 | 1.278 | 1.0448 | 0.6577 | 195.4° | 0.99986 | 1.023
  4300 | 0.070 | 0.295 | 1.278 | 1.0464 | 0.6345 | 202.4° | 099970 | 1.035
