"""Results as data files, and the safe way to put them on disk."""
