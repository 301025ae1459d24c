"""Step 5: a table and its roles to records."""
