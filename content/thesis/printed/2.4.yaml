title: Response of three equal kinks
inputs: {Guide: 58 × 29 mm, Kinks: 3 × 30°, Order: "1"}
note: >
  With the thesis's own guide wavelengths, kink coefficients and spacing.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: susceptance, heading: $B/Y_0$, format: .3f, tolerance: 0.0015, because: "A difference of two terms, each worked to three decimals, then cut short."}
  - {key: line_cm, heading: "$l'$", unit: cm, format: .3f, tolerance: 0.001, because: "One unit of the last decimal."}
  - {key: spacing_cm, heading: $l_0$, unit: cm, format: .3f, tolerance: 0.003, because: "A sum of three lengths, each good to one unit of the last decimal."}
  - {key: transmission, heading: $T$, format: .5f, tolerance: 0.0001, because: "One unit of the fourth decimal, to which the image parameters carry it."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3700 | 0.084 | 0.400 | 1.715 | 0.99955 | 1.043
  3,800 | 0.091 | 0.402 | 1.719 | 0.99978 | 1.028
  3900 | 0.097 | .0.402 | 1.719 | 0.99995 | 1.014
  4000 | 0.104 | 0.404 | 1.723 | 1.0000 | 1.000
  4100 | 0.110 | 0.405 | 1.725 | 0,99994 | 1.016
  4200 | 0.117 | 0.406 | 1.727 | 0.99971 | 1.035
  4300 | 0.122 | 0,407 | 1.729 | 0.99935 | 1.0 52
