"""How well each of a word's readings suits its sentence: commands, passives, persons and names."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from morae.frontend.arabic.g2p.lexicon import (
    ADJECTIVES,
    NAMES,
    NOMINALS,
    NOUNS,
    PASSIVES,
    PRESENTS,
    VERBS,
    Analysis,
    Kind,
    analyses,
)
from morae.frontend.arabic.script import SUKUN, Spelling, bare, parse
from morae.frontend.tables import read_rows

# Bonuses are in nats, and are added to the log probability that the networks give to a reading.
_KNOWN, _PER_LETTER, _PER_AFFIX, _DERIVED = 5.0, 1.0, 0.7, 1.0
_UNCUED = 3.0
_CUED = 12.0
_DECISIVE = 40.0

_PREPOSITION = re.compile("[وف]?(?:في|إلى|على|عن|مع|عند|لدى|خلال|نحو|دون|ضد|عبر|أمام|تحت|فوق)")
_BEFORE_VERB = re.compile("[وف]?(?:قد|لقد|لم|لن|سوف)")
_ASKS_FAVOUR = re.compile(r"\b(?:من فضلكم?|لو سمحتم?|رجاء|أرجوكم?|هيا|يا|اللهم|فضلا(?! عن))\b")
_OPENS_CLAUSE = re.compile("[وف]?(?:قد|لقد|ثم|كما|حيث|عندما|بعدما|أمس|اليوم|لم|لن|سوف|لا|أن)")
_TEENS = {"عشر": "عَشَرَ", "عشرة": "عَشْرَةَ"}
_UNIT = re.compile(
    "(?:أحد|إحدى|اثنت?[اي]|حادي|ثاني|ثلاث|ثالث|را?بع|خا?مس|ست|سادس|سا?بع|ثامن|ثماني|تا?سع)ة?$"
)
_FEMININE_STEM = re.compile(
    "أ..ا.|آ.ا.|..و.|رياح|مياه|بلاد|دول|مدن|صحف|سفن|طرق|أمم|صور|فرق|لجان|نساء|"
    "أم|بنت|أخت|شمس|أرض|حرب|نار|دار|ريح|سماء|عين|يد|نفس|سوق"
)
_AGENTS = frozenset({Kind.PERSON, Kind.BODY, *NAMES})


class Sentence:
    """Bare words, what the lexicon makes of each, and whether punctuation follows it."""

    def __init__(self, words: Sequence[str], punctuated: Sequence[bool]) -> None:
        self.words, self.punctuated = words, punctuated
        self.readings = [analyses(word) for word in words]
        self._asks_favour = bool(_ASKS_FAVOUR.search(" ".join(words)))
        self._phrases = dict(self._set_phrases())

    def weighed(self, index: int) -> list[tuple[float, Analysis]]:
        """The readings of a word that its place allows, each with its bonus."""
        readings = self.readings[index]
        if letters := self._phrases.get(index) or self._settled(index):
            kinds = [found for found in readings if _agree(found.letters, letters)]
            return [(_DECISIVE, (*kinds, Analysis((), Kind.PARTICLE))[0]._replace(letters=letters))]
        before = self.before(index)
        if _PREPOSITION.fullmatch(before):
            readings = tuple(one for one in readings if one.kind not in VERBS or one.conjunction)
        elif _BEFORE_VERB.fullmatch(before):
            readings = tuple(one for one in readings if one.kind in VERBS)
        return [(_bonus(found) + self._suitability(index, found), found) for found in readings]

    def before(self, index: int) -> str:
        """The word before this one in its clause, if there is one."""
        return self.words[index - 1] if index and not self.punctuated[index - 1] else ""

    def _set_phrases(self) -> Iterator[tuple[int, Spelling]]:
        for index, word in enumerate(self.words):
            for plain, letters in _phrases().get(word, ()):
                if tuple(self.words[index : index + len(plain)]) == plain:
                    yield from enumerate(letters, index)

    def _settled(self, index: int) -> Spelling:
        """Bikam, for how much, opens its clause. Ten has other vowels from eleven to nineteen."""
        word, before = self.words[index], self.before(index)
        if word == "بكم" and not before and not self.punctuated[index]:
            return parse("بِكَمْ")
        return parse(_TEENS[word]) if word in _TEENS and _UNIT.search(before) else ()

    def _suitability(self, index: int, found: Analysis) -> float:
        if found.kind is Kind.COMMAND:
            return _CUED if self._commands(index) else -_UNCUED
        if found.kind is Kind.JUSSIVE:
            return _UNCUED if self.before(index) in ("لم", "ولم", "فلم") else -_UNCUED
        if found.kind in PASSIVES:
            return _CUED if self._is_passive(index, found) else -_UNCUED / 6
        if found.kind is Kind.PERSONAL and not self.words[index].endswith(("نا", "تم")):
            return _CUED / 2 if self._is_personal(index) else -_UNCUED / 2
        if found.kind is Kind.FOREIGN:
            others = self._has(index, lambda other: other.kind is not Kind.FOREIGN)
            named = self._only(index - 1, NAMES) or self._only(index + 1, NAMES)
            subject = self._only(index - 1, VERBS) and not self._has(index, _is_simple_noun)
            return _DECISIVE if named or subject or not others else 0.0
        if found.kind is Kind.PARTICLE and not (found.preposition or found.pronoun):
            return _UNCUED
        return 0.0

    def _has(self, index: int, test: Callable[[Analysis], bool]) -> bool:
        return 0 <= index < len(self.words) and any(map(test, self.readings[index]))

    def _only(self, index: int, kinds: frozenset[Kind]) -> bool:
        some = self._has(index, lambda found: found.kind in kinds)
        return some and not self._has(index, lambda found: found.kind not in kinds)

    def _opens_clause(self, index: int) -> bool:
        before = self.before(index)
        return not before or bool(_OPENS_CLAUSE.fullmatch(before))

    def _commands(self, index: int) -> bool:
        """A command opens its clause, in a sentence that asks a favour or speaks of "your"."""
        before = self.before(index)
        joined = self.words[index][0] in "وف" or before == "ثم"
        if joined and any(map(self._commands_first, range(index))):
            return True
        return self._commands_first(index)

    def _commands_first(self, index: int) -> bool:
        if not self._has(index, lambda found: found.kind is Kind.COMMAND):
            return False
        opening = " ".join(self.words[max(index - 2, 0) : index])
        if self.before(index) and not _ASKS_FAVOUR.search(opening):
            return False
        if self._only(index, frozenset({Kind.COMMAND})):
            return True
        following = range(index + 1, min(index + 4, len(self.words)))
        if self._has(index + 1, lambda found: found.kind in _AGENTS and not found.pronoun):
            return False
        yours = any(self._only_has_pronoun(later, ("ك", "كم")) for later in following)
        return self._asks_favour or (yours and index == 0)

    def _only_has_pronoun(self, index: int, pronouns: tuple[str, ...]) -> bool:
        readings = self.readings[index]
        nouns = [found for found in readings if found.kind in NOUNS]
        return bool(nouns) and all(found.pronoun in pronouns for found in nouns)

    def _is_personal(self, index: int) -> bool:
        """Whether a past that ends in ت means "I did" or "you did", and not "she did"."""
        if any(word.lstrip("وف") in ("أنا", "أنت", "أنني", "إنني") for word in self.words[:index]):
            return True
        feminine = index + 1 < len(self.words) and _may_be_she(self, index + 1)
        if feminine or not (self._opens_clause(index) or self.words[index][0] in "وف"):
            return False
        earlier = [at for at in range(index) if not self._only_has_pronoun(at, ("ي",))]
        if not any(_may_be_she(self, at) for at in earlier):
            later = range(index + 2, len(self.words))
            # A feminine subject may still come, after a phrase with a preposition.
            subject = any(
                _may_be_she(self, at) and self._has(at, _can_act) and self._opens_phrase(at)
                for at in later
            )
            return not subject and (index == 0 or self._speaks_of_self())
        return False

    def _opens_phrase(self, index: int) -> bool:
        governs = self._has(index - 1, lambda found: found.kind in NOUNS and not found.article)
        return not (governs or _PREPOSITION.fullmatch(self.before(index)))

    def _speaks_of_self(self) -> bool:
        for index, readings in enumerate(self.readings):
            kinds = {found.kind for found in readings} - {Kind.PAST_PASSIVE}
            if kinds == {Kind.PERSONAL} or self._only_has_pronoun(index, ("ي",)):
                return True
        return False

    def _is_passive(self, index: int, verb: Analysis) -> bool:
        """A verb that needs a doer and an object is passive if one thing alone follows it."""
        if verb.use == "passive":
            return not self._has(index + 1, lambda found: found.kind is Kind.BODY) and not (
                self.words[index + 1 : index + 2] in (["الشعب"], ["الرئيس"], ["الملك"])
                and self._has(index + 2, _is_simple_noun)
            )
        if verb.use != "agent" or self.punctuated[index] or not self._opens_clause(index):
            return False
        if index > 1 or self._commands(index) or self._has(index, _is_simple_noun):
            return False
        head = index + 1
        if not self._has(head, _is_simple_noun) or self._has(head, _can_act):
            return False
        word = self.words[index].lstrip("وفس")
        she = word.startswith("ت") if verb.kind in PRESENTS else word.endswith("ت")
        if she != _may_be_she(self, head) and she:
            return False
        end = head
        while not self.punctuated[end] and self._continues_phrase(end + 1):
            end += 1
        if self.punctuated[end] or end + 1 == len(self.words):
            return True
        return self.words[end + 1] not in ("أن", "أنه", "أنها", "ما") and self._has(
            end + 1, lambda found: found.kind is Kind.PARTICLE or bool(found.preposition)
        )

    def _continues_phrase(self, index: int) -> bool:
        if self._has(index, lambda found: found.kind is Kind.PARTICLE or bool(found.preposition)):
            return False
        if self._has(index - 1, lambda found: found.article or bool(found.pronoun)):
            return self._has(index, lambda found: found.kind in ADJECTIVES and found.article)
        return self._has(index, lambda found: found.kind in NOMINALS)


def is_bare_command(words: Sequence[str], index: int) -> bool:
    """Whether a first alif is that of a command, as in اكتب اسمك, and has lost no hamza."""
    word = words[index]
    if word[0] != "ا" or not any(found.kind is Kind.COMMAND for found in analyses(word)):
        return False
    text = " ".join(words)
    opens = index == 0 or words[index - 1] == "ثم" or _ASKS_FAVOUR.search(" ".join(words[:index]))
    return bool(opens and (_ASKS_FAVOUR.search(text) or re.search(r"[أإ]|\w\wكم?\b", text)))


def _may_be_she(sentence: Sentence, index: int) -> bool:
    """Whether a verb in the feminine could have this word as its subject."""
    word, readings = sentence.words[index], sentence.readings[index]
    if not readings:
        return True
    if any(found.kind is Kind.PARTICLE for found in readings):
        return word.lstrip("وف") in ("هذه", "تلك", "هي", "التي", "كل", "بعض")
    for found in readings:
        if found.kind not in NOMINALS or found.preposition or found.inflection == "ا":
            continue
        stem = word.removesuffix(found.pronoun)
        if found.kind in NAMES or stem.endswith(("ة", "ات")) or (found.pronoun and stem[-1] == "ت"):
            return True
        if found.inflection not in ("ين", "ون") and _is_feminine_stem(found):
            return True
    return False


def _is_feminine_stem(found: Analysis) -> bool:
    """Plurals of things count as feminine, and so do a few singulars that do not look it."""
    stem = re.sub("^[وف]?ال", "", bare(found.letters))
    return found.kind is Kind.DIPTOTE or bool(_FEMININE_STEM.fullmatch(stem))


def _can_act(found: Analysis) -> bool:
    return found.kind in _AGENTS or found.kind is Kind.NATION


def _is_simple_noun(found: Analysis) -> bool:
    return found.kind in NOUNS and found.use != "derived" and not found.preposition


def _bonus(found: Analysis) -> float:
    """The longer a known stem, the less likely it is that another word is spelled like it."""
    prefixes = len(found.conjunction + found.preposition)
    stem = len(found.letters) - prefixes - 2 * found.article
    affixes = prefixes + bool(found.pronoun) + bool(found.inflection) / 2
    derived = found.use == "derived"
    return _KNOWN + _PER_LETTER * (stem - 3) - _PER_AFFIX * affixes - _DERIVED * derived


def _agree(some: Spelling, other: Spelling) -> bool:
    pairs = zip(some[:-1], other, strict=False)
    return all((a.vowel or SUKUN) == (b.vowel or SUKUN) for a, b in pairs)


@cache
def _phrases() -> dict[str, list[tuple[tuple[str, ...], list[Spelling]]]]:
    """The set phrases by their first word: each bare, and with its marks."""
    phrases: dict[str, list[tuple[tuple[str, ...], list[Spelling]]]] = {}
    for (phrase,) in read_rows("arabic/data/phrases.tsv"):
        words = list(map(parse, phrase.split()))
        phrases.setdefault(bare(words[0]), []).append((tuple(map(bare, words)), words))
    return phrases
