title: Bends in the enamelled line, shorted and open
inputs: {Wire: 1.6 mm copper with 0.05 mm of enamel, Wavelength: 8.74 cm, Length: 174 cm}
note: Each impedance is recomputed from the VSWR and the minimum beside it, by eq. 9.30.
columns:
  - {key: angle_deg, heading: $\theta$, unit: °, role: input}
  - {key: vswr_short, heading: $\sigma_s$, format: .3f, role: measured}
  - {key: xmin_short_cm, heading: '$x_s$', unit: cm, format: .3f, role: measured}
  - {key: zs_re, heading: Re $Z_s$, format: .3f, tolerance: 0.02, relative: 0.01, because: &chart "Most values end in 0 or 5, as if read from a Smith chart: a fifth of a division, and 1 %."}
  - {key: zs_im, heading: Im $Z_s$, format: .3f, tolerance: 0.02, relative: 0.01, because: *chart}
  - {key: vswr_open, heading: $\sigma_f$, format: .3f, role: measured}
  - {key: xmin_open_cm, heading: '$x_f$', unit: cm, format: .3f, role: measured}
  - {key: zf_re, heading: Re $Z_f$, format: .3f, tolerance: 0.02, relative: 0.01, because: *chart}
  - {key: zf_im, heading: Im $Z_f$, format: .3f, tolerance: 0.02, relative: 0.01, because: *chart}
rows: |
  5 | 5.67 | 0.942 | 0.285 | -0.75 | 5.51 | 3.148 | 0.435 | 1.125
  8 | 4.81 | 0.961 | 0.335 | -0.76 | 4.15 | 3.167 | 0.53 | 1.02
  28 | 3.80 | 1.335 | 0.745 | -1.170 | 3.91 | 3.831 | 0.295 | 3.85
  36 | 4.76 | 1.232 | 0.77 | -0.935 | 2,26 | 3.372 | 0.675 | 0.615
  53 | 2.00 | 1.149 | 0.850 | -0.625 | 1.925 | 3.307 | 0.80 | 0.56
  70 | 2.21 | 0.947 | 0.660 | -0.565 | 1.84 | 2.943 | 1.13 | 0.645
  90 | 1.95 | 1.009 | 0.815 | -0.570 | 1.97 | 3.030 | 1.02 | 0.70
