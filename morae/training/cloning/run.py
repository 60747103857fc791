"""`clone`: from an uncut recording to a voice, by adapting the nearest built-in one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

import numpy as np

from morae.acoustic.fitting import Pretrained, fit_acoustic
from morae.acoustic.postfilter import PostfilterSettings
from morae.acoustic.settings import AcousticSettings
from morae.corpus.alignment.found import Found, in_order
from morae.corpus.alignment.hearing import hear
from morae.errors import MoraeError
from morae.files import check_outputs
from morae.frames import Frames
from morae.frontend.identification import text_language
from morae.frontend.registry import DEFAULT_LANGUAGE
from morae.support.progress import Progress, silent
from morae.support.torch_device import torch_device
from morae.timing import FRAME_SECONDS
from morae.training import publishing
from morae.training.cloning import targets
from morae.training.cloning.listening import LEAST_SECONDS, Recordings, Sentence
from morae.training.cloning.script import clone_script, languages_with_a_script
from morae.training.fitting import samples_from, speech_of
from morae.training.manifests import median_pitch, with_speaker
from morae.training.personalising import state_outputs_for, tempo_of
from morae.training.report import loudness_gain
from morae.training.starting import nearest_voice
from morae.vocoder.fitting import fit_vocoder
from morae.vocoder.settings import VocoderSettings
from morae.voices import folder as folders
from morae.voices.aligning import find_in
from morae.voices.catalogue import language_named
from morae.voices.engines import Setup
from morae.voices.graphs import read_graphs
from morae.voices.networks import Networks
from morae.voices.voice import Voice

_ACOUSTIC = AcousticSettings(epochs=1000, max_steps=150, batch_size=8, learning_rate=0.0025)
_VOCODER = VocoderSettings(steps=140, epochs=1000)
_POSTFILTER = PostfilterSettings(learned_envelope=1.2, breath=0.8, pitch=1.1, voicing=10)
_SAMPLE_RATE = 24_000  # that of the voices which a clone starts from
_LEAST_SPEECH_SECONDS = 10
_LEAST_FOUND_SHARE = 0.6  # of the text's words or of the sound, since either may go on for longer
_SURE_FIT = 0.6  # the passage of a sister language reaches about 0.45


@dataclass(frozen=True)
class CloneReport:
    """What `clone` made."""

    voice: Path
    """The voice's folder."""
    seconds: float
    """How much speech it learned from, without the pauses."""
    start: str
    """The built-in voice that was adapted."""
    left_out: tuple[str, ...]
    """The sentences of the text that were not heard."""
    denoised: bool
    """Whether noise was taken out of the recordings."""


