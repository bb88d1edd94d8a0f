title: Response of the two-frequency corner with four kinks
inputs: {Guide: 58 × 29 mm, Matched at: 3700 and 4200 MHz}
note: >
  With the thesis's own guide wavelengths and kink coefficients.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: wavelength_cm, heading: $\lambda_g$, unit: cm, format: .3f, role: input}
  - {key: susceptance, heading: $B/Y_0$, format: .3f, tolerance: 0.0015, because: "A difference of two terms, each worked to three decimals, then cut short."}
  - {key: line_cm, heading: "$l'$", unit: cm, format: .4f, tolerance: 0.001, because: "The fourth decimal is set small, as doubtful: one unit of the third."}
  - {key: pair_impedance, heading: '$Z_i/Z_0$', format: .3f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: pair_deg, heading: '$\beta_{i1}$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: impedance, heading: '$Z_{i3}/Z_0$', format: .3f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: phase_deg, heading: '$\beta_{i3}$', unit: °, format: .1f, tolerance: 1, because: "Up to four phases added, each good to a few tenths of a degree, or a whole degree printed."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3600 | 11.979 | 0.046 | 0.2920 | 1.003 | 83.7° | 1.007 | 287° | 1.015
  3700 | 11.324 | 0.050 | 0.2924 | 1.000 | 88.5° | 1.000 | 304° | 1.000
  3800 | 10.766 | 0.054 | 0.2928 | 0.995 | 93.1" | 0.986 | 320° | 1.01 %
  3900 | 10.277 | 0.057 | 0,2932 | 0.990 | 97.5° | 0.977 | 335° | 1.020
  4000 | 9.832 | 0.060 | 0.2932 | 0.985 | 101.9° | 0.938 | 350° | 1.020
  4100 | 9.432 | 0.063 | 0.2941 | 0.979 | 106.3° | 1.080 | 365° | 1015
  4200 | 9.059 | 0.066 | 0.294 5 | 0.973 | 110.7° | 1,000 | 380. | 1000
  4300 | 8.739 | 0.070 | 0.2952 | 0.965 | 114.7* | 0.981 | 394" | 1.022
