"""The declaration of Modern Standard Arabic. It loads without the analyzer."""

from morae.frontend.language import Language
from morae.utterance import Prosody


def _ends_sentence(before: str, after: str) -> bool:
    from morae.frontend.arabic.normalization.abbreviations import ends_sentence

    return ends_sentence(before, after)


LANGUAGE = Language(
    "Arabic",
    scripts=("Arabic", "Latin"),
    sentence_ends="؟۔.!?…",
    full_stop_rule=_ends_sentence,
    prosody=Prosody(geminate_floor=1.5, question_tune="rise", final_fall=True),
)
