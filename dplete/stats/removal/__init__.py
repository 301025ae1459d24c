"""Removal estimators, their variances, and sums of their estimates."""
