"""Any input gives well-formed utterances or our own error."""

from xml.sax.saxutils import escape

import pytest
from fuzzing import refusable as refusable
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from morae.frontend.analyzer import SAY_AS
from morae.frontend.lexicon import Lexicon
from morae.frontend.normalization.cleaning import clean
from morae.frontend.pipeline import read_utterances
from morae.frontend.registry import BUILT_IN, analyzer_for
from morae.support.textfile import decode, decode_stream

pytestmark = pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")
seeded = settings(
    max_examples=100,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)

FRAGMENTS = (
    *("the", "Mr.", "St", "I", "don’t", "FBI", "e\u0301", "ﬁ", "Ａ", "www.a.com", "kg", "a)"),
    *("0", "1", "12", "2024", "3.5", "1,000", "٣", "½", "²", "Ⅳ", "①", "℃", "$", "%", "¥"),
    *("一", "不", "行", "儿", "年", "這", "𠮷", "々", "は", "っ", "ー", "ャ", "ｶﾞ", "東京", "月"),
    *("ال", "و", "كتاب", "ة", "\u0651", "\u064b", "ـ", "ﷺ", "ﻻ", "د", "Ж", "한", "😀"),
    *" \n\r\t\f.,!?:;-/'\"()&<#*+=。、，「」،؟…\xad\u200d\ufe0f\ud800\0",
    *("  ", ". ", "\n\n", "\n- ", "-\n"),
)
texts = st.text() | st.lists(st.sampled_from(FRAGMENTS), max_size=25).map("".join)
languages = st.sampled_from((None, *BUILT_IN))
TAGS = (
    *("s", "p", "emphasis", "other", 'prosody rate="slow" duration="1s"', 'mark name="m"'),
    *('break time="1s"', 'sub alias="a. 好"', 'sub alias=""', 'phoneme ph="AH1"'),
    *(f'lang xml:lang="{lang}"' for lang in BUILT_IN),
    *(f'say-as interpret-as="{kind}"' for kind in SAY_AS),
)
markup = st.recursive(
    texts.map(lambda text: escape("".join(filter(str.isprintable, text)))),
    lambda inner: st.builds(
        lambda before, tag, content, after: f"{before}<{tag}>{content}</{tag.split()[0]}>{after}",
        *(inner, st.sampled_from(TAGS), inner, inner),
    ),
    max_leaves=8,
)


def check(text, utterances):
    previous = (0, 0)
    for utterance in utterances:
        assert utterance.words or utterance.marks or utterance.pause_before is not None
        for word in utterance.words:
            span = (word.start, word.end)
            assert 0 <= word.start < word.end <= len(text)
            assert span == previous or previous[1] <= word.start
            assert word.text == text[word.start : word.end]
            assert word.phones
            if utterance.lang in BUILT_IN:
                assert {p.base for p in word.phones} <= set(analyzer_for(utterance.lang).phones)
            previous = span


@pytest.mark.parametrize("lang", BUILT_IN)
@seeded
@given(text=texts)
def test_an_analyzer_takes_any_text(lang, text):
    text = clean(text)
    utterance = analyzer_for(lang).analyze(text)
    check(text, [utterance] if utterance.words else [])


@pytest.mark.parametrize("lang", [None, *BUILT_IN])
@seeded
@given(text=texts)
def test_any_text(refusable, lang, text):
    with refusable(0.45):
        check(text, read_utterances(text, lang=lang))


@seeded
@given(pieces=st.lists(texts, max_size=6), ssml=st.booleans())
def test_any_pieces(refusable, pieces, ssml):
    with refusable(0.35):
        check("".join(pieces), read_utterances(pieces, ssml=ssml))


@seeded
@given(text=markup, lang=languages)
def test_any_markup_keeps_its_breaks_and_marks(refusable, text, lang):
    with refusable(0.45):
        utterances = list(read_utterances(text, lang=lang, ssml=True))
        check(text, utterances)
        pauses = [u.pause_before for u in utterances]
        pauses += [word.pause_after for u in utterances for word in u.words]
        assert sum(filter(None, pauses)) == text.count("<break")
        assert sum(len(u.marks) for u in utterances) == text.count("<mark")


@seeded
@given(texts, texts, texts, st.sampled_from([": ", "\t"]), languages)
def test_any_lexicon(refusable, tmp_path, word, value, rest, separator, lang):
    path = tmp_path / "words.txt"
    path.write_bytes(f"{word}{separator}{value}".encode(errors="replace"))
    with refusable(0.9):
        text = f"{rest} {word} {rest}"
        check(text, read_utterances(text, lang=lang, lexicon=Lexicon.load(path)))


@seeded
@given(st.binary())
def test_any_bytes(refusable, data):
    with refusable(0.8):
        assert isinstance(decode(data), str)


@seeded
@given(st.text(), st.integers(1, 9))
def test_any_text_survives_a_stream(text, size):
    data = text.encode()
    chunks = [data[start : start + size] for start in range(0, len(data), size)]
    assert "".join(decode_stream(chunks)) == text.lstrip("\ufeff")


@seeded
@given(texts)
def test_cleaning_twice_changes_nothing(text):
    assert clean(clean(text)) == clean(text)
