title: Matrix and losses of the bends in the enamelled line
inputs: {Wire: 1.6 mm copper with 0.05 mm of enamel, Wavelength: 8.74 cm, Length: 174 cm}
note: >-
  From the impedances printed in Table 9.6, by eqs. 9.20, 9.21 and 9.26. Line and reflector are included.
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
rows: |
  5 | 0.785 | -0.105 | 0.122 | -0.634 | 0.140 | -0.640 | 1.436 | 0.0605
  8 | 0.761 | -0.141 | 0.148 | -0.628 | 0.20 | -0.654 | 1.679 | 0.566
  28 | 0.489 | -0.246 | 0.091 | -0.755 | 0.305 | -11.52 | 3.725 | 68.8
  36 | 0.689 | -0.358 | 0.236 | -o.895 | 0.340 | -0.811 | 3.85 | 11.0
  53 | 0.805 | -0.466 | 0.427 | -0.877 | 0.437 | -0.862 | 4.77 | 0.0265
  70 | 0.974 | -0.345 | 0.355 | -a617 | 0.515 | -0.595 | 4.624 | 2.28
  90 | 0.899 | -0.383 | 0.528 | -0.842 | 0.425 | -0.67 | 5.065 | 36.2
