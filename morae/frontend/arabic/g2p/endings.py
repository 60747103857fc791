"""Case and mood endings, and how sure they are.

The networks learned from classical texts. A log-linear model, learned from modern ones, weighs what
they say against the grammar of the words before: agreement, the construct state and the verb.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from morae.frontend.arabic.g2p.lexicon import (
    ADJECTIVES,
    NAMES,
    NOMINALS,
    PASSIVES,
    PRESENTS,
    VERBS,
    Analysis,
    Kind,
)
from morae.frontend.arabic.script import (
    ARTICLE,
    DAMMA,
    DAMMATAN,
    FATHA,
    FATHATAN,
    KASRA,
    KASRATAN,
)
from morae.frontend.tables import read_rows

WEIGHTS = Path(__file__).parents[1] / "data" / "endings.tsv"
ENDINGS = (DAMMA, FATHA, KASRA, DAMMATAN, FATHATAN, KASRATAN)
NETWORKS = "networks"
"""The row of weights for the networks' log probabilities."""
_CASES = dict(zip(ENDINGS, "uaiuai", strict=True))
_ARTICLE = re.compile(f"{ARTICLE}..")
_CLASSES = {
    "preposition": "في من إلى على عن مع حتى منذ عند لدى بين بعد قبل حول خلال نحو دون تحت فوق ضد "
    "عبر أمام خلف وراء أثناء ضمن بدون رغم وفق حسب بحسب تجاه سوى حوالي داخل خارج",
    "inna": "أن إن لكن لأن بأن كأن لعل ليت",
    "kana": "كان كانت يكون تكون ليس ليست أصبح أصبحت صار صارت يزال تزال ظل ظلت بات يصبح تصبح",
    "this": "هذا هذه ذلك تلك هؤلاء",
    "which": "الذي التي الذين ما مما",
    "and": "أو ثم بل أم",
}
_CLASS_OF = {word: name for name, words in _CLASSES.items() for word in words.split()}

Weights = Mapping[str, Sequence[float]]


@dataclass(slots=True)
class Inflected:
    """A word as the model sees it."""

    word: str
    """Its bare spelling."""
    analysis: Analysis | None
    punctuated: bool
    ending: str
    """The best ending so far, or nothing if it shows none."""
    scores: Sequence[float] = ()
    """The networks' log probability of each of `ENDINGS`; empty if the ending is not in doubt."""
    sureness: float = 1.0

    @property
    def kind(self) -> str:
        return self.analysis.kind if self.analysis else "unknown"

    @property
    def article(self) -> bool:
        return self.analysis.article if self.analysis else bool(_ARTICLE.match(self.word))

    @property
    def nominal(self) -> bool:
        return (self.analysis is None or self.kind in NOMINALS) and not self.word_class

    @property
    def definite(self) -> bool:
        return self.article or self.kind in NAMES or bool(self.analysis and self.analysis.pronoun)

    @property
    def feminine(self) -> bool:
        return self.word.endswith(("ة", "ات")) or self.kind == Kind.DIPTOTE

    @property
    def joined(self) -> str:
        """`b` for a joined preposition, else `w` for a joined conjunction."""
        if self.analysis is None:
            found = re.match("[وف]?(بال|لل)|(وال)", self.word)
            return "" if not found else "b" if found[1] else "w"
        return "b" if self.analysis.preposition else "w" if self.analysis.conjunction else ""

    @property
    def word_class(self) -> str:
        return _CLASS_OF.get(self.word) or _CLASS_OF.get(self.word[self.word[0] in "وف" :], "")

    @property
    def case(self) -> str:
        if self.analysis and self.analysis.inflection[-2:] in ("ون", "ان", "ين"):
            return "y" if self.analysis.inflection.endswith("ين") else "u"
        return _CASES.get(self.ending, "i" if self.joined == "b" else "-")

    @property
    def shape(self) -> str:
        state = "al" if self.article else "own" if self.definite else "bare"
        return f"{self.word_class or self.kind}.{state}"


@cache
def learned_weights() -> Weights:
    return {name: list(map(float, weights)) for name, *weights in read_rows(WEIGHTS)}


def choose_endings(words: Sequence[Inflected], weights: Weights) -> None:
    """Set the ending and the sureness of each doubtful word, from the first to the last."""
    for word, names in described(words):
        choose_ending(word, names, weights)


def choose_ending(word: Inflected, names: Sequence[str], weights: Weights) -> None:
    rows = [weights[name] for name in names if name in weights]
    heard = [weight * score for weight, score in zip(weights[NETWORKS], word.scores, strict=True)]
    totals = list(map(sum, zip(heard, *rows, strict=True)))
    best = max(totals)
    word.ending = ENDINGS[totals.index(best)]
    word.sureness = 1 / sum(math.exp(total - best) for total in totals)


