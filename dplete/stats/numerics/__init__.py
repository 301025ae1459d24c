"""Numerical tools that the formulas share."""
