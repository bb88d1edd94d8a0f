title: Approximate bandwidth of binomial windows at VSWR 1.05
inputs: {Guide: 58 × 29 mm, Matched at: 4000 MHz}
note: >
  The corner has $n - 1$ windows. Every reflection is held constant over the band, so real
  corners are much narrower.
row_names: [1, 3, 5, 7]
columns:
  - {key: degree, heading: $n$, role: input}
  - {key: width_mhz, heading: "$\\Delta f$, theory", unit: MHz, format: .0f, tolerance: 20, because: "Each edge of the band is read off a graph to about 10 MHz."}
  - {key: width_percent, heading: Theory, unit: "%", format: .2f, tolerance: 0.5, because: "The 20 MHz of the width, over 4000 MHz."}
rows: |
  - | 300 | 7.5
  3 | 1300 | 32.5
  5 | 1800 | 45.0
  7 | 2090 | 52.2
