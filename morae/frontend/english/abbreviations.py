"""Abbreviations: what they stand for, and whether their full stop ends a sentence."""

import re

_TITLES = {"mr", "mrs", "ms", "dr", "st", "prof"}


def ends_sentence(text: str, dot: int) -> bool:
    """Whether the full stop at `text[dot]` ends a sentence."""
    word = re.split(r"[^A-Za-z]", text[max(dot - 20, 0) : dot])[-1]
    following = text[dot + 1 : dot + 20].lstrip()[:1]
    if text[dot + 1 : dot + 2].isalnum() or following.islower():
        return False
    return not following or not (word.lower() in _TITLES or (len(word) == 1 and word != "I"))
