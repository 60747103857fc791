"""Timed phones to vocoder parameters."""
