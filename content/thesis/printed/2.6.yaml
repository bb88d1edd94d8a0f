title: Response of four equal kinks of order 2
inputs: {Guide: 58 × 29 mm, Kinks: 4 × 22.5°, Order: "2"}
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
  3700 | 0.050 | 0.292 | 2.501 | 1.0259 | 0.2066 | 312.2° | 0.99964 | 1.039
  3800 | 0.054 | 0.293 | 2.503 | 1.0276 | 0.1365 | 328.5° | 0.99980 | 1.028
  3900 | 0.057 | 0.293 | 2.503 | 1.0290 | 0.0689 | 344.1° | 0.99994 | 1.01 <u>5</u>
  4000 | 0.060 | 0.294 | 2.505 | 1.0307 | 0.0000 | 360.0 | 1.00000 | 1.000
  4100 | 0.063 | 0.294 | 2.505 | 1.0321 | -0.0661 | 375.1° | 0.99993 | 1.011
  4200 | 0.066 | 0.295 | 2.507 | 1.0339 | -0.1346 | 382.9° | 0.99971 | 1.035
  4300 | 0.070 | 0.295 | 2.507 | 1.0 363 | -0.1955 | 404.2° | 0.99938 | 1.051
