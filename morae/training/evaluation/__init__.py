"""Comparing duration backends on one split of a corpus."""
