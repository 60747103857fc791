"""English words inside other languages."""

from morae.frontend.registry import analyzer_for


def english_phones(word: str) -> list[str]:
    """ARPAbet with stress, for another language to map into its own sounds.

    Acronyms are spelled. The list is empty if nothing in `word` can be said in English.
    """
    words = analyzer_for("en").analyze(word).words
    return [phone.symbol for spoken in words for phone in spoken.phones]
