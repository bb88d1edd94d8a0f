title: Losses of the bends alone, polyethylene line
inputs: {Wire: "1.4 mm copper in polyethylene, 4.8 mm across", Wavelength: 7.5 cm in air and 6.844 cm on the line, Length: 210 cm}
note: >-
  From the impedances printed in Table 9.2, less the line's loss and half the reflector's (eqs. 9.27 to 9.29).
  The printed reflections keep their digits, but are brought to one power of ten.
columns:
  - {key: angle_deg, heading: $\theta$, unit: °, role: input}
  - {key: loss_db, heading: $L_c$, unit: dB, format: .2f, tolerance: 0.06, because: "A slide rule gives the sum of four complex terms to about 0.7 %."}
  - {key: reflection_per_mille, heading: "$|r'|^2$", unit: 10⁻³, format: .2f, tolerance: 0.03, relative: 0.15, because: "The square of the small difference B − C, whose terms are good to about 0.005."}
  - {key: reflection_db, heading: "$L_r'$", unit: dB, format: .4f, tolerance: 0.00013, relative: 0.15, because: "The square of the small difference B − C, whose terms are good to about 0.005."}
rows: |
  30 | 0.145 | 3.84 | 0.0167
  47 | 0.312 | 1.99 | 0.00865
  75 | 0.914 | - | -
  90 | 1.47 | 6.66 | 0.029
  120 | 2.09 | 45.8 | 0.199
