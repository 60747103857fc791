"""From words to their sounds (grapheme-to-phoneme conversion)."""
