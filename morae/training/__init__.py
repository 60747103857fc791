"""Building voices and comparing duration backends."""
