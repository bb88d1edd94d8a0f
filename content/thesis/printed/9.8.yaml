title: Losses of the bends alone, enamelled line
inputs: {Wire: 1.6 mm copper with 0.05 mm of enamel, Wavelength: 8.74 cm, Length: 174 cm}
note: >-
  From the impedances printed in Table 9.6, less the line's loss and half the reflector's (eqs. 9.27 to 9.29).
  The printed reflections keep their digits, but are brought to one power of ten.
columns:
  - {key: angle_deg, heading: $\theta$, unit: °, role: input}
  - {key: loss_db, heading: $L_c$, unit: dB, format: .2f, tolerance: 0.06, because: "A slide rule gives the sum of four complex terms to about 0.7 %."}
  - {key: reflection_per_mille, heading: "$|r'|^2$", unit: 10⁻³, format: .2f, tolerance: 0.03, relative: 0.15, because: "The square of the small difference B − C, whose terms are good to about 0.005."}
  - {key: reflection_db, heading: "$L_r'$", unit: dB, format: .4f, tolerance: 0.00013, relative: 0.15, because: "The square of the small difference B − C, whose terms are good to about 0.005."}
rows: |
  5 | 0.736 | 0.06425 | 0.000279
  8 | 0.979 | 0.60 | 0.0026
  28 | 3.025 | 71 | 0.308
  36 | 3.15 | 11.7 | 0.0508
  53 | 4.07 | 0.0281 | 0.000122
  70 | 3.294 | 2.42 | 0.0105
  90 | 4.365 | 38.4 | 0.167
