"""Diversity and richness."""
