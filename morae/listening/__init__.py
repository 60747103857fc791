"""A/B listening tests."""