def clone(
    recordings: str | Path | Sequence[str | Path],
    output: str | Path,
    text: str | None = None,
    *,
    lang: str | None = None,
    device: str = "auto",
    progress: Progress = silent,
) -> CloneReport:
    """Make a voice that sounds like the speaker of some recordings, who must have agreed to it.

    Args:
        recordings: One uncut recording or several, of 20 seconds to 10 minutes in all.
        output: The voice's folder. One that exists is replaced only once the new one is whole.
        text: What is said, with or without a few slips. By default it is `clone_script`'s passage.
        lang: The language. By default the text shows it, or the passage that is heard.
        device: Where PyTorch trains: `auto`, `cpu` or `cuda`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    paths = [Path(p) for p in ([recordings] if isinstance(recordings, str | Path) else recordings)]
    output, device = Path(output).resolve(), torch_device(device).type
    check_outputs([output], paths)
    publishing.claim(output)
    readings = _possible_readings(text, lang and language_named(lang))
    checked = Recordings.checked(paths, _SAMPLE_RATE)
    lang, found, left_out = _heard(readings, checked, text is None, progress)
    sentences = checked.sentences(found, progress)
    speech = Frames(np.concatenate([_speech(each) for each in sentences]))
    if (seconds := len(speech) * FRAME_SECONDS) < _LEAST_SPEECH_SECONDS:
        raise MoraeError(
            f"only {seconds:.0f} s of speech match the text; record {LEAST_SECONDS + 5} s or more"
        )

    start = Networks(Setup(nearest_voice(lang, median_pitch(speech)) or lang, device="cpu"))
    sentences = targets.at_voice_rate(sentences, checked.sample_rate, start)
    manifest, graphs = _adapted(start, sentences, not checked.noisy, device, progress)
    origin = start.manifest
    manifest = replace(
        manifest,
        name=output.name,
        description=f"A clone of a person's voice, from {seconds:.0f} s of speech",
        credit=f"Adapted from the voice '{origin.name}': {origin.credit}",
        synthetic=False,
        cloned=True,
        gender="",
    )
    publishing.write_voice(output, manifest, graphs)
    return CloneReport(output, seconds, origin.name, left_out, checked.noisy)


def _possible_readings(text: str | None, lang: str | None) -> dict[str, str]:
    """Each text that may have been read, by its language."""
    if text is None:
        texts = {
            each: clone_script(each) for each in ([lang] if lang else languages_with_a_script())
        }
    else:
        texts = {lang or text_language(text) or DEFAULT_LANGUAGE: text}
    for code in texts:
        if not folders.best_voice(code):
            raise MoraeError(f"no built-in voice speaks '{code}' to start from; use 'tts train'")
    return texts


def _heard(
    readings: Mapping[str, str],
    recordings: Recordings,
    is_script: bool,
    progress: Progress,
) -> tuple[str, list[Found], tuple[str, ...]]:
    """The language of the text that is heard best, its sentences, and those not found."""
    sounds, heard = [hear(path) for path in recordings.paths], {}
    for lang, text in readings.items():
        voice = Voice.load(lang=lang, device="cpu")
        utterances = [
            each for each in voice.analyze(text) if each.lang == voice.lang and each.words
        ]
        if not utterances:
            raise MoraeError(f"the text has nothing to say in '{voice.lang}'; give what was read")
        found = find_in(voice, utterances, sounds, progress)
        # Other speech fits some sentences by chance, but seldom in their order.
        files = groupby(found, lambda each: each.recording)
        ordered = [each for _, own in files for each in in_order(list(own))]
        words = [len(each.words) for each in utterances]
        share = max(
            sum(words[index] for index in {each.sentence for each in ordered}) / sum(words),
            sum(each.stop - each.start for each in ordered) * FRAME_SECONDS / recordings.seconds,
        )
        if share >= _LEAST_FOUND_SHARE:
            there = {each.sentence for each in found}
            missed = (each.words for index, each in enumerate(utterances) if index not in there)
            fit = share * float(np.mean([each.match for each in ordered]))
            heard[fit] = voice.lang, found, tuple(text[w[0].start : w[-1].end] for w in missed)
            if fit >= _SURE_FIT:
                break
    if heard:
        return heard[max(heard)]
    if is_script:
        raise MoraeError(
            "the recording is not of the passage that 'tts clone --script' prints; "
            "read that, or give what was said with --text"
        )
    raise MoraeError("the recording does not say this text; give the words that were read")


def _speech(sentence: Sentence) -> np.ndarray:
    timing = sentence.timing
    spoken = np.array([word >= 0 for _, word in timing.utterance.segments()])
    return sentence.frames.values[np.repeat(spoken & sentence.trusted, timing.states.sum(axis=1))]


def _adapted(
    start: Networks, sentences: Sequence[Sentence], is_clean: bool, device: str, progress: Progress
) -> tuple[folders.Manifest, dict[str, bytes]]:
    manifest, graphs = start.manifest, read_graphs(start.folder, start.manifest)
    features, examples = manifest.features, targets.examples_of(sentences, start)
    pretrained = Pretrained(graphs[folders.ACOUSTIC_GRAPH], tuple(range(len(features))))
    graphs[folders.ACOUSTIC_GRAPH], _ = fit_acoustic(
        samples_from(examples, features), [], _ACOUSTIC, None, pretrained, device, 0, progress
    )
    if is_clean:  # or it would learn what the denoiser left
        clips, vocoder = targets.clips_of(sentences), graphs[folders.VOCODER_GRAPH]
        graphs[folders.VOCODER_GRAPH], _ = fit_vocoder(
            clips, [], manifest.sample_rate, _VOCODER, None, vocoder, device, 0, progress
        )
    for name in graphs.keys() & map(folders.state_output_graph, manifest.durations):
        graphs[name] = state_outputs_for(graphs[name], examples)
    speech = Frames(np.concatenate([speech_of(each).values for each in examples]))
    backend = graphs[folders.duration_graph(manifest.default_duration)]
    manifest = replace(
        with_speaker(manifest, _POSTFILTER, speech), tempo=tempo_of(examples, backend, features)
    )
    gain = loudness_gain(manifest, graphs[folders.ACOUSTIC_GRAPH], examples)
    return replace(manifest, gain_db=gain), graphs
