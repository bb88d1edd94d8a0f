"""What the handbook computes beyond the thesis."""
