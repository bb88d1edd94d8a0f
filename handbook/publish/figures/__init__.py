"""Exhibits drawn with matplotlib. Each module has one `draw`."""
