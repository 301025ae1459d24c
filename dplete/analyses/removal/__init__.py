"""Populations from removal catches, and what follows from them."""
