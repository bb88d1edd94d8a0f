"""The thesis, recomputed: its tables and curves, and an audit of every number that it prints."""
