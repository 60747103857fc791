"""Words that are written alike and read differently, settled by the words around them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from morae.frontend.japanese.g2p.heteronym_model import Context, context_of, heteronym_model
from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.g2p.openjtalk import morphemes_of
from morae.frontend.japanese.phones import DEVOICED, LONG, devoice, katakana, moras_of
from morae.frontend.tables import read_rows

_WORD = re.compile("([^ぁ-ゖ]+)([ぁ-ゖ]*)")
_MODIFIER = re.compile(".*[いたるじなき]")
"""The dictionary takes some of these for nouns. Before 君 they are names, such as ゆうき."""
_ACCENTED_ENDINGS = ("ます", "たい", "う", "そう", "ながら")
"""These hold the accent themselves, whatever the verb's is."""


class Reading(NamedTuple):
    """A row of heteronyms.tsv."""

    word: str
    endings: str
    kana: str
    accent: str
    is_suffix: bool

    @property
    def name(self) -> str:
        return self.word + self.kana


class Doubt(NamedTuple):
    """A word with several readings, in the morphemes from `first` to `last`."""

    first: int
    last: int
    readings: list[Reading]
    """The first is the dictionary's. It has no kana if the table lacks it."""
    usual: str
    """The dictionary's kana for the kanji."""

    def context(self, morphemes: Sequence[Morpheme]) -> Context:
        return context_of(morphemes, self.first, self.last, self.usual)


@cache
def readings_by_word() -> dict[str, list[Reading]]:
    readings: dict[str, list[Reading]] = {}
    for word, endings, kana, accent, suffix in read_rows("japanese/data/heteronyms.tsv"):
        readings.setdefault(word, []).append(Reading(word, endings, kana, accent, bool(suffix)))
    return readings


def settle_heteronyms(text: str, morphemes: list[Morpheme]) -> None:
    """Change the morphemes of `text` that the model reads otherwise than the dictionary."""
    choices = [(doubt, _choice(text, morphemes, doubt)) for doubt in doubts_of(text, morphemes)]
    for doubt, reading in reversed(choices):
        if reading is not doubt.readings[0]:
            _read_as(morphemes, doubt, reading)


def doubts_of(text: str, morphemes: Sequence[Morpheme]) -> Iterator[Doubt]:
    table, last = readings_by_word(), -1
    for first, one in enumerate(morphemes):
        if first <= last or not one.lemma or not (parts := _WORD.fullmatch(one.spoken)):
            continue
        (word, ending), last = parts.groups(), first
        before = morphemes[first - 1] if first else None
        follows_noun = bool(before and before.part == "名詞" and before.end == one.start)
        if before and follows_noun and before.subpart == "数":
            continue  # a counter, or the end of a number
        # The dictionary may have taken 十分 for two words.
        for after in morphemes[first + 1 : first + 2]:
            pair = one.spoken + after.spoken
            if pair in table and after.lemma and text[one.start : after.end] == pair:
                word, last = pair, first + 1
        is_bound = follows_noun and one.subpart == "接尾" and _binds(morphemes[first - 1], word)
        listed = [
            row
            for row in table.get(word, ())
            if (ending[:1] in row.endings if ending else not row.endings)
            and (follows_noun if row.is_suffix else not is_bound)
        ]
        if listed:
            moras = [mora for part in morphemes[first : last + 1] for mora in part.moras]
            usual = "".join(moras[: len(moras) - len(moras_of(ending))]).replace(DEVOICED, "")
            same = [row for row in listed if row.kana == usual]
            same.sort(key=lambda row: row.is_suffix != (one.subpart == "接尾"))
            kept = same[0] if same else Reading(word, "", "", "", one.subpart == "接尾")
            if others := [row for row in listed if row.kana != usual]:
                yield Doubt(first, last, [kept, *others], usual)


def _binds(noun: Morpheme, suffix: str) -> bool:
    """Whether a suffix after it is surely one. A new word can follow 昨日, みんな or 小さい."""
    is_free = noun.subpart in ("副詞可能", "接尾", "非自立", "代名詞")
    return not is_free and (suffix == "君" or not _MODIFIER.fullmatch(noun.spoken))


def _choice(text: str, morphemes: Sequence[Morpheme], doubt: Doubt) -> Reading:
    one = morphemes[doubt.first]
    if (written := text[one.start : one.end]) != one.spoken:
        # It has ruby, or is made from a figure or a sign.
        given = (row for row in doubt.readings if row.kana and row.kana in katakana(written))
        return next(given, doubt.readings[0])
    names = [(row.name, row.is_suffix) for row in doubt.readings]
    return doubt.readings[heteronym_model().choose(doubt.context(morphemes), names)]


def _read_as(morphemes: list[Morpheme], doubt: Doubt, reading: Reading) -> None:
    first, one, end = doubt.first, morphemes[doubt.first], morphemes[doubt.last]
    ending = one.moras[len(moras_of(doubt.usual)) :] if reading.endings else []
    moras = moras_of(reading.kana) + [mora.rstrip(DEVOICED) for mora in ending]
    word = replace(one, end=end.end, pause=end.pause, moras=moras, spelling="".join(moras))
    if end is not one:
        word.spoken = word.lemma = reading.word
    morphemes[first : doubt.last + 1] = [word]
    word.accent, word.guessed = int(reading.accent) if reading.accent.isdigit() else 0, False
    if word.part == "動詞":
        word.accent = _verb_accent(word, morphemes[first + 1 : first + 2])
    elif reading.is_suffix:
        _join(morphemes[first - 1], word, reading.accent)
    elif doubt.readings[0].is_suffix and word.chained:
        _part(morphemes[first - 1], word)
    word.moras = devoice(moras, word.accent)


def _verb_accent(verb: Morpheme, following: Sequence[Morpheme]) -> int:
    """An accented verb falls on its last mora before ない, and otherwise on the one before."""
    ending = next((one.lemma for one in following if one.chained), "")
    if not verb.accent or ending in _ACCENTED_ENDINGS:
        return 0
    if ending in ("ない", "ぬ", "れる", "られる", "せる"):
        return len(verb.moras)
    accent = max(len(verb.moras) - 1, 1)
    return accent - (verb.moras[accent - 1] == LONG)


def _join(noun: Morpheme, suffix: Morpheme, accent: str) -> None:
    suffix.chained, suffix.subpart = True, "接尾"
    if accent != "=":
        noun.accent = len(noun.moras) - (noun.moras[-1] in "ーンッ") if accent == "<" else 0


def _part(noun: Morpheme, word: Morpheme) -> None:
    """昨日車で was taken for a compound, so 昨日 gets its own accent back."""
    word.chained, word.subpart = False, "一般"
    alone = morphemes_of(noun.spoken) if noun.lemma and not noun.chained else []
    if len(alone) == 1 and len(alone[0].moras) == len(noun.moras):
        noun.accent = alone[0].accent
