title: Bends in the polyethylene line, shorted and open
inputs: {Wire: "1.4 mm copper in polyethylene, 4.8 mm across", Wavelength: 7.5 cm in air and 6.844 cm on the line, Length: 210 cm}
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
  30 | 10.865 | 1.078 | 0.34 | -1.52 | 8.032 | 2.833 | 0.615 | 0.535
  47 | 7.353 | 1.265 | 0.80 | -2.08 | 7.112 | 3.018 | 0.615 | 0.370
  75 | 4.870 | 1.458 | 2.40 | -2.35 | 3.400 | 3.124 | 0.315 | 0.218
  90 | 4.200 | 0.884 | 0.475 | -0.975 | 3.375 | 2.578 | 0.423 | 0.621
  120 | 4.655 | 0.936 | 0.480 | -1.025 | 2.375 | 2.945 | 0.500 | 0.375
