title: Response of the binomial corner with two windows
inputs: {Guide: 58 × 29 mm, Matched at: 4000 MHz}
note: >
  With the thesis's own guide wavelengths and kink coefficients.
columns:
  - {key: frequency_mhz, heading: $f$, unit: MHz, role: input}
  - {key: susceptance, heading: $B/Y_0$, format: .4f, tolerance: 0.001, because: "A difference of two terms, each good to half a unit of the third decimal."}
  - {key: window, heading: "$B'/Y_0$", format: .4f, tolerance: 0.001, because: "It is scaled from the kink's susceptance, and is as good."}
  - {key: pair_admittance, heading: '$Y_{i1}/Y_0$', format: .4f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: pair_deg, heading: '$\beta_{i1}$', unit: °, format: .2f, tolerance: 0.3, because: "Three-figure lengths and susceptances fix a phase to a few tenths of a degree."}
  - {key: admittance, heading: '$Y_{i2}/Y_0$', format: .4f, relative: 0.003, because: "A root of a ratio of terms worked to three figures."}
  - {key: tangent_squared, heading: '$\tan^2(\beta_{i2}/2)$', format: .4f, relative: 0.03, because: "The effect of half a degree in the phase, over most of the band."}
  - {key: transmission, heading: $T$, format: .5f, tolerance: 0.0001, because: "One unit of the fourth decimal, to which the image parameters carry it."}
  - {key: vswr, heading: $\sigma$, format: .3f, tolerance: 0.005, because: "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
rows: |
  3600 | 0.1731 | 0.0947 | 0.9486 | 68.40° | 0.9618 | 8.7957 | 0.9995 | 1.04 8
  3700 | 0.1882 | 0.089 | 0.9584 | 72.36° | 0.9831 | 4.4617 | 0.9998 | 1.026
  3800 | 0.2021 | 0.0851 | 0.9714 | 76.10° | 0.9924 | 2.6284 | 0.99996 | 1.016
  3900 | 0.2178 | 0.0813 | 0.9847 | 79.74° | 0.9979 | 1.6636 | 1.0000 | 1.000
  4000 | 0.2334 | 0.0778 | 1.0000 | 83.35° | 1.0000 | 1.0808 | 1.0000 | 1.000
  4100 | 0.2497 | 0.074€ | 1.0173 | 86.92° | 0.9971 | 0.7107 | 1.0000 | 1.000
  4200 | 0.2669 | 0.071₫ | 1.0377 | 90.59° | 0.9916 | 0.4556 | 0.99994 | 1.01 4
  4300 | 0.2834 | 0.0691 | 1.0593 | 93.99° | 0.9792 | 0.2913 | 0.9997 | 1.031
