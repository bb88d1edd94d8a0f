"""Part II of the thesis: wire-mesh guide, the Goubau line, and bends in that line."""
