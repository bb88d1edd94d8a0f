fine_wire: {section: "8.3", what: Wire of the 1 mm mesh, printed: "0.25", unit: mm, role: input}
middle_wire: {section: "8.3", what: Wire of the 2.3 mm mesh, printed: "0.35", unit: mm, role: input}
coarse_wire: {section: "8.3", what: Wire of the 3 mm mesh, printed: "0.5", unit: mm, role: input}
least_attenuation: {section: "8.3", what: Least attenuation of the meshes, printed: "0.3", unit: dB/m, format: .2f, tolerance: 0.05, because: &round "A round figure."}
most_attenuation: {section: "8.3", what: Greatest attenuation of the meshes, printed: "0.7", unit: dB/m, format: .2f, tolerance: 0.05, because: *round}
more_open: {section: "8.3", what: Open area of the 2.3 mm mesh less that of the 3 mm mesh, printed: "2", unit: "%", format: .1f, tolerance: 0.5, because: *round}
fine_attenuation: {section: "11", what: Attenuation of the 1 mm mesh, printed: "0.35", unit: dB/m, format: .3f, tolerance: 0.015, because: "As in Table 8.1."}
coarse_least: {section: "11", what: Lower bound on that of the coarser meshes, printed: "0.6", unit: dB/m, format: .3f, relation: at least, because: "A bound."}
coarse_most: {section: "11", what: Upper bound on the same, printed: "0.7", unit: dB/m, format: .3f, relation: at most, because: "A bound."}
