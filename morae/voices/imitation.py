"""Saying a text as a recording says it: with its rhythm, pauses, melody and loudness."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from morae.contours import smoothed
from morae.corpus.alignment.found import Found, in_order, phone_edges
from morae.corpus.alignment.hearing import hear
from morae.corpus.alignment.lattice import pause_states
from morae.corpus.alignment.mfcc import SAMPLE_RATE
from morae.corpus.audio import read_blocks
from morae.corpus.prosody import Tracks, prosody_of
from morae.duration.pacing import pace_states
from morae.errors import MoraeError
from morae.support.spectra import envelope_basis
from morae.timing import STATES, Timing
from morae.utterance import Utterance, Word, WordKind
from morae.voices.aligning import find_in, quoted
from morae.voices.options import Options
from morae.voices.planning import TAIL, plan, with_word_pitches
from morae.voices.voice import Voice

_CLEAR_MATCH, _LEAST_COVERAGE = 0.7, 0.75
_MOST_SCATTER = 0.5
_MOST_OCTAVES, _MOST_WIDENING = 1.2, 2.0
_OWN_DETAIL, _DETAIL_FRAMES = 0.5, 8
_MOST_DECIBELS = 12
_CONTENT = (WordKind.NOUN, WordKind.VERB, WordKind.MODIFIER, WordKind.NUMBER, WordKind.CONTENT)


def imitate(voice: Voice, utterances: Sequence[Utterance], options: Options) -> list[Timing]:
    """The timings of a text, with what `options.borrow` names taken from `options.like`."""
    assert options.like is not None
    borrowed = set(options.borrow)
    with _as_file(options.like) as path:
        found = in_order(find_in(voice, utterances, [hear(path)], may_skip=False))
        prosody = prosody_of(np.concatenate(list(read_blocks(path, SAMPLE_RATE))), found)
        _check_words(voice, path, utterances, found, prosody)
    readings = {each.sentence: each for each in found}
    said = [
        _as_said(utterance, readings[index], "pauses" in borrowed) if utterance.words else utterance
        for index, utterance in enumerate(utterances)
    ]
    timings = list(plan(said, voice.predict, replace(options, word_pitches={})))
    if "rhythm" in borrowed:
        for each in found:
            timings[each.sentence] = _with_rhythm(voice, timings[each.sentence], each, options)
    if "pauses" in borrowed:
        timings = _with_pauses(timings, readings, len(prosody.power))
    if borrowed & {"loudness", "melody"}:
        own = [_own_prosody(voice, timings[each.sentence]) for each in found]
        if "loudness" in borrowed:
            timings = _with_loudness(timings, found, own, prosody.power)
        if "melody" in borrowed:
            timings = _with_melody(voice, timings, found, own, prosody.log_f0)
    return [with_word_pitches(timing, options.word_pitches) for timing in timings]


@contextmanager
def _as_file(recording: str | Path | bytes) -> Iterator[Path]:
    if not isinstance(recording, bytes):
        yield Path(recording)
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "recording"
        path.write_bytes(recording)
        try:
            yield path
        except MoraeError as error:
            raise MoraeError(str(error).replace(str(path), "the recording")) from error


def _check_words(
    voice: Voice,
    path: Path,
    utterances: Sequence[Utterance],
    found: Sequence[Found],
    prosody: Tracks,
) -> None:
    """A short text fits somewhere in most speech, so it must fill the recording or fit clearly."""
    coverage = sum(prosody.is_speech[each.start : each.stop].sum() for each in found)
    fills = coverage >= _LEAST_COVERAGE * prosody.is_speech.sum()
    heard = {
        each.sentence
        for each in found
        if (fills or each.match >= _CLEAR_MATCH) and not _is_forced(voice, each)
    }
    for index, utterance in enumerate(utterances):
        if utterance.words and index not in heard:
            raise MoraeError(
                f"{path} does not seem to say {quoted(utterance)}; "
                "give the words that it says, or record them again"
            )


def _is_forced(voice: Voice, found: Found) -> bool:
    """One slip leaves most phones their usual lengths. Other words squeeze and stretch many."""
    rows = found.timing.owners >= 0
    usual = voice.predict(found.timing.utterance).means[rows].sum(axis=1)
    scatter = np.log(found.timing.states[rows].sum(axis=1) / np.maximum(usual, STATES)).std()
    return not found.faithful and scatter >= _MOST_SCATTER


def _as_said(utterance: Utterance, found: Found, with_pauses: bool) -> Utterance:
    """With the speaker's weak forms and endings. The text decides between homographs."""

    def word(written: Word, said: Word, paused: bool) -> Word:
        is_homograph = written.kind in _CONTENT and len(said.phones) == len(written.phones)
        units = written.units if is_homograph else said.units
        return replace(written, units=units, boundary=(said if paused else written).boundary)

    paused = [*[with_pauses] * (len(utterance.words) - 1), False]
    return replace(
        utterance, words=tuple(map(word, utterance.words, found.timing.utterance.words, paused))
    )


