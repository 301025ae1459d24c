"""Change over time, and the overview of a survey."""
