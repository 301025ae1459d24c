"""Change over time: an index that allows for which sites were fished, and tests of its change."""
