title: Response of two equal kinks
inputs: {Guide: 58 × 29 mm, Kinks: 2 × 45°, Order: "1"}
note: >
  With the thesis's own guide wavelengths, kink coefficients and spacing.
columns:
  - {key: wavelength_cm, heading: $\lambda_g$, unit: cm, format: .3f, role: input}
  - {key: susceptance, heading: $B/Y_0$, format: .3f, tolerance: 0.0015, because: "A difference of two terms, each worked to three decimals, then cut short."}
  - {key: line_cm, heading: "$l'$", unit: cm, format: .3f, tolerance: 0.001, because: "One unit of the last decimal."}
  - {key: spacing_cm, heading: $l_0$, unit: cm, format: .3f, tolerance: 0.003, because: "A sum of three lengths, each good to one unit of the last decimal."}
  - {key: transmission, heading: $T$, format: .5f, tolerance: 0.0001, because: "One unit of the fourth decimal, to which the image parameters carry it."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  12 | 0.172 | 0.625 | 2.612 | 0.9973 | 1.108
  11 | 0.195 | 0.631 | 2.624 | 0.9989 | 1.068
  10 | 0.226 | 0.638 | 2.638 | 0.99999 | 1.020
  9.832 | 0.233 | 0.639 | 2.640 | 1.0000 | 1.000
  9 | 0.269 | 0.647 | 2.656 | 0.9984 | 1.083
