"""The Waveguide Corner Handbook: design and analyse corners in rectangular waveguide."""
