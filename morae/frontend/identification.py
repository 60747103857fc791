"""Telling German from English, or Russian from Ukrainian, which their scripts do not.

A mistake here refuses a text or gives it to the wrong voice, so the evidence must be firm. The
classifier takes most of a second to load, and is not asked about text that is plainly English.
"""

import re
from functools import cache
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.english.g2p.dictionary import look_up
from morae.frontend.english.g2p.pronunciation import without_accents
from morae.frontend.english.word_classes import is_everyday
from morae.frontend.espeak.language import listings
from morae.frontend.normalization.unspoken import UnreadableTextError
from morae.frontend.registry import BUILT_IN, closest_language, language_code, languages
from morae.frontend.scripts import ARABIC, LATIN, WIDE, guess_language, sample_of, scripts_of

if TYPE_CHECKING:
    from py3langid.langid import LanguageIdentifier

_MOST_WORDS = 300
_EVERYDAY_SHARE = 0.7
"""A text with this share of everyday English words is English."""
_LEAST_CONFIDENCE = ((20, 0.3), (6, 0.6), (0, 0.8))
"""From so many words on, the likeliest language needs this probability. A long text needs little,
since what is left goes to a sister language."""
_WIDELY_SPOKEN = dict.fromkeys("ar de en es fa fr hi id it nl pt ru".split(), 4.0)
"""Prior weights, without which a short Spanish sentence is as often Galician."""
_SAME_AS = {"ary": "ar", "arz": "ar", "la": "en", "nn": "no", "pcm": "en", "zxx": "en"}
"""Latin is read as English speakers read it, and `zxx` is text in no language."""
_WORD = re.compile(r"(?<![^\s\"'“‘„«(¿¡])[^\W\d_]+(?=['’\s]|[,.;:!?\"”“»)…]+(?:\s|$)|$)")
"""Leaves out the parts of addresses, paths and identifiers."""
_NOT_IN_ARABIC = re.compile("[پچژگکیٹڈڑںہھےۆێە]")
_GREEK_SYMBOLS = re.compile("[Α-Ωα-ω]+")


def text_language(text: str) -> str | None:
    """The main language of a text without markup, or None if its letters show none.

    Raises `MoraeError` if that is a language which Morae cannot read.
    """
    lang = guess_language(text)
    return lang if lang and lang not in BUILT_IN else foreign_language(text) or lang


def foreign_language(text: str) -> str | None:
    """As `text_language`, but None unless the text is firmly in none of the built-in languages."""
    text = sample_of(text)
    scripts = scripts_of(text)
    latin, arabic, other = scripts.count(LATIN), scripts.count(ARABIC), scripts.count("?")
    if 3 * sum(map(scripts.count, WIDE)) >= max(latin, arabic, other):
        return None
    if other > max(latin, arabic):
        words = [text[slice(*word.span())] for word in re.finditer(r"\?{3,}", scripts)]
        is_text = not all(map(_GREEK_SYMBOLS.fullmatch, words))
        found = _likeliest(" ".join(words))[0] if is_text else None
    elif arabic > latin:
        is_unusual = len(_NOT_IN_ARABIC.findall(text)) > arabic / 20
        found = _if_firm(text) if is_unusual else None
    else:
        found = None if _passes_for_english(text) else _if_firm(text)
    return _readable(found) if found and found not in BUILT_IN else None


def unspoken_language(code: str) -> MoraeError:
    """The error for a text that was found to be in a language which no voice speaks."""
    return _refusal(code, "no voice here speaks", "give a voice for it with --voice")


def _passes_for_english(text: str) -> bool:
    """Whether a text in Latin letters is everyday English, a list of names or a mere phrase."""
    words = _WORD.findall(text)
    words = words[:: len(words) // _MOST_WORDS + 1]
    if len(words) < 4 - text.rstrip().endswith((".", "!", "?")):
        return True
    if len(words) == 3 and all(look_up(without_accents(word.lower())) for word in words):
        return True  # as "café au lait" is
    judged = [word for word in words if len(word) > 1]
    strange = [word for word in judged if not is_everyday(word.lower())]
    if len(strange) <= (1 - _EVERYDAY_SHARE) * len(judged):
        return True
    no_names = [word for word in strange if not word.istitle() or word == words[0]]
    return len(no_names) < max(2, len(words) / 8)


def _if_firm(text: str) -> str | None:
    lang, probability = _likeliest(text)
    needed = next(least for count, least in _LEAST_CONFIDENCE if len(text.split()) >= count)
    return lang if probability >= needed else None


def _likeliest(text: str) -> tuple[str, float]:
    weights: dict[str, float] = {}
    for label, probability in _classifier().rank(text):
        code = _SAME_AS.get(label, label)
        # Labels of three letters are dialects and small languages, which short texts fall into.
        prior = _WIDELY_SPOKEN.get(code, 1.0 if len(code) == 2 else 0.1)
        weights[code] = weights.get(code, 0.0) + probability * prior
    best = max(weights, key=weights.__getitem__)
    return best, weights[best] / sum(weights.values())


@cache
def _classifier() -> "LanguageIdentifier":
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)


def _readable(found: str) -> str:
    code = closest_language(found, [*languages(), *listings()])
    if code is None:
        raise _refusal(found, "Morae cannot read", "give a translation")
    try:
        return language_code(code)
    except MoraeError:
        raise _refusal(code, "needs eSpeak NG", "run pip install 'morae[espeak]'") from None


def _refusal(code: str, lack: str, remedy: str) -> MoraeError:
    name = listings()[code].name if code in listings() else f"the language '{code}'"
    return UnreadableTextError(
        f"the text seems to be in {name}, which {lack}; {remedy}, "
        "or name the language to read it in with --lang"
    )
