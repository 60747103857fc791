"""The passages to read aloud. Each opens with the speaker's consent, and has all the phones."""

from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.registry import DEFAULT_LANGUAGE
from morae.voices.catalogue import language_named

_PASSAGES = Path(__file__).parent / "passages"


def languages_with_a_script() -> list[str]:
    """The default language comes first."""
    return sorted((path.stem for path in _PASSAGES.glob("*.txt")), key=DEFAULT_LANGUAGE.__ne__)


def clone_script(lang: str | None = None) -> str:
    """The passage that `clone` expects to hear when it is given no text.

    Args:
        lang: A code or tag. By default it is English.
    """
    code = language_named(lang or DEFAULT_LANGUAGE)
    if code not in (known := languages_with_a_script()):
        raise MoraeError(
            f"there is no passage in '{code}', only in {', '.join(known)}; "
            "read a text of your own, and give it with --text"
        )
    return (_PASSAGES / f"{code}.txt").read_text("utf-8")
