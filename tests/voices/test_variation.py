from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from morae import MoraeError, Options, Speech
from morae.utterance import Boundary
from morae.voices.variation import varied

TEXT = "The kettle boiled; nobody came. The kettle boiled; nobody came."


def lengths(voice, text=TEXT, **options):
    return [timing.states.sum(axis=1).tolist() for timing in voice.time(text, **options)]


def test_it_is_off_by_default_whatever_the_seed(english):
    assert lengths(english, seed=5) == lengths(english) == lengths(english, variation=0)


def test_a_seed_gives_one_take_and_a_repeated_sentence_another(english):
    first, second = take = lengths(english, variation=0.5, seed=1)
    assert take == lengths(english, variation=0.5, seed=1) != lengths(english, variation=0.5)
    assert first[1:] != second[1:]


def test_a_stream_and_workers_give_the_same_speech(english):
    options = Options(variation=1, seed=3, input_format="text")
    whole = english.speak(TEXT, options).samples
    pieces = [TEXT[start : start + 7] for start in range(0, len(TEXT), 7)]
    np.testing.assert_array_equal(Speech.join(english.stream(iter(pieces), options)).samples, whole)
    with ThreadPoolExecutor(2) as executor:
        shared = Speech.join(english.stream(TEXT, options, executor=executor))
    np.testing.assert_array_equal(shared.samples, whole)


@pytest.mark.parametrize("seed", range(3))
def test_fit_and_breaks_stay_exact(english, seed):
    assert sum(map(sum, lengths(english, variation=1, seed=seed, fit=4.2))) == 840
    text = '<speak>One <break time="750ms"/> two.</speak>'
    (timing,) = english.time(text, ssml=True, variation=1, seed=seed)
    assert timing.phone_seconds[timing.phones.index("pau")] == 0.75


def test_draws_keep_the_means_and_a_phrase_varies_as_its_phones_add_up(english):
    (utterance,) = english.analyze("We all went home")
    assert all(word.boundary < Boundary.PHRASE for word in utterance.words[:-1])
    count = len(utterance.segments())
    means, variances = np.full(count, 20.0), np.resize([1.0, 36.0], count)
    draws = np.array([varied(utterance, means, variances, 0.5, seed) for seed in range(400)])[
        :, 1:-1
    ]
    assert draws.mean(axis=0) == pytest.approx(20, rel=0.02)
    assert draws.sum(axis=1).std() == pytest.approx(0.5 * variances[1:-1].sum() ** 0.5, rel=0.15)
    assert draws[:, 0].std() > 1.5 * draws[:, 1].std()


@pytest.mark.parametrize("options", [{"variation": 1.5}, {"seed": -1}, {"seed": 0.5}])
def test_bad_values_are_refused(options):
    with pytest.raises(MoraeError, match=next(iter(options))):
        Options(**options)