def _with_rhythm(voice: Voice, timing: Timing, found: Found, options: Options) -> Timing:
    """The voice shares each phone out among its states, since it speaks best from its own."""
    prediction, rows = voice.predict(timing.utterance), timing.owners >= 0
    lengths = found.timing.states[found.timing.owners >= 0].sum(axis=1)
    paced = pace_states(lengths, prediction.means[rows], prediction.variances[rows])
    is_set = np.array([word.start in options.word_lengths for word in timing.utterance.words])
    states = timing.states.copy()
    states[rows] = np.where(is_set[timing.owners[rows], None], states[rows], paced)
    return replace(timing, states=states)


def _with_pauses(timings: Sequence[Timing], readings: dict[int, Found], end: int) -> list[Timing]:
    """With the recording's silences, those before its first word and after its last included."""
    starts = [int(each.phone_edges[0]) for each in readings.values()]
    following, reached, results = iter([*starts[1:], None]), 0, []
    for index, timing in enumerate(timings):
        states = np.zeros_like(timing.states)
        if found := readings.get(index):
            states = np.where(timing.owners[:, None] < 0, found.timing.states, timing.states)
            first, last = found.phone_edges[[0, -1]].tolist()
            after = next(following)
            tail = end - last if after is None else min(after - last, TAIL)
            states[0], states[-1] = pause_states(first - reached), pause_states(tail)
            reached = last + tail
        results.append(replace(timing, states=states))
    return results


def _own_prosody(voice: Voice, timing: Timing) -> Tracks:
    frames = voice.frames(timing)
    power = np.exp(2 * frames.envelope @ envelope_basis(voice.sample_rate, 256)).sum(axis=1)
    is_voiced = (frames.voicing > 0.5) & (timing.frame_owners >= 0)
    return Tracks(power, np.where(is_voiced | ~is_voiced.any(), frames.log_f0, np.nan))


def _with_melody(
    voice: Voice,
    timings: Sequence[Timing],
    found: Sequence[Found],
    own: Sequence[Tracks],
    log_f0: np.ndarray,
) -> list[Timing]:
    """The speaker's median becomes the voice's, and a narrower range widens towards the voice's."""
    results, is_voiced = list(timings), ~np.isnan(log_f0)
    if not is_voiced.any():
        return results
    spread = np.mean([np.nanstd(each.log_f0) for each in own])
    widening = np.clip(spread / max(np.nanstd(log_f0), 1e-3), 1, _MOST_WIDENING)
    reach = _MOST_OCTAVES * np.log(2)
    melody = np.clip(widening * (log_f0 - np.nanmedian(log_f0)), -reach, reach)
    for each, measured in zip(found, own, strict=True):
        timing = timings[each.sentence]
        is_main = timing.utterance.voice is None and timing.utterance.lang == voice.lang
        usual = voice.manifest.pitch_hz if is_main else np.exp(np.nanmedian(measured.log_f0))
        frames = np.arange(timing.states.sum()) + 0.5
        times = np.interp(frames, phone_edges(timing), each.phone_edges).astype(int)
        wanted = melody[np.minimum(times, each.phone_edges[-1] - 1)]
        hertz = usual * np.exp(wanted + _OWN_DETAIL * _detail(measured.log_f0))
        if not np.isnan(hertz).all():
            results[each.sentence] = timing.with_melody(hertz)
    return results


def _detail(log_f0: np.ndarray) -> np.ndarray:
    """The quick movements that a voice's consonants give its pitch. It sounds better with some."""
    known = np.flatnonzero(~np.isnan(log_f0))
    line = np.interp(np.arange(len(log_f0)), known, log_f0[known])
    return line - smoothed(line, _DETAIL_FRAMES)


def _with_loudness(
    timings: Sequence[Timing], found: Sequence[Found], own: Sequence[Tracks], power: np.ndarray
) -> list[Timing]:
    """Each syllable is as loud, beside the others, as the speaker's is."""
    curves = {}
    for each, measured in zip(found, own, strict=True):
        timing = timings[each.sentence]
        middles, levels = _syllable_levels(measured.power, phone_edges(timing), timing.utterance)
        _, wanted = _syllable_levels(power, each.phone_edges, timing.utterance)
        curves[each.sentence] = middles, wanted - levels
    usual = np.median(np.concatenate([change for _, change in curves.values()]))
    results = list(timings)
    for index, (middles, change) in curves.items():
        decibels = np.clip(change - usual, -_MOST_DECIBELS, _MOST_DECIBELS)
        frames = np.arange(timings[index].states.sum())
        results[index] = timings[index].with_gain(np.interp(frames, middles, decibels))
    return results


def _syllable_levels(
    power: np.ndarray, edges: np.ndarray, utterance: Utterance
) -> tuple[np.ndarray, np.ndarray]:
    """The middle frame and the decibels of each syllable."""
    sizes = np.array([len(unit.phones) for word in utterance.words for unit in word.units])
    starts, stops = edges[2 * (np.cumsum(sizes) - sizes)], edges[2 * np.cumsum(sizes) - 1]
    levels = [power[start:stop].mean() for start, stop in zip(starts, stops, strict=True)]
    return (starts + stops) / 2, 10 * np.log10(np.add(levels, 1e-12))
