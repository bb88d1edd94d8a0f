- rows: ["75"]
  columns: [b_im]
  status: misread
  corrected: "-1.143"
  cause: >-
    One of two equal digits is dropped. B = A·Zs needs −1.143.
- rows: ["75"]
  columns: [c_re, c_im]
  status: disagrees
  cause: >-
    The real and imaginary parts have changed places. The thesis seems to have computed with them
    so, for it leaves this row's reflection blank.
- rows: ["75"]
  columns: [loss_db]
  status: disagrees
  cause: >-
    A, B and C as they are printed, with both slips, give 1.75 dB. The impedances give 0.4 dB more
    than the table.
- rows: ["120"]
  columns: [b_re, b_im]
  status: disagrees
  cause: >-
    The real and imaginary parts have changed places, in print only: L follows from B = −0.037
    − j0.741.
- rows: ["120"]
  columns: [c_im]
  status: disagrees
  cause: >-
    The j is read as a 1, so the thesis has −0.920. That is still 3 % short of A/Zf.
- rows: ["120"]
  columns: [reflection_per_mille, reflection_db]
  status: disagrees
  cause: >-
    A slip in the calculation. The printed matrix, with B put in order, gives 38·10⁻³.
