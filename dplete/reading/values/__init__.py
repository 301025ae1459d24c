"""Step 3: the text of one column to counts, measures, dates and pass numbers."""
