- rows: ["polyethylene_wavelength"]
  status: disagrees
  cause: >-
    The measured wave is 1.3 % faster than the exact mode. A permittivity of 2.05, or a thinner or
    looser coat, would explain it.
- rows: ["polyethylene_g"]
  status: disagrees
  cause: >-
    The printed dimensions and permittivity give 5 % more.
- rows: ["polyethylene_decay", "polyethylene_attenuation"]
  status: disagrees
  cause: >-
    Goubau's charts are for thin coats. This one reaches 3.4 times the wire's radius, and its exact mode
    is looser and loses less.
- rows: ["enamel_g"]
  status: disagrees
  cause: >-
    The decimal point is lost: §10.2 has 5.23. The printed dimensions and permittivity give 12 %
    more than that.
- rows: ["most_reflection_loss"]
  status: disagrees
  cause: >-
    The text gives 0.01 to 0.1 dB, but the 120° bend of Table 9.5 reflects more.
