title: Response of the two-frequency corner with inductive windows
inputs: {Guide: 58 × 29 mm, Matched at: 3800 and 4100 MHz}
note: >
  With the thesis's own guide wavelengths and kink coefficients. At 4300 MHz the whole corner is
  in an image stop band, and $Z_{i3}$ is the size of a reactance.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: window, heading: "$B'/Y_0$", format: .4f, tolerance: 0.001, because: "It is scaled from the kink's susceptance, and is as good."}
  - {key: input_impedance, heading: '$Z_{i1}/Z_0$', format: .4f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: output_impedance, heading: '$Z_{i2}/Z_0$', format: .4f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: half_deg, heading: '$\beta_i$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: short_deg, heading: '$\beta_s$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: open_deg, heading: '$\beta_f$', unit: °, format: .1f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: impedance, heading: '$Z_{i3}/Z_0$', format: .4f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: phase_deg, heading: '$\beta_{i3}$', unit: °, format: .1f, tolerance: 1, because: "Up to four phases added, each good to a few tenths of a degree, or a whole degree printed."}
  - {key: transmission, heading: $T$, format: .5f, tolerance: 0.0001, because: "One unit of the fourth decimal, to which the image parameters carry it."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3600 | 0.225€ | 0.9398 | 1.1412 | 74.38° | 50.42° | 57.60° | 1,0708 | 256.4° | 0.9957 | 1.142
  3700 | 0.2132 | 0.9496 | 1.0894 | 79.43° | 55.05° | 59.50° | 1.0265 | 273.4° | 0.9993 | 1.053
  3800 | 0.2022 | 1.0000 | 1.0000 | 84.21° | 60.40° | 60.40° | 1.0000 | 289.2° | 1.0000 | 1.000
  3900 | 0.1935 | 1.9002 | 0.5091 | 89.03 | 75.69° | 45.46 | 0.9843 | 304.4° | 0,99983 | 1.02 5
  4000 | 0.1851 | 0.6399 | 1.4599 | 93.15 | 57.44° | 73.32° | 0.9796 | 319.5° | 0.99983 | 1.02€
  4100 | 0.177€ | 0.7363 | 1.2248 | 97.58 | 65.19° | 72.87 | 1,0000 | 334.2° | 1.0000 | 1.000
  4200 | 0.1706 | 0.7562 | 1.1471 | 102.06 | 69.92° | 74.47 | 1.1540 | 349.4° | 0.9993 | 1.053
  4300 | 0.164 € | 0.7586 | 1.0995 | 106.21° | 73.71° | 76.41° | Ĵ0.1244 | 360.0° | 0.9961 | 1.13≧
