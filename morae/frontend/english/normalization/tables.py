"""Compact ways to write lists of words."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def table(entries: str) -> dict[str, str]:
    """From "jr junior, etc et cetera": each entry's first word is its key."""
    return {key: value for key, _, value in (entry.partition(" ") for entry in entries.split(", "))}
