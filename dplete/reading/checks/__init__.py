"""Step 6: what looks wrong in the records."""
