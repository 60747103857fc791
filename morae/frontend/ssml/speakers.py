"""Choosing the voice that `<voice>` describes."""

import re
from collections.abc import Sequence

from morae.frontend.documents.settings import Speaker

_LOCALE = re.compile(r"[a-z]{2,3}-[A-Z]{2}(?=-)")


def named(speakers: Sequence[Speaker], names: str) -> Speaker | None:
    """The voice with that name, or with the first of several names that is installed."""
    known = {speaker.name.lower(): speaker for speaker in speakers}
    wanted = (names.strip().lower(), *names.lower().split())
    return next((known[name] for name in wanted if name in known), None)


def described(speakers: Sequence[Speaker], lang: str | None, gender: str) -> Speaker | None:
    """The first voice of a language, by default the main voice's, that suits the gender."""
    lang = lang or (speakers[0].lang if speakers else None)
    for speaker in speakers:
        other = "female" if speaker.is_male else "male"
        if speaker.lang == lang and gender != other:
            return speaker
    return None


def locale_of(name: str) -> str:
    """The tag that starts the names of Azure's and Google's voices, as in `ja-JP-NanamiNeural`."""
    return match[0] if (match := _LOCALE.match(name)) else ""
