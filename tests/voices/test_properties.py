import itertools
import re

import numpy as np
import pytest
from fuzzing import refusable as refusable
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from morae import MoraeError

pytestmark = pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")
seeded = settings(
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)

PIECES = [
    *("cat", "I", "Dr.", "$2", "3.14", "1st", "你好", "长", "東京へ", "ッ", "ー", "ん", "كتاب", "ّ"),
    *(" ", " ", ". ", ", ", "?", "。", "\n", "\n\n", "<", "&", "-", '"', "😀", "\u200b", "\ud800"),
]
TAGS = [
    *('<break time="35ms"/>', '<break time="0s"/>', '<mark name="m"/>', "<s>{}</s>", "<p>{}</p>"),
    *('<prosody rate="30%" pitch="+9st">{}</prosody>', '<prosody duration="2s">{}</prosody>'),
    *('<prosody volume="silent">{}</prosody>', '<lang xml:lang="ja">{}</lang>'),
    "<emphasis>{}</emphasis>",
]
texts = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=8).map("".join)
markup = st.recursive(
    st.sampled_from(["one ", "two, ", "Three. ", "四。", ""]),
    lambda inner: (
        st.builds(str.format, st.sampled_from(TAGS), inner)
        | st.lists(inner, min_size=2, max_size=4).map("".join)
    ),
    max_leaves=6,
)
languages = st.sampled_from(["en", "zh", "ja", "ar"])


def check_times(speech):
    assert np.isfinite(speech.samples).all()
    assert np.abs(speech.samples).max(initial=0) < 1
    edges = [0, *(phone.end for phone in speech.phones)]
    assert [phone.start for phone in speech.phones] == edges[:-1]
    assert round(edges[-1] * speech.sample_rate) == len(speech.samples)
    for word in speech.words:
        assert word.phones[0].start == word.start < word.end == word.phones[-1].end
    for word, following in itertools.pairwise(speech.words):
        assert word.end <= following.start
        assert word.span <= following.span


@seeded
@given(text=texts, lang=languages, rate=st.sampled_from([0.7, 1, 3]))
def test_any_text_gives_tiled_speech_or_our_own_error(refusable, load, text, lang, rate):
    with refusable(0.4):
        speech = load(lang).speak(text, rate=rate)
        check_times(speech)
        assert all(text[slice(*word.span)] == word.text for word in speech.words)


@seeded
@given(body=markup, fit=st.floats(0, 6), pacing=st.sampled_from(["variance", "uniform"]))
def test_a_fit_is_exact_or_names_a_length_that_is(english, body, fit, pacing):
    text = f"<speak>Go {body}</speak>"
    try:
        speech = english.speak(text, ssml=True, fit=fit, pacing=pacing)
    except MoraeError as error:
        shortest = float(re.search(r"shortest possible is ([\d.]+) s", str(error))[1])
        if "prosody" in str(error):
            assert shortest > 2
            return
        assert shortest > fit
        speech, fit = english.speak(text, ssml=True, fit=shortest, pacing=pacing), shortest
    assert abs(speech.duration - fit) <= 0.00251
    check_times(speech)
