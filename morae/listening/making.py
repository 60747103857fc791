"""Making a test: from backends' names and sentences to a folder."""

import itertools
import typing
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from morae import __version__
from morae.errors import MoraeError, MoraeWarning
from morae.files import check_writable
from morae.frontend.scripts import guess_language
from morae.listening.answers import printable
from morae.listening.assembly import SpokenPair, assemble, count_subsets
from morae.listening.folder import check_free, write_test
from morae.listening.key import Design, Difference, Key, Selection
from morae.listening.selection import choose, difference
from morae.support.progress import Progress, silent
from morae.support.settings import suggestion
from morae.support.textfile import read_text
from morae.timing import Timing, round_carrying
from morae.voices.voice import Voice

LONGEST_SECONDS = 30
_SENTENCES = Path(__file__).parent / "sentences"

_Timings = Mapping[str, Mapping[str, list[Timing]]]
"""By text, then by backend. A text may hold several sentences."""


def make(
    backends: Sequence[str],
    folder: str | Path,
    *,
    sentences: str | Path | Sequence[str] | None = None,
    encoding: str | None = None,
    voice: str | Path | None = None,
    pairs: int = 20,
    selection: Selection = "largest",
    seed: int = 0,
    checks: int = 0,
    per_listener: int | None = None,
    force: bool = False,
    progress: Progress = silent,
) -> Key:
    """Write a test of every two of `backends` to `folder`, and return its key.

    `sentences` is a list, or a file with one on each line; without it, built-in ones are used.
    `voice` is a language or a voice's folder; without it, the sentences' language decides.
    Each comparison gets `pairs` sentences: those with the `largest` difference in one phone's
    length, or `random` ones. A listener gets at most `per_listener` of all the pairs, and `checks`
    attention checks. `force` replaces a test in `folder`, but never one that holds answers.
    """
    folder = Path(folder)
    _check_options(backends, pairs, selection, seed, checks, per_listener)
    check_free(folder, force)
    if isinstance(sentences, str | Path):
        hint = voice if isinstance(voice, str) else None
        sentences = read_text(Path(sentences), encoding, hint).splitlines()
    voice = voice or guess_language("\n".join(sentences or ())) or "en"
    voices = {backend: Voice.load(voice, duration=backend) for backend in backends}
    speaker = voices[backends[0]]
    lines = _built_in_sentences(speaker.lang) if sentences is None else sentences
    texts = list(dict.fromkeys(filter(None, map(printable, lines))))
    shuffled = [texts[index] for index in np.random.default_rng(seed).permutation(len(texts))]
    timings = _time_all(shuffled, voices, progress)

    chosen = [
        (text, two, gap)
        for two in itertools.combinations(backends, 2)
        for text, gap in _choose_for(two, timings, pairs, selection)
    ]
    check_writable(folder)
    spoken = []
    for done, (text, two, gap) in enumerate(chosen):
        progress("speaking", done, len(chosen))
        # One voice speaks every timing, so nothing else can differ.
        sounds = tuple(speaker.synthesize(timings[text][backend]).samples for backend in two)
        spoken.append(SpokenPair(text, two, sounds, gap))
    progress("speaking", len(chosen), len(chosen))
    used = {pair.text for pair in spoken}
    needed = 1 + checks * count_subsets(len(spoken), per_listener)
    spares = [
        (text, speaker.synthesize(_averaged(timings[text])).samples)
        for text in sorted(timings, key=used.__contains__)[:needed]
    ]
    design = Design(
        voice=speaker.manifest.name,
        language=speaker.lang,
        backends=tuple(backends),
        selection=selection,
        seed=seed,
        candidates=len(timings),
        morae=__version__,
        synthetic=speaker.manifest.synthetic,
    )
    key, clips = assemble(design, spoken, spares, speaker.sample_rate, checks, per_listener)
    write_test(folder, key, clips, force)
    return key


def _check_options(
    backends: Sequence[str], pairs: int, selection: str, seed: int, checks: int, most: int | None
) -> None:
    if isinstance(backends, str) or len(backends) < 2 or len(set(backends)) < len(backends):
        raise MoraeError("a test compares two or more backends; name each once, as in: pmt tree")
    if selection not in (known := typing.get_args(Selection)):
        raise MoraeError(f"unknown selection '{selection}'; {suggestion(selection, known)}")
    limits = (("pairs", pairs, 1), ("seed", seed, 0), ("checks", checks, 0))
    for name, value, least in (*limits, ("pairs per listener", most, 1)):
        if value is not None and value < least:
            raise MoraeError(f"{name} cannot be {value}; give {least} or more")


def _built_in_sentences(language: str) -> list[str]:
    known = {path.stem: path for path in _SENTENCES.glob("*.txt")}
    if language not in known:
        raise MoraeError(f"there are no built-in sentences in '{language}'; give some with -f")
    return known[language].read_text("utf-8").splitlines()


def _time_all(texts: Sequence[str], voices: Mapping[str, Voice], progress: Progress) -> _Timings:
    first, timings = next(iter(voices.values())), {}
    for done, text in enumerate(texts, 1):
        try:
            utterances = first.analyze(text)
        except MoraeError as error:
            _leave_out(text, f"cannot be spoken ({str(error).partition(';')[0]})")
            continue
        if any(utterance.lang != first.lang for utterance in utterances):
            _leave_out(text, f"is not all in the voice's language, {first.lang}")
            continue
        timed = {backend: voice.time(utterances) for backend, voice in voices.items()}
        if sum(timing.seconds for timing in timed[first.duration]) > LONGEST_SECONDS:
            _leave_out(text, f"takes over {LONGEST_SECONDS} s")
        else:
            timings[text] = timed
        progress("timing sentences", done, len(texts))
    if not timings:
        raise MoraeError("there is no sentence to use; give a text file with one on each line")
    return timings


def _leave_out(text: str, reason: str) -> None:
    opening = text if len(text) <= 40 else f"{text[:40]}…"
    warnings.warn(f"'{opening}' {reason}; left out", MoraeWarning, stacklevel=4)


def _choose_for(
    two: tuple[str, str], timings: _Timings, pairs: int, selection: Selection
) -> list[tuple[str, Difference]]:
    one, other = two
    differences = {
        text: gap
        for text, timed in timings.items()
        if (gap := difference(timed[one], timed[other]))
    }
    if not differences:
        raise MoraeError(
            f"{one} and {other} time every sentence the same; give other sentences or backends"
        )
    if len(differences) < pairs:
        warnings.warn(
            f"{one} and {other} differ in {len(differences)} of the {len(timings)} sentences, "
            f"so they get fewer than {pairs} pairs",
            MoraeWarning,
            stacklevel=4,
        )
    return [(text, differences[text]) for text in choose(differences, pairs, selection)]


def _averaged(timed: Mapping[str, list[Timing]]) -> list[Timing]:
    """No backend's own timing, so that hearing it makes none of them familiar."""
    return [
        Timing(alike[0].utterance, round_carrying(np.mean([t.states for t in alike], axis=0)))
        for alike in zip(*timed.values(), strict=True)
    ]
