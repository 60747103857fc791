"""The times of a text's words in one recording of any length."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from morae.corpus.alignment.found import Found, in_order
from morae.corpus.alignment.hearing import Heard, hear
from morae.corpus.alignment.lattice import pause_states
from morae.errors import MoraeError, MoraeWarning
from morae.files import check_outputs, check_writable
from morae.frontend.documents.document import Document
from morae.frontend.lexicon import Lexicon
from morae.output.captions import Source
from morae.output.timeline import Timeline, joined
from morae.output.timing_files import check_timings_path, write_timings
from morae.support.progress import Progress, silent
from morae.utterance import Utterance
from morae.voices.aligning import find_in, quoted
from morae.voices.choice import choose_voice
from morae.voices.keywords import suggests_keywords
from morae.voices.options import Options
from morae.voices.script import captioned_timeline
from morae.voices.voice import Voice

_LEAST_SHARE = 0.4
_SURE_PHONES = 15
_NAMED = 3
_MORE_SPEAKERS = 3
_FAIR_MATCH = 0.6
_LEAST_GAP = 60  # frames


@suggests_keywords
def align_recording(
    audio: str | Path,
    text: str | Document,
    output: str | Path | None = None,
    *,
    lang: str | None = None,
    voice: str | Path | None = None,
    lexicon: str | Path | Lexicon | None = None,
    progress: Progress = silent,
) -> Timeline:
    """Find when each word and phone of a text is said in a recording. Nothing is trained.

    What the recording leaves out has no times, and is named in a warning.

    Args:
        audio: The recording, of any length.
        text: What it says, as a string or from `read_document`. It may have slips.
        output: A file for the times, as in `Speech.save_timings`.
        lang: The language, if it is not to be told from the text.
        voice: A voice of that language, which is needed only where there is no built-in one.
        lexicon: Your own readings, as a file or a `Lexicon`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    document = text if isinstance(text, Document) else Document(text)
    name, _ = choose_voice(document.text, voice, lang, document.input_format)
    speaker = Voice.load(name, lang=lang, vocoder="batched", lexicon=lexicon)
    if output is not None:
        check_timings_path(Path(output))
        check_outputs([output], [audio, document.path, *speaker.inputs])
        check_writable(Path(output).parent)
    script = speaker.read(document.text, Options(input_format=document.input_format))
    utterances, heard = list(script), hear(Path(audio))
    found = _trusted(find_in(speaker, utterances, [heard], progress))
    for _ in range(_MORE_SPEAKERS):
        if not (more := _another_speaker(speaker, utterances, heard, found)):
            break
        found = sorted([*found, *more], key=lambda each: each.phone_edges[0])
    _report(Path(audio), utterances, found, len(heard.powers))
    timeline = _timeline(found, len(heard.powers), script.source)
    if output is not None:
        write_timings(Path(output), timeline)
    return timeline


def _trusted(found: Sequence[Found]) -> list[Found]:
    """A sentence may be read again, but a short one out of its place is likelier to be chance."""
    ordered = {each.start for each in in_order(found)}
    return [e for e in found if e.start in ordered or len(e.timing.states) >= _SURE_PHONES]


def _another_speaker(
    voice: Voice, utterances: Sequence[Utterance], heard: Heard, found: Sequence[Found]
) -> list[Found]:
    """A search follows one speaker, so the sound and the text that it passed over get another."""
    # From word to word, since what passed for a sentence's silence may be a quieter speaker.
    marks = [(-1, 0, 0), *((e.sentence, *e.phone_edges[[0, -1]].tolist()) for e in found)]
    marks.append((len(utterances), len(heard.powers), 0))
    taken = {each.sentence for each in found}
    gaps = [
        (range(start, stop), between)
        for (before, _, start), (after, stop, _) in pairwise(marks)
        if stop - start >= _LEAST_GAP and (between := set(range(before + 1, after)) - taken)
    ]
    if not (found and gaps):
        return []
    frames = np.concatenate([np.arange(gap.start, gap.stop) for gap, _ in gaps])
    wanted = sorted(set().union(*(between for _, between in gaps)))
    rest = replace(heard, powers=heard.powers[frames])
    more = []
    for each in in_order(find_in(voice, [utterances[index] for index in wanted], [rest])):
        first, last = each.phone_edges[[0, -1]] - [0, 1]
        sentence, shift = wanted[each.sentence], int(frames[first] - first)
        is_in_place = any(
            sentence in between and int(first + shift) in gap and int(last + shift) in gap
            for gap, between in gaps
        )
        if is_in_place and (each.faithful or each.match >= _FAIR_MATCH):
            more.append(replace(each, sentence=sentence, start=each.start + shift))
    return more


def _report(
    audio: Path, utterances: Sequence[Utterance], found: Sequence[Found], frames: int
) -> None:
    """A chapter may come with a whole book's text, or a quotation with a whole talk."""
    said = {each.sentence: len(each.timing.utterance.words) for each in found}
    of_text = sum(said.values()) / max(1, sum(len(each.words) for each in utterances))
    of_recording = sum(each.stop - each.start for each in found) / frames
    if max(of_text, of_recording) < _LEAST_SHARE:
        raise MoraeError(f"{audio} does not seem to say this text; check the text and its language")
    missing = [each for index, each in enumerate(utterances) if each.words and index not in said]
    doubted = [utterances[each.sentence] for each in found if not each.faithful]
    for sentences, fault in (
        (missing, "not found in the recording, and so not timed"),
        (doubted, "with words that seem to be skipped, added or misread"),
    ):
        if sentences:
            count = f"{len(sentences)} sentence{'s' * (len(sentences) > 1)}"
            named = ", ".join(map(quoted, sentences[:_NAMED])) + ", …" * (len(sentences) > _NAMED)
            warnings.warn(f"{count} {fault}: {named}", MoraeWarning, stacklevel=2)


def _timeline(found: Sequence[Found], frames: int, source: Source) -> Timeline:
    """Of the whole recording, in which all that is not the text counts as silence."""
    parts, reached = [], 0
    for each in found:
        first, last = each.phone_edges[[0, -1]].tolist()
        states = each.timing.states.copy()
        states[0] = pause_states(first - reached)
        states[-1] = pause_states(frames - last if each is found[-1] else 0)
        parts.append(captioned_timeline(replace(each.timing, states=states), reached, source))
        reached = last
    return joined(parts)
