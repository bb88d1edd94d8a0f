title: Response of the two-frequency corner with capacitive windows
inputs: {Guide: 58 × 29 mm, Matched at: 3800 and 4100 MHz}
note: >
  With the thesis's own guide wavelengths and kink coefficients.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: window, heading: "$B'/Y_0$", format: .3f, tolerance: 0.001, because: "One unit of the last decimal, which is cut short."}
  - {key: input_impedance, heading: '$Z_{i1}/Z_0$', format: .3f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: output_impedance, heading: '$Z_{i2}/Z_0$', format: .3f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: half_deg, heading: '$\beta_i$', unit: °, format: .1f, tolerance: 1, because: "Up to four phases added, each good to a few tenths of a degree, or a whole degree printed."}
  - {key: short_deg, heading: '$\beta_s$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: open_deg, heading: '$\beta_f$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: impedance, heading: '$Z_{i3}/Z_0$', format: .3f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: phase_deg, heading: '$\beta_{i3}$', unit: °, format: .1f, tolerance: 1, because: "Up to four phases added, each good to a few tenths of a degree, or a whole degree printed."}
  - {key: transmission, heading: $T$, format: .4f, tolerance: 0.001, because: "One unit of the third decimal, to which the image parameters carry it."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3600 | 0.182 | 0.940 | 1.058 | 161° | 59.7° | 62.4° | 0.896 | 445° | 0.988 | 1.22
  3700 | 0.192 | 0.966 | 1.027 | 170° | 64.1° | 65.3° | 0.945 | 471° | 0.997 | 1.11
  3800 | 0.202 | 1.000 | 1.000 | 180° | 6 8.3° | 68.3° | 1.000 | 496° | 1.000 | 1.00
  3900 | 0.212 | 1.027 | 0.963 | 188° | 72.2° | 70.9° | 1.098 | 5 20° | 0.998 | 1.07
  4000 | 0.222 | 1.065 | 0.924 | 197° | 76.0° | 73.7° | 0.616 | 543° | 0.998 | 1.07
  4100 | 0.231 | 1.111 | 0.881 | 207° | 79.6° | 76.7° | 1.000 | 568° | 1.000 | 1.00
  4200 | 0.240 | 1.174 | 0.829 | 214° | 8 3.0° | 79.9° | 1.047 | 592° | 0.998 | 1.07
  4300 | 0.249 | 1.255 | 0.770 | 223° | 85.9° | 8 3.2° | 1.194 | 615° | 0.970 | 1.41
