"""Formulas: arrays in, arrays out. No pandas, no input or output."""
