"""Results as terminal tables, data files, the 1976 listing, plots and the report."""
