"""The passages to read aloud. Each opens with the speaker's consent, and has all the phones."""

from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.registry import BUILT_IN, DEFAULT_LANGUAGE, closest_language, lacks_extra
from morae.voices.catalogue import language_named
from morae.voices.folder import best_voice

_PASSAGES = Path(__file__).parent / "passages"


def languages_with_a_script() -> list[str]:
    """Those that a built-in voice can speak with what is installed. The default comes first."""
    codes = (*BUILT_IN, *sorted(_written() - set(BUILT_IN)))
    return [code for code in codes if best_voice(code) and not lacks_extra(code)]


def clone_script(lang: str | None = None) -> str:
    """The passage that `clone` expects to hear when it is given no text.

    Args:
        lang: A code or tag. By default it is English.
    """
    wanted = language_named(lang or DEFAULT_LANGUAGE)
    if (code := closest_language(wanted, _written())) is None:
        raise MoraeError(
            f"there is no passage in '{wanted}', only in {', '.join(sorted(_written()))}; "
            "read a text of your own, and give it with --text"
        )
    return (_PASSAGES / f"{code}.txt").read_text("utf-8")


def _written() -> set[str]:
    return {path.stem for path in _PASSAGES.glob("*.txt")}
