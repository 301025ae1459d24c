"""Step 4: which column is what."""
