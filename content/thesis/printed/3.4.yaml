title: Bandwidth of two kinks with windows at VSWR 1.05
inputs: {Guide: 58 × 29 mm}
columns:
  - {key: corner, heading: Corner, role: label}
  - {key: width_mhz, heading: "$\\Delta f$, theory", unit: MHz, format: .0f, tolerance: 20, because: "Each edge of the band is read off a graph to about 10 MHz."}
  - {key: measured_mhz, heading: "$\\Delta f$, measured", unit: MHz, format: .0f, role: measured}
  - {key: width_percent, heading: Theory, unit: "%", format: .2f, tolerance: 0.5, because: "The 20 MHz of the width, over 4000 MHz."}
  - {key: measured_percent, heading: Measured, unit: "%", format: .2f, tolerance: 0.05, because: "One division, rounded."}
rows: |
  No windows | 280 | 200 | 7 | 5
  Two-frequency | 490 | 440 | 12.25 | 11
  Binomial | 740 | 700 | 18.5 | 17.5
