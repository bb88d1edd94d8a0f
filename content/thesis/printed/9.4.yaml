title: Image parameters of the bends in the polyethylene line
inputs: {Wire: "1.4 mm copper in polyethylene, 4.8 mm across", Wavelength: 7.5 cm in air and 6.844 cm on the line, Length: 210 cm}
note: From the impedances printed in Table 9.2, by eqs. 9.21 and 9.22. The thesis leaves out the 75° bend.
columns:
  - {key: angle_deg, heading: $\theta$, unit: °, role: input}
  - {key: impedance, heading: '$|Z_i|$', format: .3f, tolerance: 0.003, because: "Two moduli, a product and a root by slide rule."}
  - {key: impedance_deg, heading: '$\arg Z_i$', unit: °, format: .2f, tolerance: 0.3, because: "Half the sum of two angles, each read from a slide rule's tangent scale."}
  - {key: tanh_re, heading: 'Re $\tanh\theta_i$', format: .3f, tolerance: 0.01, because: &root "One complex root by slide rule: 0.5 % of a modulus near 2."}
  - {key: tanh_im, heading: 'Im $\tanh\theta_i$', format: .3f, tolerance: 0.01, because: *root}
  - {key: attenuation_db, heading: $\alpha_i$, unit: dB, format: .2f, tolerance: 0.06, because: "As for the insertion loss of Table 9.3."}
rows: |
  30 | 0.935 | -2.26 | 0.398 | -1.62 | 0.925
  47 | 0.95 | -1.51 | 0.899 | -2.16 | 1.192
  90 | 0.904 | -4.38 | 0.605 | -1.039 | 2.365
  120 | 0.842 | -314.05 | 0.850 | -1.041 | 3.060
