inductive_l01: {section: "3.4", what: "Spacing l01 under Table 3.1", printed: "2 .8646", unit: cm, format: .4f, tolerance: 0.003, because: &sum "A sum of three lengths, each good to one unit of the third decimal."}
inductive_l02: {section: "3.4", what: "Spacing l02 under Table 3.1", printed: "3.6328", unit: cm, format: .4f, tolerance: 0.003, because: *sum}
inductive_attenuation: {section: "3.4", what: "Image attenuation at 4300 MHz under Table 3.1", printed: "0 9.0152", unit: Np, format: .4f, tolerance: 0.002, because: "At the edge of a stop band it moves this much for 0.003 cm of spacing."}
capacitive_mean1: {section: "3.4", what: "Mean length from window to kink under Table 3.2", printed: "5.351", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
capacitive_mean2: {section: "3.4", what: "Mean length between the kinks under Table 3.2", printed: "1.016", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
capacitive_l1: {section: "3.4", what: "Inner wall l1 under Table 3.2", printed: "4.750", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
capacitive_l2: {section: "3.4", what: "Inner wall l2 under Table 3.2", printed: "2.814", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
capacitive_l01: {section: "3.4", what: "Spacing l01 under Table 3.2", printed: "5.3 183", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
capacitive_l02: {section: "3.4", what: "Spacing l02 under Table 3.2", printed: "4. 100", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
capacitive_constant: {section: "3.4", what: "Window constant C′ under Table 3.2", printed: "2.1 82", unit: cm, format: .3f, tolerance: 0.011, because: "The 0.001 of a susceptance, times the guide wavelength."}
vswr_error: {section: "3.4", what: "Error in VSWR from 0.5 % in the circuit constants", printed: "1", unit: "%", format: .2f, relation: at most, because: &digits "The printed digits."}
two_frequency_gain: {section: "3.5", what: "Measured bandwidth of the two-frequency corner over the plain one", printed: "2", format: .2f, because: *digits}
binomial_gain: {section: "3.5", what: "Measured bandwidth of the binomial corner over the plain one", printed: "3.5", format: .2f, because: *digits}
floor: {section: "3.5", what: "Lowest VSWR reached with windows", printed: "1.03", role: measured}
square_45: {section: "3.7", what: "Square of Ba/Y0 at 45°", printed: "0.09", format: .3f, because: *digits}
square_30: {section: "3.7", what: "Square of Ba/Y0 at 30°", printed: "0.04", format: .3f, tolerance: 0.01, because: "Given as a rough size."}
susceptance_45: {section: "3.7", what: "Rough size of B/Y0 at 45°", printed: "0.2", format: .3f, because: *digits}
susceptance_30: {section: "3.7", what: "Rough size of B/Y0 at 30°", printed: "0.1", format: .3f, because: *digits}
susceptance_22.5: {section: "3.7", what: "Rough size of B/Y0 at 22.5°", printed: "0.05", format: .3f, because: *digits}
