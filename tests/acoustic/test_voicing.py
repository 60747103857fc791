import numpy as np
import pytest

from morae.acoustic.voicing import voice_vowels


def whispered(voice, text, symbol):
    """A sentence's frames with one phone unvoiced, and where each of that phone's states starts."""
    (timing,) = voice.time(text)
    frames, first = voice.frames(timing), 5 * timing.phones.index(symbol)
    edges = np.cumsum([0, *timing.states.ravel()])[first : first + 6]
    frames.voicing[edges[0] : edges[5]] = frames.aperiodicity[edges[0] : edges[5]] = 0
    return frames, timing, edges


def test_a_whispered_vowel_is_voiced_between_its_outer_states(english):
    frames, timing, edges = whispered(english, "We saw the moon.", "AO1")
    before = frames.values.copy()
    voice_vowels(frames, timing)
    changed = np.flatnonzero((frames.values != before).any(axis=1))
    assert changed.tolist() == list(range(edges[1], edges[4]))
    assert frames.voicing[changed].min() == 1 and frames.aperiodicity[changed].max() < -1


@pytest.mark.parametrize(("text", "vowel"), [("本ですか。", "U"), ("本ですか。", "a")])
def test_a_devoiced_or_final_vowel_stays_unvoiced(load, text, vowel):
    frames, timing, edges = whispered(load("ja"), text, vowel)
    voice_vowels(frames, timing)
    assert not frames.voicing[edges[0] : edges[5]].any()
