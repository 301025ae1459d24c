"""Rounding, headings and grouping, shared by the terminal, the plots and the pages."""
