"""bytes -> rows -> column roles -> one checked table."""
