"""Bounds on formulas over boxes of designs, by running the formulas themselves."""
