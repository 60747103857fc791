"""Runs of letters: words, acronyms, single letters, CamelCase and names with digits in them."""

import re
from itertools import groupby

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.g2p.pronunciation import listed, readings, without_accents
from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.abbreviations import (
    ABBREVIATIONS,
    abbreviations_in,
    expand,
)
from morae.frontend.english.normalization.places import say_place
from morae.frontend.english.normalization.roman import say_roman
from morae.frontend.english.normalization.sounds import say_elided, say_interjection, say_stammer
from morae.frontend.english.normalization.surroundings import CUES, LABELS, word_after, word_before
from morae.frontend.normalization.rules import END, Rule
from morae.frontend.tables import read_mapping
from morae.utterance import WordKind

# Words to the dictionary, but letters when they are capitals among lower case.
_SPELLED = CUES["spelled"]
_TWO_LETTERS = CUES["two_letter_word"]
_THREE_LETTERS = CUES["three_letter_word"]
_SAID_AS = read_mapping("english/data/normalization/acronyms.tsv")
_SHORTHAND = abbreviations_in("shorthand")
_ONSET = r"(?:[bcfgp][lr]|[dt][rw]|s[cklmnptw]|[cpstw]h|s[cpt]r|thr|qu|[^aeiou])?"
_CODA = r"(?:[lr][b-gkmnpt]|n[cdgkt]|m[bp]|s[hkpt]|c[hkt]|[fpx]t|th|ff|ll|[^aeiouhjq])?s?"
_SYLLABLE = rf"{_ONSET}(?:[aeiouy]|e[aei]|o[aiou]|a[iu]|i[aeo]){_CODA}"
_LONGEST_ACRONYM = 6
_NEVER_AFTER_A = CUES["never_after_article"]


def spell(characters: str) -> str:
    """The names of letters and digits."""
    plain = without_accents(characters.lower()).upper()
    return " ".join(numbers.digits(c) if c.isdigit() else c for c in plain if c.isalnum())


def say_word(text: str, start: int, end: int, shouted: bool) -> str:
    """The wording of the letters and digits in `text[start:end]`."""
    word = text[start:end]
    if len(word) <= 4 and (wording := say_place(text, start, end)):
        return wording
    if wording := say_elided(word) if word[1:2] == "'" else say_interjection(word):
        return wording
    if word.lower() in ABBREVIATIONS and (wording := expand(text, start, end)):
        return wording
    if wording := say_roman(text, start, end):
        return wording
    if len(word) == 2 and word.islower() and text.startswith(("^", "²", "³"), end):
        return spell(word)
    if len(word) == 1:
        return _single_letter(text, start, shouted)
    if word.isupper() and word.isalpha():
        previous, following = word_before(text, start), word_after(text, end)
        loud = shouted or any(_is_shouted(other) for other in (previous, following))
        loud = loud or _is_stressed(text, word, previous.lower(), following.lower())
        return _capitals(word, loud and not (word == "US" and previous.lower() == "the"))
    return say_mixed(word)


def say_mixed(word: str) -> str:
    """Read a word out of context, parting it where its case changes or digits begin."""
    key = word.lower()
    if key in _SAID_AS:
        return _SAID_AS[key]
    if word.endswith("s") and len(word) > 2 and word[-3:-1].isupper() and word[-3:].isalpha():
        stem = say_mixed(word[:-1])
        return f"{stem}'s" if stem[-1].isupper() or "=" in stem else f"{stem}s"
    parts = _parts(word)
    if len(parts) > 1 and _is_one_word(word, parts):
        parts = [key]
    code = sum(part.isdigit() for part in parts) > 2
    return " ".join(spell(part) if code else _part(part) for part in parts)


def say_in_address(letters: str) -> str:
    """Read one run of letters in a web address or a formula."""
    key = letters.lower()
    if key in ("www", "edu") or (len(key) == 2 and key not in CUES["word_in_address"]):
        return spell(key)
    return key if len(key) > 1 and letters.isupper() and listed(key) else say_mixed(letters)


def _parts(word: str) -> list[str]:
    parts: list[str] = []
    for shape, run in groupby(word, lambda c: "9" if c.isdigit() else "A" if c.isupper() else "a"):
        letters = "".join(run)
        if shape == "a" and parts and parts[-1].isupper():
            capitals = parts.pop()
            parts += filter(None, [capitals[:-1], capitals[-1] + letters])
        else:
            parts.append(letters)
    return parts


def _is_one_word(word: str, parts: list[str]) -> bool:
    """As "McDonald", "O'Neill" and "YouTube" are."""
    if any(map(str.isdigit, parts)) or (len(parts[-1]) == 1 and "'" not in word):
        return False
    return "'" in word or parts[0] == "Mc" or (len(word) > 3 and bool(listed(word.lower())))


