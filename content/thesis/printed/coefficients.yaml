# The kink coefficients under Tables 2.3 to 2.7, on which the tables of chapters 2 to 4 rest.
shunt_45: {section: "2.3", what: "Shunt coefficient of a 45° kink", printed: "0.51", format: .4f, tolerance: 0.005, because: &graph "Read off a graph, in steps of 0.005."}
series_45: {section: "2.3", what: "Series coefficient of a 45° kink", printed: "0.385", format: .4f, tolerance: 0.005, because: *graph}
shunt_30: {section: "2.3", what: "Shunt coefficient of a 30° kink", printed: "0.355", format: .4f, tolerance: 0.005, because: *graph}
series_30: {section: "2.3", what: "Series coefficient of a 30° kink", printed: "0.59", format: .4f, tolerance: 0.005, because: *graph}
shunt_22.5: {section: "2.3", what: "Shunt coefficient of a 22.5° kink", printed: "0.27", format: .4f, tolerance: 0.005, because: *graph}
series_22.5: {section: "2.3", what: "Series coefficient of a 22.5° kink", printed: "0.8", format: .4f, tolerance: 0.005, because: *graph}
