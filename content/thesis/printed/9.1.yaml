title: Attenuation of the two straight lines, and loss of the reflector
note: The slope and twice the intercept of the lines in Fig. 9.12, whose points are lost.
columns:
  - {key: wire, heading: Coating, role: label}
  - {key: attenuation_db_per_m, heading: $\alpha$, unit: dB/m, format: .3f, role: measured}
  - {key: reflector_db, heading: $L_s$, unit: dB, format: .2f, role: measured}
rows: |
  Polyethylene | 0.111 | 1.34
  Enamel | 0.152 | 0.87
