title: Equivalent circuit of one 45° E-plane kink
inputs: {Guide: 58 × 29 mm, Kink: 45°}
note: With the thesis's own guide wavelengths and its coefficients 0.51 and 0.385.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: wavelength_cm, heading: $\lambda_g$, unit: cm, format: .3f, role: input}
  - {key: ba, heading: $B_a/Y_0$, format: .4f, tolerance: 0.0005, because: &fourth "The fourth decimal is set small, as doubtful: half a unit of the third."}
  - {key: bb, heading: $B_b/Y_0$, format: .4f, tolerance: 0.0005, because: *fourth}
  - {key: susceptance, heading: $B/Y_0$, format: .4f, tolerance: 0.001, because: "A difference of two terms, each good to half a unit of the third decimal."}
  - {key: line_cm, heading: "$l'$", unit: cm, format: .4f, tolerance: 0.0005, because: *fourth}
rows: |
  3600 | 11.9 79 | 0.2469 | 1.5908 | 0.1731 | 0.6261
  3700 | 11.324 | 0.2612 | 1.5031 | 0.1882 | 0.629 <u>3</u>
  3800 | 10.766 | 0.2743 | 1.4291 | 0.2021 | 0.632₫
  3900 | 10.277 | 0.2871 | 1.3648 | 0.2178 | 0.6359
  4000 | 9.832 | 0.3009 | 1.3052 | 0.2334 | 0.6392
  4100 | 9.432 | 0.3736 | 1.2526 | 0.2491 | 0.642₫
  4200 | 9.059 | 0.3265 | 1.2030 | 0.2662 | 0.646≧
  4300 | 8.739 | 0.3385 | 1.1605 | 0.283± | 0.6498
