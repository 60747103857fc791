"""Recordings and labels: reading, checking, aligning and auditing them."""
