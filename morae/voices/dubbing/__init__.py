"""Dubbing: subtitles ─▶ speakers' turns ─▶ takes ─▶ a schedule ─▶ one mixed track."""

import math
import warnings
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from itertools import accumulate, groupby
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.limits import MAX_FIT_SECONDS, RATE_RANGE
from morae.output.captions import NOTHING, Source, captions_of
from morae.output.timeline import moved
from morae.output.timing_files import clock
from morae.subtitles import read_cues
from morae.subtitles.runs import Run, runs_of
from morae.subtitles.speakers import Turn, turns_of
from morae.support.parallel import collected_warnings
from morae.timing import FRAME_SECONDS
from morae.utterance import Utterance
from morae.voices.dubbing.casting import roles_for
from morae.voices.dubbing.mixing import mixed
from morae.voices.dubbing.schedule import Line, frames_in, schedule
from morae.voices.dubbing.takes import Sentence, Take
from morae.voices.options import Options
from morae.voices.planning import TAIL
from morae.voices.script import Script
from morae.voices.speech import Speech

if TYPE_CHECKING:
    from morae.voices.voice import Voice

_LEAD = 10  # frames


@dataclass(frozen=True)
class Plan:
    """A dub that has been timed and not yet spoken."""

    subtitles: Path
    sentences: list[Sentence]
    """In the order of their starts."""
    turns: list[Turn]
    frames: int
    """The least length of the track."""


def plan_dub(
    voice: "Voice",
    subtitles: Path,
    options: Options,
    *,
    encoding: str | None = None,
    max_rate: float = 1.3,
    hold_to_slots: bool = False,
    descriptions: bool = False,
    until: float | None = None,
) -> Plan:
    """Time the whole film, and warn of each cue that is too fast or late."""
    _check(options, max_rate, until)
    cues = read_cues(subtitles, encoding, voice.lang)
    turns = turns_of(cues, voice.cast, descriptions)
    if until is not None and (beyond := [turn.cue for turn in turns if turn.cue.start >= until]):
        _warn(f"the film ends at {clock(until)}, so {beyond[0]} and all after it are left out")
        turns = turns[: -len(beyond)]
    takes = _takes(voice, turns, replace(options, input_format="text")) if turns else []
    if not takes:
        raise MoraeError("no cue has anything to speak; give subtitles with words in them")

    lines = [line for take in takes for line in take.lines]
    last = math.inf if until is None else frames_in(until)
    schedule(lines, max(max_rate / options.rate, 1), hold_to_slots, last)
    for _, own in groupby(lines, lambda line: id(line.cue)):
        _report(list(own), options.rate, max_rate, hold_to_slots, last)
    sentences = sorted((each for take in takes for each in take.sentences()), key=lambda s: s.start)
    frames = frames_in(max(cue.end for cue in cues) if until is None else until)
    return Plan(subtitles.absolute(), list(_with_silences(sentences, frames)), turns, frames)


def render_dub(
    voice: "Voice", plan: Plan, options: Options, executor: Executor | None = None
) -> Iterator[Speech]:
    """The track, in chunks of half a minute at most."""
    return mixed(_clips(voice, plan, options, executor), plan.frames)


def _check(options: Options, max_rate: float, until: float | None) -> None:
    if options.fit is not None or options.text_format == "ssml":
        raise MoraeError("subtitles carry their own times and markup; leave out fit and ssml")
    if options.like is not None or options.word_lengths or options.word_pitches:
        raise MoraeError("a dub follows its cues; leave out like, word_lengths and word_pitches")
    if not (isinstance(max_rate, Real) and 1 <= max_rate <= RATE_RANGE[1]):
        raise MoraeError(
            f"max_rate cannot be {max_rate!r}; give a number from 1 to {RATE_RANGE[1]:g}"
        )
    if until is not None and not (isinstance(until, Real) and 0 < until <= MAX_FIT_SECONDS):
        raise MoraeError(f"a dub cannot last {until!r} seconds; give up to {MAX_FIT_SECONDS:g}")


