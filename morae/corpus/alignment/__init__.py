"""Forced alignment from a flat start, by hidden Markov models of five states a phone."""
