"""What stands before a number, and the case that this gives it."""

import re
from dataclasses import dataclass
from functools import cache

from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.normalization.numbers import Case
from morae.frontend.arabic.script import LETTER, MARK
from morae.frontend.normalization.ranges import DASH
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.surroundings import Cues
from morae.utterance import WordKind

END = rf"(?!{LETTER}|{MARK}|[A-Za-z\d])"
"""No letter, mark or digit follows."""
_UNMARKED: dict[int, int | str | None] = dict.fromkeys([0x640, 0x670, *range(0x64B, 0x653)])
_FOLDED = _UNMARKED | str.maketrans("أإآةى", "اااهي")
CUES = Cues(
    "arabic/data/normalization/cues.tsv",
    "(?<![ء-ي])[وف]?(?:[بك]?ال|لل|[بل])?",
    "(?![ء-ي])",
    _FOLDED,
)
_JOINED = r"(?<![ء-ي])(و?[بلك]|و|[وب]?ال|لل) ?$"
# A preposition such as عندي or لديه has its object already.
_WITH_PRONOUN = ".+(?:ه|ها|هم|هما|هن|ك|كم|نا)|و?(?:عندي|لدي|معي|لي)"
_FURTHEST_VERB = 6


@dataclass(frozen=True, slots=True)
class Setting:
    """What comes before a number."""

    word: str = ""
    """The word before it, without marks."""
    case: Case = Case.NOMINATIVE
    """Its case if it counts something."""
    label_case: Case = Case.NOMINATIVE
    """Its case if it labels the word before it, whose case it then shares."""
    definite: bool = False
    """Whether the article is joined to it."""


def unmarked(text: str) -> str:
    return text.translate(_UNMARKED)


def is_one_of(name: str, word: str) -> bool:
    """Whether a word is itself one of the cues, with no article or preposition on it."""
    return word.translate(_FOLDED) in _folded_cues(name)


@cache
def _folded_cues(name: str) -> frozenset[str]:
    return frozenset(word.translate(_FOLDED) for word in CUES[name])


def setting_of(match: Match) -> Setting:
    return setting_at(match.string, match.start())


def setting_at(text: str, index: int) -> Setting:
    """The setting of the number that starts at `text[index]`."""
    left = unmarked(text[max(index - 100, 0) : index])
    left = re.split(r"[؛؟;!?:]|[،,.](?!\d)(?<!\b\w\.)", left)[-1].replace("(", " ")
    if re.search(rf"\d[^\d]{{0,8}}?(?:{DASH}) ?$", left):
        return Setting("", Case.GENITIVE, Case.GENITIVE)
    left = left.rstrip("-−+~")
    prefix = re.search(_JOINED, left)
    joined = prefix[1] if prefix else ""
    words = left[: prefix.start() if prefix else None].split()
    case = label_case = _case_after(words)
    if joined.removesuffix("ال").endswith(("ب", "ل", "ك")):
        case = label_case = Case.GENITIVE
    elif joined.startswith("و") or words[-1:] == ["أو"]:
        earlier = [place for place, word in enumerate(words) if re.search(r"\d", word)]
        case = label_case = _case_after(words[: earlier[0]]) if earlier else Case.NOMINATIVE
    elif words and words[-1].startswith(("بال", "لل")):
        label_case = Case.GENITIVE
    elif words and words[-1].startswith("ال"):
        label_case = Case.GENITIVE if _governs_genitive(words[:-1]) else Case.NOMINATIVE
    elif joined == "ال" and words and words[-1].endswith("ة"):
        label_case = Case.GENITIVE  # مجموعة الـ20
    return Setting(words[-1] if words else "", case, label_case, joined.endswith(("ال", "لل")))


def _governs_genitive(words: list[str]) -> bool:
    last = words[-1] if words else " "
    if any(is_one_of("governs_genitive", word) for word in (last, re.sub("^[وف]?[بل]?", "", last))):
        return True
    return kind_of(last) is WordKind.ADPOSITION and not re.fullmatch(_WITH_PRONOUN, last)


def _case_after(words: list[str]) -> Case:
    if _governs_genitive(words):
        return Case.GENITIVE
    if words and is_one_of("governs_accusative", words[-1].removeprefix("و")):
        return Case.ACCUSATIVE
    following = ""
    for word in reversed(words[-_FURTHEST_VERB:]):
        if _is_verb("takes_amount", word) or _has_subject(word, following):
            return Case.ACCUSATIVE
        if word in ("أن", "إن", "هو", "هي", "هناك") or re.search(r"\d|=", word):
            break
        following = word
    return Case.NOMINATIVE


def _has_subject(verb: str, following: str) -> bool:
    """Whether a verb has its subject after it, which leaves a later number to be its object."""
    agrees = (
        re.fullmatch("...+(?<!ا)ت", verb) and not verb.startswith("ال") and following.endswith("ة")
    )
    agrees = agrees and kind_of(verb) is WordKind.CONTENT and not _is_verb("takes_subject", verb)
    return following.startswith("ال") and bool(agrees or _is_verb("takes_object", verb))


def _is_verb(name: str, word: str) -> bool:
    plain = word.translate(_FOLDED)
    return not _verb_forms(name).isdisjoint([plain, re.sub("^[وف]?(?:س(?=[يتن]))?", "", plain)])


@cache
def _verb_forms(name: str) -> frozenset[str]:
    """The usual forms of the verbs in one set of cues."""
    forms = set()
    for past in _folded_cues(name):
        forms |= {past + ending for ending in ("", "ت", "نا", "وا", "تم")}
        stem = past.removeprefix("ا") if len(past) > 3 else past
        forms |= {person + stem + ending for person in "يتنا" for ending in ("", "ون")}
    return frozenset(forms)
