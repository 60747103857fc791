import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morae.frontend.analyzer import SAY_AS, Override
from morae.frontend.registry import analyzer_for

AWKWARD = "0123456789 .,:-/%$¥~+?()、。「・…℃²½Ⅳーっんゝ々ヵャあカ儿一不了得著年月点万円鸚鵡返Akmé"
texts = st.text(st.sampled_from(AWKWARD) | st.characters(), max_size=16)


@st.composite
def overridden(draw, reading):
    text = draw(texts)
    if not text:
        return text, []
    start = draw(st.integers(0, len(text) - 1))
    end = draw(st.integers(start + 1, len(text)))
    fields = st.sampled_from([{"reading": reading}, {"accent": 9}, {"respelling": draw(texts)}])
    fields |= st.sampled_from([{"say_as": kind} for kind in SAY_AS])
    return text, [Override(start, end, **draw(fields))] * draw(st.integers(0, 1))


@pytest.mark.parametrize(("lang", "reading"), [("zh", "nar3"), ("ja", "ッカー")])
def test_any_text_gives_words_in_order_and_prints_nothing(lang, reading, capfd):
    analyzer = analyzer_for(lang)

    @settings(max_examples=300, deadline=None, derandomize=True, database=None)
    @given(overridden(reading))
    def check(case):
        text, overrides = case
        previous = (0, 0)
        for word in analyzer.analyze(text, overrides).words:
            assert word.text == text[word.start : word.end] != ""
            assert (word.start, word.end) == previous or word.start >= previous[1]
            assert word.units and all(unit.phones for unit in word.units)
            assert {phone.base for phone in word.phones} <= set(analyzer.phones)
            analyzer.check_reading(word.reading)
            previous = (word.start, word.end)

    check()
    assert capfd.readouterr() == ("", "")