def _takes(voice: "Voice", turns: Sequence[Turn], options: Options) -> list[Take]:
    runs = list(runs_of(turns))
    # The whole text shows whether any voice speaks its language. One cue is too short to tell.
    with collected_warnings():
        next(iter(voice.plan(voice.read("\n\n".join(run.text.text for run in runs), options))))
    roles = roles_for(turns, voice.folder, voice.cast)
    return [
        Take(run, utterances, roles[run.turns[0].speaker], voice.predict, options)
        for run in runs
        if (utterances := _read(voice, run, options))
    ]


def _read(voice: "Voice", run: Run, options: Options) -> list[Utterance]:
    utterances = []
    with collected_warnings() as messages:
        try:
            utterances = list(voice.read(run.text.text, options, voice.lang))
        except MoraeError as error:
            has_words = any(map(str.isalnum, run.text.text))
            messages[:] = [f"left silent: {error}"] * has_words
    for message in messages:
        _warn(f"{run.turns[0].cue}: {message}")
    return utterances


def _report(lines: list[Line], rate: float, max_rate: float, holds: bool, last: float) -> None:
    """One warning for all that is amiss with a cue, whose lines these are."""
    fastest, end = rate * max(line.rate for line in lines), max(line.end for line in lines)
    faults = []
    if (late := lines[0].start - lines[0].due) > 0:
        faults.append(f"starts {late * FRAME_SECONDS:.3f} s late")
    if fastest > max(max_rate, rate) + 1e-9:
        faults.append(f"is spoken at {math.ceil(fastest * 100) / 100:.2f} times natural speed")
    if end > last:
        faults.append(f"runs {(end - last) * FRAME_SECONDS:.3f} s past the end of the film")
    elif holds and end > lines[0].slot_end:
        faults.append(f"runs {(end - lines[0].slot_end) * FRAME_SECONDS:.3f} s over")
    if faults:
        _warn(f"{lines[0].cue} {' and '.join(faults)}")


def _with_silences(sentences: Sequence[Sentence], frames: int) -> Iterator[Sentence]:
    """Give each sentence room for its sound to rise and die away, within the track's `frames`."""
    reached = 0
    for sentence in sentences:
        start, timing = sentence.start, sentence.timing
        end = start + int(timing.states[1:-1].sum())
        lead = min(max(start - reached, 0), _LEAD)
        tail = min(frames - end, TAIL) if end <= frames else TAIL
        timing = timing.with_phone(0, lead * FRAME_SECONDS).with_phone(-1, tail * FRAME_SECONDS)
        yield replace(sentence, start=start - lead, timing=timing)
        reached = max(reached, end)


def _clips(
    voice: "Voice", plan: Plan, options: Options, executor: Executor | None
) -> Iterator[tuple[int, Speech]]:
    """Each sentence's sound at its place in the film, with a caption for each cue, for `mixed`."""
    starts = [each.start for each in plan.sentences]
    timings = (each.to_speak(voice.frames) for each in plan.sentences)
    rendered_starts = [0, *accumulate(int(each.timing.states.sum()) for each in plan.sentences)]
    source, places = _source(plan.turns), sorted(turn.text.starts[0] for turn in plan.turns)
    for chunk in voice.render(Script(timings, source), options, executor=executor):
        frame = round(chunk.start / FRAME_SECONDS)
        index = bisect_right(rendered_starts, frame) - 1
        frame += starts[index] - rendered_starts[index]
        timeline = moved(chunk.timeline, round(frame * FRAME_SECONDS, 3))
        by_turn = groupby(timeline.words, lambda word: bisect_right(places, word.span[0]))
        captions = (each for _, words in by_turn for each in captions_of(list(words), source))
        timeline = replace(timeline, captions=tuple(captions))
        clip = replace(chunk, timeline=timeline, inputs=(*voice.inputs, plan.subtitles))
        # A sentence of over a minute is several chunks, and the next may start between them.
        yield min([frame, *starts[index + 1 : index + 2]]), clip


def _source(turns: Sequence[Turn]) -> Source:
    """The file with all but the spoken text blanked in place."""
    shown = [NOTHING] * (max(turn.text.ends[-1] for turn in turns) + 1)
    for turn in turns:
        shown[turn.text.ends[-1]] = "\n"
        for place, character in zip(turn.text.starts, turn.text.text, strict=True):
            shown[place] = character
    return Source("".join(shown))


def _warn(message: str) -> None:
    warnings.warn(message, MoraeWarning, stacklevel=3)
