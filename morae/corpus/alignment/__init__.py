"""Forced alignment, by hidden Markov models of five states a phone.

`aligner` trains its models on a corpus, from a flat start. `found` trains none: its models are a
voice's own speech, and it needs nothing but NumPy.
"""
