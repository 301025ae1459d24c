"""Step 2: a grid to tables under their headers."""
