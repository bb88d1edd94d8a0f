title: Attenuation of three wire-mesh guides, by reflection and by image parameters
inputs: {Guide: 58 × 29 mm, Band: near 4000 MHz}
note: >-
  $\alpha_s$ and $\alpha_f$ are by eq. 8.1 with the far end shorted and open, $\bar\alpha$ is their mean, and
  $\alpha_i$ is by eq. 8.8. The VSWRs behind them are not printed.
columns:
  - {key: pitch_mm, heading: Pitch, unit: mm, role: input}
  - {key: open_percent, heading: Open area, unit: "%", format: .1f, tolerance: 0.1, because: "One unit of the last digit."}
  - {key: length_cm, heading: $l$, unit: cm, format: .1f, role: input}
  - {key: wavelength_cm, heading: $\lambda_g$, unit: cm, format: .2f, role: measured}
  - {key: short_db_per_m, heading: $\alpha_s$, unit: dB/m, format: .2f, role: measured}
  - {key: open_db_per_m, heading: $\alpha_f$, unit: dB/m, format: .2f, role: measured}
  - {key: mean_db_per_m, heading: $\bar\alpha$, unit: dB/m, format: .3f, tolerance: 0.0005, because: "The mean of two printed numbers is exact."}
  - {key: tanh_re, heading: 'Re $\tanh\theta$', format: .5f, role: measured}
  - {key: tanh_im, heading: 'Im $\tanh\theta$', format: .4f, role: measured}
  - {key: image_db_per_m, heading: $\alpha_i$, unit: dB/m, format: .3f, tolerance: 0.015, because: "The logarithm of a ratio near 1.1, which a slide rule gives to about 0.003."}
rows: |
  1 | 56.2 | 36.3 | 10.12 | 0.33 | 0.36 | 0.345 | 0.01876 | 0.5597 | 0.35
  2.3 | 71.5 | 36.6 | 10.34 | 0.62 | 0.69 | 0.655 | 0.03556 | 0.5288 | 0.67
  3 | 69.5 | 36.4 | 10.9 | 0.54 | 0.83 | 0.685 | 0.0420 | -0.6957 | 0.63