def described(words: Sequence[Inflected]) -> Iterator[tuple[Inflected, list[str]]]:
    """Each doubtful word with the names of its features, which use the endings set so far."""
    governor, phrases, verb = "start", 0, None
    run: list[Inflected] = []
    for index, word in enumerate(words):
        before = words[index - 1] if index and not words[index - 1].punctuated else None
        after = words[index + 1] if index + 1 < len(words) and not word.punctuated else None
        link, source = _link(word, before, run)
        if word.scores:
            place = f"{governor}.{min(phrases, 2)}"
            if verb and link == "opens":
                place += f".{_agrees(verb, word)}"
            yield word, _features(word, before, after, f"{link}.{source}", place)
        if word.kind in VERBS or word.word_class in ("inna", "kana"):
            subject = phrases > 0 and not word.joined and not (before and before.word_class)
            governor, phrases, verb = _governor(word, subject), 0, word
        elif link == "opens" and word.nominal:
            phrases += 1
        if not word.nominal or link in ("opens", "governed"):
            run = []
        if word.nominal:
            run.append(word)


def belong_together(first: Inflected, second: Inflected) -> bool:
    """Whether the second word is the first one's adjective, owner or name."""
    return _link(second, first, [first])[0] in ("agrees", "owned", "named", "follows")


def _governor(word: Inflected, has_subject: bool) -> str:
    if word.word_class or word.analysis is None:
        return word.word_class
    verb = word.analysis
    if verb.kind in PASSIVES:
        return f"passive.{has_subject}"
    person = verb.kind in (Kind.PERSONAL, Kind.COMMAND) or word.word.endswith(("وا", "ون"))
    person |= verb.kind in PRESENTS and word.word.lstrip("وفسل")[:1] in ("أ", "ن")
    takes = "object" if verb.use != "alone" and not verb.pronoun else "alone"
    return f"{takes}.{has_subject or person}"


def _agrees(verb: Inflected, noun: Inflected) -> str:
    present = verb.kind in PRESENTS
    she = verb.word.lstrip("وفسل").startswith("ت") if present else verb.word.endswith("ت")
    acts = noun.kind in (Kind.PERSON, Kind.BODY, *NAMES)
    return f"{she == noun.feminine}.{acts}"


def _link(word: Inflected, before: Inflected | None, run: Sequence[Inflected]) -> tuple[str, str]:
    """How a word is tied to those before it, and the case that it would take from them."""
    if word.joined == "b" or (before and before.word_class == "preposition"):
        return "governed", ""
    if before and before.word_class == "this":
        return "pointed", ""
    if run and (word.joined == "w" or (before and before.word_class == "and")):
        alike = [other for other in run if other.article == word.article]
        return "listed", (alike or run)[-1].case
    if not (before and before.nominal and run):
        return "opens", ""
    open_ended = not before.definite and before.ending not in ENDINGS[3:] and before.word[-1] != "ا"
    if word.kind in ADJECTIVES and word.article == (run[-1].definite and not open_ended):
        return "agrees", _described_noun(word, run).case
    if open_ended:
        return "owned", ""
    if word.kind in NAMES or (word.kind == "unknown" and not word.article):
        return ("opens", "") if before.kind not in (Kind.PERSON, *NAMES) else ("named", before.case)
    if word.article and word.kind in ("unknown", Kind.DIPTOTE) and before.article:
        return "follows", before.case
    return "opens", ""


def _described_noun(adjective: Inflected, run: Sequence[Inflected]) -> Inflected:
    """In "the Saudi ministry of health", Saudi follows health but describes the ministry."""
    nouns = [word for word in run if word.kind not in ADJECTIVES] or list(run)
    if run[-1].kind in ADJECTIVES and run[-1].feminine == adjective.feminine:
        return run[-1]
    fitting = [word for word in nouns if word.feminine == adjective.feminine] or nouns
    if adjective.kind == Kind.NATION:
        fitting = [word for word in fitting if word.kind in (Kind.BODY, Kind.PERSON)] or fitting
    return fitting[-1]


def _features(
    word: Inflected, before: Inflected | None, after: Inflected | None, link: str, place: str
) -> list[str]:
    shape, tail = word.shape, "at" if word.word.endswith("ات") else ""
    following = f"{after.shape}.{after.joined}" if after else "end"
    previous = f"{before.shape}.{before.case}" if before else "start"
    if not word.nominal:
        return [f"verb {word.joined}", f"verb after {before and before.word}", f"word {word.word}"]
    names = [
        f"shape {shape}",
        f"link {link}",
        f"link {link} {shape}",
        f"link {link} {tail} {word.definite}",
        f"after {previous} {word.joined} {word.article}",
        f"after {before and before.word}",
        f"before {following} {word.definite}",
        f"before {following} {shape}",
        f"word {word.word}",
    ]
    if link == "opens.":
        names += [f"place {place}", f"place {place.rsplit('.', 2)[0]} {word.definite}"]
        if before and before.kind in PASSIVES and place.startswith("passive.False"):
            names.append("subject of a passive")
        if before and before.kind in NAMES and place.startswith("object.False.1"):
            names += ["object after a name"] * (not word.definite)
    elif link in ("agrees.u", "agrees.a") and word.kind == Kind.NATION:
        names.append(f"nation {link}")
    if after and after.kind in ADJECTIVES and after.article == word.article:
        names.append(f"adjective {_CASES.get(after.ending)} {after.feminine == word.feminine}")
    return names
