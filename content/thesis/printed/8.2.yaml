title: Attenuation of the same guides, from the Q of a cavity
inputs: {Guide: 58 × 29 mm, Frequency: 4000 MHz (assumed)}
note: By eq. 8.20. The thesis does not give the resonant frequency, which matters little.
columns:
  - {key: pitch_mm, heading: Pitch, unit: mm, role: input}
  - {key: unloaded_q, heading: $Q_u$, role: measured}
  - {key: attenuation_db_per_m, heading: $\alpha$, unit: dB/m, format: .2f, tolerance: 0.005, relative: 0.025, because: "Half a unit of the last digit, 1 % for the slide rule, and 1.5 % for any frequency from 3400 to 4000 MHz."}
rows: |
  1 | 1250 | 0.37
  2.3 | 627 | 0.74
  3 | 574 | 0.79
