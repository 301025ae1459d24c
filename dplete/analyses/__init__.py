"""A table in, a DataFrame out. One module for each analysis; none of them prints."""
