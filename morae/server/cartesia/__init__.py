"""Cartesia's protocol, which voice agents speak: tokens in, and sound and word times out."""
