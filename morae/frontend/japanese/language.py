"""The declaration of Japanese. It loads without the analyzer."""

from morae.frontend.language import Language
from morae.utterance import Prosody

LANGUAGE = Language(
    "Japanese",
    scripts=("Hiragana", "Katakana", "Han", "Latin"),
    sentence_ends="。.!?…",
    prosody=Prosody(accent_fall=3, question_tune="rise"),
)
