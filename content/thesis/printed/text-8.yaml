fine_wire: {section: "8.3", what: Wire of the 1 mm mesh, printed: "0.25", unit: mm, role: input}
middle_wire: {section: "8.3", what: Wire of the 2.3 mm mesh, printed: "0.35", unit: mm, role: input}
coarse_wire: {section: "8.3", what: Wire of the 3 mm mesh, printed: "0.5", unit: mm, role: input}
least_attenuation: {section: "8.3", what: Least attenuation of the meshes, printed: "0.3", unit: dB/m, format: .2f, tolerance: 0.05, because: &round "A round figure."}
most_attenuation: {section: "8.3", what: Greatest attenuation of the meshes, printed: "0.7", unit: dB/m, format: .2f, tolerance: 0.05, because: *round}
more_open: {section: "8.3", what: Open area of the 2.3 mm mesh less that of the 3 mm mesh, printed: "2", unit: "%", format: .1f, tolerance: 0.5, because: *round}
