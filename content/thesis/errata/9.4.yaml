- rows: ["30"]
  columns: [tanh_re, attenuation_db]
  status: disagrees
  cause: >-
    The angle of the root is 1° off. The attenuation follows from the printed tanh θ.
- rows: ["120"]
  columns: [impedance_deg]
  status: misread
  corrected: "-14.05"
  cause: >-
    The j of the exponent is read as a 3.
