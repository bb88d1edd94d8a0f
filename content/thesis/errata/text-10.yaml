- rows: ["enamel_g"]
  status: disagrees
  cause: >-
    The printed dimensions and permittivity give 12 % more.
- rows: ["enamel_radius"]
  status: disagrees
  cause: >-
    It follows from a G that is too small, which makes the field wider. The horns were on the safe
    side.
- rows: ["two_kinks"]
  status: misread
  corrected: "-2.5"
  cause: >-
    The decimal point is lost. Three kinks, which the text calls worse, lose 3.4 dB.
