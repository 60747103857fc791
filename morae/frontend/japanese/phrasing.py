"""Morphemes as words: pitch from the accent phrases, and breaks in long clauses."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from morae.frontend.breaks import add_breaks
from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.pauses import UNWRITTEN_PAUSE, likely_pauses, mark_written_pauses
from morae.frontend.japanese.phones import DEVOICED, LONG, phones_of
from morae.utterance import Boundary, SentenceKind, Unit, Utterance, Word, WordKind

_LOW, _HIGH = 1, 2
_PHRASE_MORAS, _BREATH_MORAS = 24, 48
_KINDS = {
    "名詞": WordKind.NOUN,
    "動詞": WordKind.VERB,
    "形容詞": WordKind.MODIFIER,
    "副詞": WordKind.MODIFIER,
    "接頭詞": WordKind.MODIFIER,
    "連体詞": WordKind.DETERMINER,
    "接続詞": WordKind.CONJUNCTION,
    "助動詞": WordKind.AUXILIARY,
    "助詞": WordKind.PARTICLE,
}
_FINER_KINDS = {
    ("名詞", "数"): WordKind.NUMBER,
    ("名詞", "代名詞"): WordKind.PRONOUN,
    ("動詞", "非自立"): WordKind.AUXILIARY,
    ("動詞", "接尾"): WordKind.AUXILIARY,
    ("助詞", "格助詞"): WordKind.ADPOSITION,
    ("助詞", "接続助詞"): WordKind.CONJUNCTION,
}
_QUESTION_WORDS = frozenset(
    {"何", "なに", "なん", "なんで", "誰", "だれ", "どなた", "いつ", "どこ", "何処", "どちら"}
    | {"どっち", "どれ", "どの", "どんな", "どう", "どういう", "どうして", "いかが", "なぜ", "何故"}
    | {"いくら", "いくつ", "何時", "何人", "何で", "どのくらい", "どれくらい", "どのような"}
)
_BREAK_AFTER = {"接続助詞": 3.0, "係助詞": 3.0, "格助詞": 1.5, "並立助詞": 1.5, "副助詞": 1.5}


def utterance_of(text: str, morphemes: Sequence[Morpheme], recorded: bool = False) -> Utterance:
    """The words of `text`. If it is `recorded`, the aligner and not the model finds its pauses."""
    morphemes = with_long_vowels_attached(morphemes)
    if not morphemes:
        return Utterance("ja", ())
    _share_overlapping_spans(morphemes)
    mark_written_pauses(text, morphemes)
    pauses = [one.pause for one in morphemes] if recorded else likely_pauses(morphemes)
    words = []
    place, fallen = 0, False
    for index, (morpheme, boundary) in enumerate(
        zip(morphemes, _boundaries(morphemes, pauses), strict=True)
    ):
        accent = 0 if fallen else morpheme.accent
        units: list[Unit] = []
        for number, mora in enumerate(morpheme.moras, 1):
            nucleus = number == accent
            tone = _HIGH if nucleus or (place and not fallen) else _LOW
            phones = phones_of(mora, units[-1].phones[-1].symbol if units else None)
            units.append(Unit(phones, int(nucleus), tone))
            place, fallen = place + 1, fallen or nucleus
        if boundary is not Boundary.JOINED:
            place, fallen = 0, False
        words.append(
            Word(
                text[morpheme.start : morpheme.end],
                morpheme.start,
                morpheme.end,
                unicodedata.normalize("NFKC", morpheme.spoken),
                "".join(morpheme.moras).replace(DEVOICED, ""),
                tuple(units),
                _word_kind(morphemes, index),
                boundary,
                punctuated=morpheme.pause,
                accent=accent,
                pause_scale=UNWRITTEN_PAUSE if pauses[index] and not morpheme.pause else 1.0,
                guessed=morpheme.guessed,
            )
        )
    return Utterance("ja", tuple(words), _sentence_kind(text, words))


def with_long_vowels_attached(morphemes: Sequence[Morpheme]) -> list[Morpheme]:
    """The う of ましょう is a morpheme that only lengthens the one before, so they are one word."""
    merged: list[Morpheme] = []
    for morpheme in morphemes:
        if morpheme.moras[0] != LONG:
            merged.append(replace(morpheme, moras=list(morpheme.moras)))
        elif merged and not merged[-1].pause and morpheme.start <= merged[-1].end:
            host = merged[-1]
            if morpheme.accent and not host.accent:
                host.accent = len(host.moras) + morpheme.accent
            host.moras += morpheme.moras
            host.spoken += morpheme.spoken
            host.end, host.pause = morpheme.end, morpheme.pause
        elif rest := [mora for mora in morpheme.moras if mora != LONG]:
            merged.append(replace(morpheme, moras=rest, accent=min(morpheme.accent, len(rest))))
        elif merged:
            merged[-1].pause |= morpheme.pause
    return merged


def _share_overlapping_spans(morphemes: Sequence[Morpheme]) -> None:
    """A word may reach into a figure, as 分間 does in 1:30間. Spans must be equal or apart."""
    for one, after in pairwise(morphemes):
        if after.start < one.end:
            after.start = one.start
    for after, one in pairwise(reversed(morphemes)):
        if after.start == one.start:
            one.end = after.end


def _boundaries(morphemes: Sequence[Morpheme], pauses: Sequence[bool]) -> list[Boundary]:
    chained = [*(morpheme.chained for morpheme in morphemes[1:]), False]
    return add_breaks(
        [
            Boundary.PAUSE if pause else Boundary.JOINED if joined else Boundary.WORD
            for pause, joined in zip(pauses, chained, strict=True)
        ],
        [len(morpheme.moras) for morpheme in morphemes],
        [_BREAK_AFTER.get(morpheme.subpart, 0.0) for morpheme in morphemes],
        phrase=_PHRASE_MORAS,
        breath=_BREATH_MORAS,
    )


def _word_kind(morphemes: Sequence[Morpheme], index: int) -> WordKind:
    morpheme = morphemes[index]
    if morpheme.spoken in _QUESTION_WORDS:
        # 何か and 誰も ask nothing.
        following = [after.spoken for after in morphemes[index + 1 : index + 3]]
        if following[:1] not in (["か"], ["も"], ["でも"]) and following != ["に", "も"]:
            return WordKind.QUESTION
    general = _KINDS.get(morpheme.part, WordKind.CONTENT)
    return _FINER_KINDS.get((morpheme.part, morpheme.subpart), general)


def _sentence_kind(text: str, words: Sequence[Word]) -> SentenceKind:
    marks = text[words[-1].end :]
    ending = "".join(word.spoken for word in words[-4:])
    # Formal writing ends a question with 。; そうですか only acknowledges.
    polite = ending.endswith(("ですか", "ますか", "ませんか", "ましたか", "でしたか"))
    if "?" in marks or (polite and not ending.endswith(("そうですか", "そうでしたか"))):
        is_open = any(word.kind is WordKind.QUESTION for word in words)
        return SentenceKind.OPEN_QUESTION if is_open else SentenceKind.YES_NO_QUESTION
    return SentenceKind.EXCLAMATION if "!" in marks else SentenceKind.STATEMENT
