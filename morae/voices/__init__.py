"""Voices: their folders, and speaking with them."""
