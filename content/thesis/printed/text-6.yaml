radius_large: {section: "6.3", what: "Radius of the largest bend built", printed: "13.45", unit: cm, role: input}
radius_matched: {section: "6.3", what: "Radius that eq. 6.4 gives for 4000 MHz", printed: "5.693", unit: cm, format: .3f, tolerance: 0.02, because: "Found graphically."}
radius_small: {section: "6.3", what: "Radius of the smallest bend built", printed: "3.131", unit: cm, role: input}
radius_again: {section: "6.3", what: "The designed radius, as quoted in comparison (c)", printed: "5.67", unit: cm, format: .3f, because: &digits "The printed digits."}
radius_least: {section: "6.3", what: "Radius of the bend with no inner wall", printed: "1.45", unit: cm, format: .2f, because: *digits}
guide_width: {section: "A3", what: "Width of the guide", printed: "59", unit: mm, because: *digits}
window_wavelength: {section: "A3", what: "Guide wavelength at which the windows were measured", printed: "10", unit: cm, role: input}
window_thickness: {section: "A3", what: "Thickness of the windows", printed: "0.3", unit: mm, role: input}
