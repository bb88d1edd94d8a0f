window: {section: "1.4", what: "Susceptance of each window at 4000 MHz", printed: "-1", role: input}
first_low: {section: "1.4", what: "First stop band, shorter guide wavelength", printed: "10.1", unit: cm, format: .2f, tolerance: 0.05, because: "Half a unit of the last decimal."}
first_high: {section: "1.4", what: "First stop band, longer guide wavelength; gives the lost length of the section", printed: "10.49", unit: cm, role: input}
second_low: {section: "1.4", what: "Second stop band, shorter guide wavelength", printed: "11.6", unit: cm, format: .2f, tolerance: 0.05, because: "Half a unit of the last decimal."}
second_high: {section: "1.4", what: "Second stop band, longer guide wavelength; gives the same length", printed: "/2.21", unit: cm, role: input}
