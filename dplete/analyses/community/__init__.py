"""Many species at once: diversity, richness, and gears compared."""
