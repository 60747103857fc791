"""Whole texts as a flow of sentences."""
