"""Text to speech in which timing can be swapped, measured and controlled.

>>> import morae
>>> morae.speak("Hello, world.").save("hello.wav")
"""

import importlib

from morae import _moved
from morae.support import packages as _packages

__version__ = "0.2.0"

_moved.install()
_packages.explain_missing_packages()

TYPE_CHECKING = False  # type checkers take this as true, and `typing` need not be imported
if TYPE_CHECKING:
    from morae.errors import MoraeError, MoraeWarning
    from morae.evaluation import evaluate
    from morae.frontend.documents.document import Document, read_document
    from morae.jobs.batch import speak_lines
    from morae.jobs.book import speak_book
    from morae.support.parallel import executor_for
    from morae.timing import Timing
    from morae.training.aligning import align
    from morae.training.auditing import audit
    from morae.training.run import train
    from morae.voices.catalogue import list_voices
    from morae.voices.default_voice import speak
    from morae.voices.options import Options
    from morae.voices.saving import save
    from morae.voices.speech import Speech
    from morae.voices.voice import Voice

# Each name's module is imported when the name is first used.
_HOMES = {
    "Document": "frontend.documents.document",
    "MoraeError": "errors",
    "MoraeWarning": "errors",
    "Options": "voices.options",
    "Speech": "voices.speech",
    "Timing": "timing",
    "Voice": "voices.voice",
    "align": "training.aligning",
    "audit": "training.auditing",
    "evaluate": "evaluation",
    "executor_for": "support.parallel",
    "list_voices": "voices.catalogue",
    "read_document": "frontend.documents.document",
    "save": "voices.saving",
    "speak": "voices.default_voice",
    "speak_book": "jobs.book",
    "speak_lines": "jobs.batch",
    "train": "training.run",
}
__all__ = [
    "Document",
    "MoraeError",
    "MoraeWarning",
    "Options",
    "Speech",
    "Timing",
    "Voice",
    "align",
    "audit",
    "evaluate",
    "executor_for",
    "list_voices",
    "read_document",
    "save",
    "speak",
    "speak_book",
    "speak_lines",
    "train",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'morae' has no attribute '{name}'")
    return getattr(importlib.import_module(f"morae.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
