"""The sentences that a test chooses from."""

import warnings
from pathlib import Path

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.registry import closest_language
from morae.support.packages import MissingPackageError
from morae.utterance import Utterance
from morae.voices.voice import Voice

LONGEST_SECONDS = 30
_SENTENCES = Path(__file__).parent / "sentences"


def built_in_sentences(language: str) -> list[str]:
    known = {path.stem: path for path in _SENTENCES.glob("*.txt")}
    if (code := closest_language(language, known)) is None:
        raise MoraeError(f"there are no built-in sentences in '{language}'; give some with -f")
    return known[code].read_text("utf-8").splitlines()


def analyzed(text: str, voice: Voice) -> list[Utterance]:
    """The sentences of a text. If the voice cannot say it all, there are none, and a warning."""
    try:
        utterances = voice.analyze(text)
    except MissingPackageError:
        raise
    except MoraeError as error:
        leave_out(text, f"cannot be spoken ({str(error).partition(';')[0]})")
        return []
    if any(utterance.lang != voice.lang for utterance in utterances):
        leave_out(text, f"is not all in the voice's language, {voice.lang}")
        return []
    return utterances


def leave_out(text: str, reason: str) -> None:
    opening = text if len(text) <= 40 else f"{text[:40]}…"
    warnings.warn(f"'{opening}' {reason}; left out", MoraeWarning, stacklevel=2)


def no_sentences() -> MoraeError:
    return MoraeError("there is no sentence to use; give a text file with one on each line")
