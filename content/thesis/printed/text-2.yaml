quarter_wave: {section: "2.3", what: "Quarter of a guide wavelength at 4000 MHz", printed: "2.458", unit: cm, format: .3f, because: &digits "The printed digits."}
lengthening: {section: "2.3", what: "How much longer than that two kinks should be apart", printed: "1", unit: mm, format: .2f, because: *digits}
caption_2.3: {section: "2.3", what: "Mean length under Table 2.3", printed: "2.562", unit: cm, format: .3f, tolerance: 0.003, because: &sum "A sum of three lengths, each good to one unit of the last decimal."}
caption_2.4: {section: "2.3", what: "Mean length under Table 2.4", printed: "1.692", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
caption_2.5: {section: "2.3", what: "Mean length under Table 2.5", printed: "1.265", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
caption_2.6: {section: "2.3", what: "Mean length under Table 2.6", printed: "2.494", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
caption_2.7: {section: "2.3", what: "Mean length under Table 2.7", printed: "3.722", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
wall_2.5: {section: "2.3", what: "Inner wall under Table 2.5", printed: "0.688", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
wall_2.6: {section: "2.3", what: "Inner wall under Table 2.6", printed: "1.917", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
wall_2.7: {section: "2.3", what: "Inner wall under Table 2.7", printed: "3.145", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
three_low: {section: "2.3", what: "VSWR of three kinks at 3800 MHz", printed: "1.028", format: .3f, tolerance: 0.005, because: &vswr "Half of the 1 % that §3.4 claims for its VSWRs, which come from the root of 1 − T."}
three_high: {section: "2.3", what: "VSWR of three kinks at 4200 MHz", printed: "1.035", format: .3f, tolerance: 0.005, because: *vswr}
three_centre: {section: "2.3", what: "Best design frequency of three kinks for 3800–4200 MHz", printed: "4020", unit: MHz, format: .0f, tolerance: 10, because: &rough "Given as approximate, from a graph."}
three_mean: {section: "2.3", what: "Mean length of three kinks for 4020 MHz", printed: "1.68", unit: cm, format: .3f, because: *digits}
three_worst: {section: "2.3", what: "Their worst VSWR over 3800–4200 MHz", printed: "1.031", format: .3f, tolerance: 0.005, because: *vswr}
two_centre: {section: "2.3", what: "Best design frequency of two kinks for 3800–4200 MHz", printed: "4025", unit: MHz, format: .0f, tolerance: 10, because: *rough}
two_mean: {section: "2.3", what: "Mean length of two kinks for 4025 MHz", printed: "2.536", unit: cm, format: .3f, tolerance: 0.003, because: *sum}
two_worst: {section: "2.3", what: "Their worst VSWR over 3800–4200 MHz", printed: "1.068", format: .3f, tolerance: 0.005, because: *vswr}
quarter_wave_match: {section: "2.4", what: "Where two kinks a quarter wave apart were best matched", printed: "4200", unit: MHz, role: measured}
three_gain: {section: "11", what: "Measured bandwidth of three kinks over that of two", printed: "2", format: .2f, because: *digits}
four_gain: {section: "11", what: "Measured bandwidth of four kinks over that of two", printed: "3", format: .2f, because: *digits}
