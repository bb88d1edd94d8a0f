title: Response of four equal kinks of order 3
inputs: {Guide: 58 × 29 mm, Kinks: 4 × 22.5°, Order: "3"}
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
  3700 | 0.050 | 0.292 | 3.729 | 1.0285 | -0.4559 | 468.5° | 0.99929 | 1.055
  3800 | 0.054 | 0.293 | 3.731 | 1.0328 | -0.5479 | 492.90 | 0.99944 | 1.04
  3900 | 0.057 | 0.293 | 3.731 | 1.0377 | -0.6389 | 518.8° | 0.99982 | 1.022
  4000 | 0.060 | 0.294 | 3.733 | 1.0433 | -0.7071 | 540.0° | 1.00000 | 1.000
  4100 | 0.063 | 0.294 | 3.733 | 1.0510 | -0.7740 | 563. 1° | 0.99962 | 1.04 0
  4200 | 0.066 | 0,295 | 3.736 | 1.0626 | -0.8346 | 586.3° | 0.99807 | 1.092
  4300 | 0.070 | 0.295 | 3.735 | 1.0781 | -0.8824 | 607.7° | 0.99516 | 1.149
