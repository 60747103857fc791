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
from morae.frontend.tables import read_word_sets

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
_SHORT = 12
"""Up to so many words, the classifier is unsure, and each language's common words count too."""
_PER_COMMON_WORD = 4.0
_FIRST_OF_SCRIPT = {"hi": 3.0, "ru": 3.0}
"""Further weights for a short text, in the scripts that one language has most of."""
_SAME_AS = {"ary": "ar", "arz": "ar", "la": "en", "nn": "no", "pcm": "en", "zxx": "en"}
"""Latin is read as English speakers read it, and `zxx` is text in no language."""
_WORD = re.compile(r"(?<![^\s\"'“‘„«(¿¡])[^\W\d_]+(?=['’\s]|[,.;:!?\"”“»)…]+(?:\s|$)|$)")
"""Leaves out the parts of addresses, paths and identifiers."""
_NOT_IN_ARABIC = re.compile("[پچژگکیٹڈڑںہھےۆێە]")
_NOT_IN_RUSSIAN = re.compile("(?i)[ђѓєѕіїјљњћќўџ\u0490-\u04ff]")
_LETTERS = re.compile(r"(?:[^\W\d_]|[\u0900-\u0963])+")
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
        words = [text[slice(*word.span())] for word in re.finditer(r"\?+", scripts)]
        is_text = any(len(word) > 2 and not _GREEK_SYMBOLS.fullmatch(word) for word in words)
        found = _likeliest(" ".join(words), by_words=True)[0] if is_text else None
    elif arabic > latin:
        is_unusual = len(_NOT_IN_ARABIC.findall(text)) > arabic / 20
        found = _if_firm(text) if is_unusual else None
    else:
        found = (None if _passes_for_english(text) else _if_firm(text)) or _by_common_words(text)
    return _readable(found) if found and found not in BUILT_IN else None


def stated_language(tag: str) -> str | None:
    """As `text_language`, for a text that states its language. None if the tag is unknown."""
    is_known = closest_language(tag, [*languages(), *listings()])
    return closest_language(tag, languages()) or (is_known and _readable(tag))


def unspoken_language(code: str) -> MoraeError:
    """The error for a text that was found to be in a language which no voice speaks."""
    return _refusal(code, "no voice here speaks", "give a voice for it with --voice")


def _by_common_words(text: str) -> str | None:
    """The language of a short text in Latin letters, if its words and the classifier agree."""
    words = _LETTERS.findall(text)
    if not 1 < len(words) <= _SHORT or re.search(r"\w[./_@]\w", text):
        return None
    suited = [code for code in _common_words() if _is_mostly_in(code, words)]
    suited += ["es"] * text.lstrip().startswith(("¿", "¡"))
    if not any(map(_is_english, words)) and any(map(_is_foreign, words)):
        suited += _WIDELY_SPOKEN
    if not suited:
        return None
    lang, probability = _likeliest(text, by_words=True)
    return lang if lang in suited and probability > 0.5 else None


def _is_mostly_in(code: str, words: list[str]) -> bool:
    """Whether a language's common words, not all of them English too, outweigh the others."""
    common = _common_words()[code]
    # Names say nothing, but German gives capitals to all its nouns.
    is_named = [word.istitle() and not (code == "de" and word.lower() in common) for word in words]
    judged = [word.lower() for n, word in enumerate(words) if not (n and is_named[n])]
    own = [word for word in judged if word in common]
    if len(judged) < 2 or all(map(_is_english, own)):
        return False
    english = sum(word not in common and is_everyday(word) for word in judged)
    return len(own) >= max(2 * english, len(judged) / 3)


def _is_english(word: str) -> bool:
    return is_everyday(word.lower()) or word.lower() in _common_words()["en"]


def _is_foreign(word: str) -> bool:
    """Whether it has an accent, and is neither a name nor borrowed as "brûlée" is."""
    return word.islower() and not word.isascii() and not look_up(without_accents(word))


def _common_words() -> dict[str, frozenset[str]]:
    return read_word_sets("espeak/data/common_words.tsv")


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


def _likeliest(text: str, by_words: bool = False) -> tuple[str, float]:
    weights: dict[str, float] = {}
    for label, probability in _classifier().rank(text):
        code = _SAME_AS.get(label, label)
        # Labels of three letters are dialects and small languages, which short texts fall into.
        prior = _WIDELY_SPOKEN.get(code, 1.0 if len(code) == 2 else 0.1)
        weights[code] = weights.get(code, 0.0) + probability * prior
    if by_words and len(words := _LETTERS.findall(text.lower())) <= _SHORT:
        for code in _common_words().keys() - {"en"}:
            count = sum(word in _common_words()[code] for word in words)
            weights[code] *= _PER_COMMON_WORD**count * _FIRST_OF_SCRIPT.get(code, 1)
        weights["ru"] *= not _NOT_IN_RUSSIAN.search(text)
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
