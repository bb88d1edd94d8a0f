title: Matrix and losses of the bends in the polyethylene line
inputs: {Wire: "1.4 mm copper in polyethylene, 4.8 mm across", Wavelength: 7.5 cm in air and 6.844 cm on the line, Length: 210 cm}
note: >-
  From the impedances printed in Table 9.2, by eqs. 9.20, 9.21, 9.25 and 9.26. Line and reflector are included.
  The printed reflections keep their digits, but are brought to one power of ten.
columns:
  - {key: angle_deg, heading: $\theta$, unit: °, role: input}
  - {key: a_re, heading: Re $A$, format: .3f, tolerance: 0.02, because: &polar "Complex roots by slide rule, through polar form and back: about 1° and 1 %."}
  - {key: a_im, heading: Im $A$, format: .3f, tolerance: 0.02, because: *polar}
  - {key: b_re, heading: Re $B$, format: .3f, tolerance: 0.02, because: *polar}
  - {key: b_im, heading: Im $B$, format: .3f, tolerance: 0.02, because: *polar}
  - {key: c_re, heading: Re $C$, format: .3f, tolerance: 0.02, because: *polar}
  - {key: c_im, heading: Im $C$, format: .3f, tolerance: 0.02, because: *polar}
  - {key: loss_db, heading: $L$, unit: dB, format: .2f, tolerance: 0.06, because: "A slide rule gives the sum of four complex terms to about 0.7 %."}
  - {key: reflection_per_mille, heading: '$|r|^2$', unit: 10⁻³, format: .2f, tolerance: 0.03, relative: 0.15, because: "The square of the small difference B − C, whose terms are good to about 0.005."}
  - {key: reflection_db, heading: $L_r$, unit: dB, format: .4f, tolerance: 0.00013, relative: 0.15, because: "The square of the small difference B − C, whose terms are good to about 0.005."}
rows: |
  30 | 0.513 | -0.099 | 0.041 | -0.810 | 0.103 | -0.930 | 1.055 | 3.56 | 0.0155
  47 | 0.377 | -0.132 | 0.036 | -0.890 | 0.079 | -0.980 | 1.222 | 1.84 | 0.008
  75 | 0.233 | -0.251 | -0.023 | -1.43 | 0.882 | -0.125 | 1. 824 | - | -
  90 | 0.650 | -0.215 | 0.101 | -0.740 | 0.259 | -0.872 | 2.380 | 6.17 | 0.0268
  120 | 0.582 | -0.294 | -0.741 | -0.037 | 0.471 | -10.920 | 3.000 | 42.5 | 0.185
