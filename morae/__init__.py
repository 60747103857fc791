"""Text to speech in which timing can be swapped, measured and controlled.

>>> import morae
>>> morae.speak("Hello, world.").save("hello.wav")
"""

import importlib
import os

__version__ = "0.3.0"

# ONNX Runtime reports to its makers unless this is set when it loads. Workers inherit it.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

TYPE_CHECKING = False  # type checkers take this as true, and `typing` need not be imported
if TYPE_CHECKING:
    from morae.errors import MoraeError, MoraeWarning
    from morae.evaluation import evaluate
    from morae.evaluation.fitting import fit
    from morae.frontend.documents.document import Document, read_document
    from morae.frontend.lexicon.guesses import guessed_words
    from morae.jobs.batch import speak_lines
    from morae.jobs.book import speak_book
    from morae.jobs.video import dub_video
    from morae.jobs.word_times import align_recording
    from morae.support.parallel import executor_for
    from morae.timing import Timing
    from morae.training.aligning import align
    from morae.training.auditing import audit
    from morae.training.cloning.run import clone
    from morae.training.cloning.script import clone_script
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
    "align_recording": "jobs.word_times",
    "audit": "training.auditing",
    "clone": "training.cloning.run",
    "clone_script": "training.cloning.script",
    "dub_video": "jobs.video",
    "evaluate": "evaluation",
    "executor_for": "support.parallel",
    "fit": "evaluation.fitting",
    "guessed_words": "frontend.lexicon.guesses",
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
    "align_recording",
    "audit",
    "clone",
    "clone_script",
    "dub_video",
    "evaluate",
    "executor_for",
    "fit",
    "guessed_words",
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
    from morae.support.packages import naming_missing_packages

    with naming_missing_packages():
        return getattr(importlib.import_module(f"morae.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
