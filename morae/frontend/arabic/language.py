"""The declaration of Modern Standard Arabic. It loads without the analyzer."""

import re

from morae.frontend.language import Language
from morae.utterance import Prosody


def _ends_sentence(before: str, after: str) -> bool:
    """A single letter is an abbreviation, but the one after a year can also end the sentence."""
    if len(re.split(r"[ .(]", before)[-1]) == 1:
        return not after[:1].strip() and bool(re.search(r"\d ?.$", before))
    return True


LANGUAGE = Language(
    "Arabic",
    scripts=("Arabic", "Latin"),
    sentence_ends="؟۔.!?…",
    full_stop_rule=_ends_sentence,
    prosody=Prosody(geminate_floor=1.5, question_tune="rise", final_fall=True),
)
