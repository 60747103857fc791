"""Making a test: from the names of what is compared, and sentences, to a folder."""

import math
import typing
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from morae import __version__
from morae.errors import MoraeError
from morae.frontend.identification import text_language
from morae.frontend.registry import DEFAULT_LANGUAGE, language_code
from morae.listening.answers import printable
from morae.listening.assembly import assemble, count_subsets
from morae.listening.backend_pairs import backend_pairs
from morae.listening.candidates import built_in_sentences
from morae.listening.clip_folders import clips_by_text
from morae.listening.folder import check_free, write_test
from morae.listening.key import Design, Key, Kind, Selection
from morae.listening.system_pairs import system_pairs
from morae.listening.systems import Recorded, Spoken, System, kind_of, language_of_voices
from morae.support.progress import Progress, silent
from morae.support.settings import suggestion
from morae.support.textfile import read_text
from morae.voices.folder import best_voice, find_voice, read_manifest
from morae.voices.voice import Voice

_SAMPLE_RATES = range(8_000, 96_001)


def make(
    backends: Sequence[str | Path],
    folder: str | Path,
    *,
    sentences: str | Path | Sequence[str] | None = None,
    encoding: str | None = None,
    voice: str | Path | None = None,
    lang: str | None = None,
    pairs: int = 20,
    selection: Selection = "largest",
    seed: int = 0,
    checks: int = 0,
    per_listener: int | None = None,
    sample_rate: int | None = None,
    force: bool = False,
    progress: Progress = silent,
) -> Key:
    """Write a blind test that compares every two of some systems, and return its key.

    Args:
        backends: The systems to compare. Each is a duration backend, a vocoder, a voice's name or
            folder, or a folder of clips from any synthesiser.
        folder: Where to write the test. It must be new or empty.
        sentences: A list, or a file with one on each line. By default they are the transcripts in
            the folders of clips, or else Morae's built-in sentences.
        encoding: The encoding of that file, if it is not to be detected.
        voice: The voice whose backends or vocoders are compared. By default it is the best voice
            of the language.
        lang: The language of the sentences and of the page. By default the voices or the
            sentences tell it.
        pairs: How many sentences every two systems are compared on.
        selection: `largest` keeps the sentences with the largest difference in one phone's length,
            and `random` keeps random ones. Unless all the systems are backends, it is `random`.
        seed: Settles random choices and ties. The same seed makes the same test.
        checks: How many attention checks each listener gets.
        per_listener: The most pairs that one listener gets. By default everyone gets them all.
        sample_rate: The rate in hertz that all clips are converted to. By default it is the
            lowest that any of the systems has.
        force: Whether to replace a test in `folder`. One that holds answers is never replaced.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    folder = Path(folder)
    names = [] if isinstance(backends, str) else [_name_of(each) for each in backends]
    _check_options(names, pairs, selection, seed, checks, per_listener, sample_rate)
    check_free(folder, force)
    lang = language_code(lang) if lang else language_of_voices(voice, names)
    if isinstance(sentences, str | Path):
        sentences = read_text(Path(sentences), encoding, lang).splitlines()
    lines = None if sentences is None else list(filter(None, map(printable, sentences)))

    base = voice or best_voice(lang or _guessed_language(lines, is_spoken=False))
    backends_known = read_manifest(find_voice(base)).durations if base else ()
    kinds = {name: kind_of(name, backends_known) for name in names}
    folders = {n: clips_by_text(Path(n), lines, lang) for n in names if kinds[n] == "clips"}
    if lines is None and folders:
        lines = [text for files in folders.values() for text in files]
    lang = lang or _guessed_language(lines, is_spoken=len(folders) < len(names))
    voices = _load_voices(kinds, voice, lang)
    texts = list(dict.fromkeys(built_in_sentences(lang) if lines is None else lines))
    texts = [texts[index] for index in np.random.default_rng(seed).permutation(len(texts))]

    spares = 1 + checks * count_subsets(pairs * math.comb(len(names), 2), per_listener)
    if set(kinds.values()) == {"backend"}:
        material = backend_pairs(voices, texts, pairs, spares, selection, sample_rate, progress)
    else:
        systems: dict[str, System] = {
            name: Spoken(voices[name]) if name in voices else Recorded(folders[name])
            for name in names
        }
        material = system_pairs(systems, texts, pairs, spares, sample_rate, progress)
        selection = "random"
    shared = next((voices[n].manifest for n in voices if kinds[n] != "voice"), None)
    design = Design(
        voice=shared.name if shared else "",
        language=lang,
        backends=tuple(names),
        selection=selection,
        seed=seed,
        candidates=material.candidates,
        morae=__version__,
        synthetic=bool(shared and shared.synthetic),
        kinds=tuple(kinds.values()),
        sample_rate=material.sample_rate,
    )
    key, clips = assemble(
        design, material.pairs, material.spares, material.sample_rate, checks, per_listener
    )
    write_test(folder, key, clips, force)
    return key


def _name_of(system: str | Path) -> str:
    """A `Path` is always a folder, even if a backend or a voice has its name."""
    is_bare_path = isinstance(system, Path) and len(system.parts) == 1
    return f"./{system}" if is_bare_path else str(system)


def _guessed_language(lines: Sequence[str] | None, is_spoken: bool) -> str:
    """Clips that are already made may be in a language that Morae cannot read."""
    try:
        return text_language("\n".join(lines or ())) or DEFAULT_LANGUAGE
    except MoraeError:
        if is_spoken:
            raise
        return DEFAULT_LANGUAGE


def _load_voices(
    kinds: Mapping[str, Kind], voice: str | Path | None, lang: str
) -> dict[str, Voice]:
    voices = {}
    for name, kind in kinds.items():
        if kind == "backend":
            voices[name] = Voice.load(voice, lang=lang, duration=name)
        elif kind == "vocoder":
            voices[name] = Voice.load(voice, lang=lang, vocoder=name)
        elif kind == "voice":
            voices[name] = Voice.load(name)
            if (spoken := voices[name].lang) != lang:
                raise MoraeError(
                    f"the voice '{name}' speaks {spoken}, not {lang}; give voices of one language"
                )
    return voices


def _check_options(
    names: Sequence[str],
    pairs: int,
    selection: str,
    seed: int,
    checks: int,
    per_listener: int | None,
    sample_rate: int | None,
) -> None:
    if len(names) < 2 or len(set(names)) < len(names):
        raise MoraeError(
            "a test compares two or more backends, vocoders, voices or folders of clips; "
            "name each once, as in: pmt tree"
        )
    if selection not in (known := typing.get_args(Selection)):
        raise MoraeError(f"unknown selection '{selection}'; {suggestion(selection, known)}")
    limits = (("pairs", pairs, 1), ("seed", seed, 0), ("checks", checks, 0))
    for name, value, least in (*limits, ("pairs per listener", per_listener, 1)):
        if value is not None and value < least:
            raise MoraeError(f"{name} cannot be {value}; give {least} or more")
    if sample_rate is not None and sample_rate not in _SAMPLE_RATES:
        lowest, highest = _SAMPLE_RATES[0], _SAMPLE_RATES[-1]
        raise MoraeError(f"the sample rate cannot be {sample_rate}; give {lowest} to {highest} Hz")
