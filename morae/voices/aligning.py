"""Aligning recordings by the speech of the voice that is nearest to the speaker."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from morae.corpus.alignment.found import Found, find
from morae.corpus.alignment.hearing import Heard, hear
from morae.corpus.alignment.mfcc import envelope_powers
from morae.corpus.alignment.templates import Template
from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for
from morae.frontend.written import written_words
from morae.support.progress import Progress, silent
from morae.timing import Timing, round_carrying
from morae.utterance import Utterance
from morae.voices.choice import nearest_in_pitch
from morae.voices.folder import installed_voices
from morae.voices.voice import Voice

# Every language can say numbers, and they hold most of its sounds.
_STOCK_TEXT = "0, 1234567, 890, 11, 12, 15, 3.7, 68%"
_EDGE_STATE_FRAMES = 4
_WORDS_QUOTED = 6


def find_sentences(
    voice: Voice,
    utterances: Sequence[Utterance],
    recordings: Sequence[Path],
    progress: Progress = silent,
) -> list[Found]:
    """Every reading of these sentences, in the order of the recordings and then of time.

    A sentence that was not found is absent, and one that was read twice is there twice.
    """
    return find_in(voice, utterances, [hear(path) for path in recordings], progress)


def find_in(
    voice: Voice,
    utterances: Sequence[Utterance],
    heard: Sequence[Heard],
    progress: Progress = silent,
    may_skip: bool = True,
) -> list[Found]:
    """As `find_sentences`. Without `may_skip`, every word of a found sentence is given a place."""
    pitches = np.concatenate([each.pitches for each in heard])
    pitch = float(np.median(pitches)) if len(pitches) else voice.manifest.pitch_hz
    spoken = [index for index, utterance in enumerate(utterances) if utterance.words]
    if not spoken:
        return []
    nearest = cache(lambda lang: _nearest_voice(voice, lang, pitch))

    def said(utterance: Utterance) -> Template:
        speaker, utterance = nearest(utterance.lang), replace(utterance, voice=None)
        states = np.maximum(round_carrying(speaker.predict(utterance).means), 1)
        states[[0, -1]] = _EDGE_STATE_FRAMES
        timing = Timing(utterance, states)
        return Template(timing, envelope_powers(speaker.frames(timing), speaker.sample_rate))

    template = cache(lambda index: said(_with_alternatives(utterances[spoken[index]])))
    stock = analyzer_for(utterances[spoken[0]].lang).analyze(_STOCK_TEXT)
    found = find(
        heard, template, len(spoken), [said(stock)] if stock.words else [], may_skip, progress
    )
    return [replace(each, sentence=spoken[each.sentence]) for each in found]


def quoted(utterance: Utterance) -> str:
    """A sentence's first words, for a message."""
    words = list(written_words(utterance))
    return (
        "'"
        + " ".join(word.text for word in words[:_WORDS_QUOTED])
        + "…" * (len(words) > _WORDS_QUOTED)
        + "'"
    )


def _nearest_voice(voice: Voice, lang: str, pitch: float) -> Voice:
    """Of this voice and the built-in ones, the speaker of `lang` that is nearest in pitch."""
    manifests = {None: voice.manifest} | installed_voices()
    pitches = {name: each.pitch_hz for name, each in manifests.items() if each.language == lang}
    name = nearest_in_pitch(pitches, pitch, lang)
    return Voice.load(name, vocoder="batched", device="cpu") if name else voice


def _with_alternatives(utterance: Utterance) -> Utterance:
    """With the other pronunciations that the language offers for a transcript's words."""
    text = " ".join(
        written.text + "," * utterance.words[written.indices[-1]].punctuated
        for written in written_words(utterance)
    )
    offered = analyzer_for(utterance.lang).analyze_transcript(clean(text)).words
    if len(offered) != len(utterance.words) or not any(word.alternatives for word in offered):
        return utterance
    words = []
    for word, other in zip(utterance.words, offered, strict=True):
        # A reading that the language does not know came from a lexicon, and stands alone.
        ways = [other.units, *other.alternatives]
        others = tuple(way for way in ways if way != word.units) if word.units in ways else ()
        words.append(replace(word, alternatives=others))
    return replace(utterance, words=tuple(words))
