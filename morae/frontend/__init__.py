"""Text to utterances, and utterances to context features."""
