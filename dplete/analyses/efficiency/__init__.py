"""What share of the animals a gear catches."""
