"""The declaration of Mandarin. It loads without the analyzer."""

from morae.frontend.language import Language
from morae.utterance import Prosody

LANGUAGE = Language(
    "Mandarin",
    scripts=("Han", "Latin"),
    sentence_ends="。.!?…",
    prosody=Prosody(offglide=True, question_tune="register", neutral_tone=5),
)