def _part(part: str) -> str:
    key = part.lower()
    if part.isdigit():
        return numbers.label(part)
    if len(part) == 1:
        return spell(part)
    if key in _SAID_AS:
        return _SAID_AS[key]
    if part.isupper() and part.isalpha():
        return _capitals(part, loud=False)
    voiced = any(letter in "aeiouy" for letter in without_accents(key))
    return key if voiced or (listed(key) and key not in ABBREVIATIONS) else spell(key)


def _is_shouted(word: str) -> bool:
    key = word.lower().rstrip(",.!?")
    common = key in _TWO_LETTERS or (len(key) > 2 and key in KINDS) or len(key) > 4
    return word.isupper() and common and bool(listed(key))


def _is_stressed(text: str, word: str, previous: str, following: str) -> bool:
    """Whether AM, IT, US or WHO is the common word, in capitals for emphasis."""
    if word not in ("AM", "IT", "US", "WHO") or KINDS.get(previous) is WordKind.DETERMINER:
        return False
    if word == "AM":
        return "i" in (previous, following)
    if word == "WHO":
        return text.endswith("?") and (not previous or not following)
    # As an abbreviation it stands before a noun, or names a place or a field.
    if (following and following not in KINDS) or previous in ("in", "from", "and", "or"):
        return False
    others = set(re.findall(r"\b[A-Z]{2,5}\b", text[:400].replace(word, "")))
    return any(other.lower() in KINDS and other.lower() not in _SPELLED for other in others)


def _is_everyday(word: str) -> bool:
    """The dictionary has a surname for most sets of three letters, but does not inflect it."""
    forms = (word + "ed", word + word[-1] + "ed", word + word[-1] + "ing", word + "ing")
    return word in KINDS or word in _THREE_LETTERS or any(map(listed, forms))


def _capitals(word: str, loud: bool) -> str:
    key = word.lower()
    if key in _SAID_AS:
        return _SAID_AS[key]
    if key in _SPELLED:
        return key if loud and key in KINDS else spell(word)
    if len(key) == 2:
        return key if key in _TWO_LETTERS else spell(word)
    plain = without_accents(key)
    if not any(letter in "aeiouy" for letter in plain):
        return spell(word)
    if len(plain) == 3 and not loud and not _is_everyday(plain):
        return spell(word)
    if known := listed(plain):
        names = " ".join(readings(letter)[0] for letter in spell(word).split())
        return spell(word) if re.sub(r"\d", "", known[0]) == re.sub(r"\d", "", names) else key
    if len(plain) > _LONGEST_ACRONYM:
        return key
    long_enough = len(plain) > (4 if plain[0] in "aeiou" else 3)
    return key if long_enough and re.fullmatch(f"(?:{_SYLLABLE})+", plain) else spell(word)


def _single_letter(text: str, index: int, shouted: bool) -> str:
    letter = text[index]
    previous, following = word_before(text, index), word_after(text, index + 1)
    if letter in "Ii":
        return "i"
    if (
        letter == "v"
        and previous.istitle()
        and text[index + 1 : index + 5].lstrip(". ")[:1].isupper()
    ):
        return "versus"
    if letter == "à":
        return "ah"
    if letter not in "Aa":
        return spell(letter)
    after, before = text[index + 1 : index + 3], text[max(index - 1, 0) : index]
    if letter == "a" and before == "-" == after[:1]:
        return "a"
    if not re.match(r" [^-+=<>*/&×]|\.\.|…", after) or following in _NEVER_AFTER_A:
        return "A"
    if letter == "a" or not previous[-1:].isalnum():
        return "A" if previous == "&" or before in ("&", "/") else "a"
    titled = shouted or following[:1].isupper()
    return "a" if titled and previous.lower() not in LABELS else "A"


RULES: list[Rule] = [
    (rf"[A-Za-z]{{1,3}}[./;][A-Za-z]{{0,3}}{END}", lambda match: _SHORTHAND.get(match[0].lower())),
    (rf"(?:Ph|[BM])\.(?:D|Sc){END}|[A-Za-z](?:\.[A-Za-z]){{1,9}}{END}", lambda m: spell(m[0])),
    (r"[A-Z]{1,2}&[A-Z]{1,2}\b", lambda match: " and ".join(map(spell, match[0].split("&")))),
    (
        r"[vV](\d{1,4}(?:\.\d{1,6}){1,4})",
        lambda match: "version " + " point ".join(map(numbers.whole, match[1].split("."))),
    ),
    (r"(?i)(?P<start>[a-z]{1,3})(?=(?:-(?P=start)){0,4}-(?P<word>[a-z']{2,40})\b)", say_stammer),
    (r"[Mm]m(?=-[Hh]m)|(?<![^\"“])Mm(?=[,.!?…])", lambda match: "mm=M"),
]
