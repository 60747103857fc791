"""The declaration of English. It loads without the analyzer."""

from morae.frontend.language import Language
from morae.utterance import Prosody


def _ends_sentence(before: str, after: str) -> bool:
    from morae.frontend.english.normalization.abbreviations import ends_sentence

    return ends_sentence(f"{before}.{after}", len(before))


LANGUAGE = Language(
    "English",
    scripts=("Latin",),
    full_stop_rule=_ends_sentence,
    prosody=Prosody(question_tune="rise", final_fall=True),
)
