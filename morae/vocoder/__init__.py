"""WORLD analysis and synthesis."""
