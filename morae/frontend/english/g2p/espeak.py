"""eSpeak NG's letter-to-sound rules, which a user may choose in place of the model."""

import re

from morae.frontend.english.g2p.ipa import UnknownSoundError, to_arpabet
from morae.frontend.espeak.engine import transcribe


def espeak_reading(word: str) -> str:
    """A word's reading in ARPAbet. It is empty if eSpeak gives sounds that English lacks."""
    try:
        # A flag in brackets marks a switch to another language's rules.
        return to_arpabet(re.sub(r"\(.*?\)", "", transcribe(word, "en-us")))
    except UnknownSoundError:
        return ""
