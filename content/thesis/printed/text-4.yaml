inner_angle: {section: "4.4", what: "Inner kinks of the binomial corner", printed: "28", unit: °, format: .2f, because: &digits "The printed digits."}
outer_angle: {section: "4.4", what: "Outer kinks of the binomial corner", printed: "17", unit: °, format: .2f, because: *digits}
two_frequency_gain: {section: "4.5", what: "Measured bandwidth of the two-frequency corner over equal kinks", printed: "3", format: .2f, because: *digits}
binomial_gain: {section: "4.5", what: "Measured bandwidth of the binomial corner over equal kinks", printed: "5", format: .2f, because: *digits}
exponent: {section: "4.6", what: "Power of the angle to which B/Y0 is proportional below 30°", printed: "1", format: .2f, because: "Stated in words, as roughly proportional: half a unit."}
susceptance: {section: "4.6", what: "B/Y0 of a 30° kink at 4000 MHz", printed: "0.104", format: .4f, tolerance: 0.0015, because: "A difference of two terms, each worked to three decimals, then cut short."}
reflection: {section: "4.6", what: "Its reflection coefficient", printed: "0.052", format: .4f, tolerance: 0.001, because: "About half that of the susceptance."}
