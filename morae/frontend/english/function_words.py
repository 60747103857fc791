"""The closed classes of words, and the weak forms that they take in running speech."""

from typing import NamedTuple

from morae.frontend.tables import read_rows, read_word_sets
from morae.utterance import WordKind


class WeakForms(NamedTuple):
    """A function word's readings. One that is empty is left to the dictionary."""

    weak: str
    """Inside a phrase."""
    strong: str
    """Before a pause."""
    before_vowel: str
    reduced: str
    """Heard in recordings, and so offered to the aligner, but never spoken."""


KINDS = {
    word: WordKind(kind)
    for kind, words in read_word_sets("english/data/function_words.tsv").items()
    for word in words
}
WEAK_FORMS = {word: WeakForms(*forms) for word, *forms in read_rows("english/data/weak_forms.tsv")}
