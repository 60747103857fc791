"""The built-in voices against the recipes that make them, and voices stored as differences."""

import importlib
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch

import morae
from morae.acoustic.network import Shape, shape_of
from morae.duration.registry import STANDARD_BACKENDS
from morae.support.onnx_export import read_weights
from morae.support.settings import read_yaml
from morae.support.store import Store
from morae.training.aligning import Workspace
from morae.training.config import load_configs
from morae.voices import folder as folders
from morae.voices.graphs import read_graph, read_graphs

RECIPES = Path(__file__).parents[2] / "recipes" / "voices"
TRAINED_ALONE = sorted(path.stem for path in RECIPES.glob("??.yaml"))
OF_ESPEAK = sorted(read_yaml(RECIPES / "espeak_cast.yaml")["voices"])
SHARING = sorted(set(folders.built_in_voices()) - {*TRAINED_ALONE, *OF_ESPEAK})
TEXT = "When the rain stopped, we walked home along the river."


@pytest.fixture(scope="module")
def cast():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(RECIPES)
        yield importlib.import_module("cast")
    for path in RECIPES.glob("*.py"):
        sys.modules.pop(path.stem, None)


@pytest.fixture(scope="module")
def espeak_cast(cast):
    return importlib.import_module("espeak_cast")


def record(voice, folder):
    lines = morae.clone_script(voice.lang).splitlines()
    for number, line in enumerate(lines):
        voice.speak(line).save(folder / "wavs" / f"{number}.wav")
    rows = (f"{number}|{line}\n" for number, line in enumerate(lines))
    (folder / "metadata.csv").write_text("".join(rows), "utf-8")


def graph_of(name, graph):
    folder = folders.find_voice(name)
    return read_graph(folder, folders.read_manifest(folder), graph)


def median_pitch(speech):
    return np.median(speech.pitch[speech.pitch > 0])


@pytest.mark.parametrize("name", TRAINED_ALONE)
def test_a_voice_that_learned_alone_has_its_recipes_network(load, name):
    recipe, manifest = load_configs(RECIPES / f"{name}.yaml")[0], load(name).manifest
    sizes = {key: getattr(recipe.acoustic, key) for key in vars(Shape(1, 1))}
    assert shape_of(graph_of(name, folders.ACOUSTIC_GRAPH)) == Shape(**sizes)
    assert manifest.durations == recipe.backends
    assert manifest.credit.startswith(recipe.credit) and not manifest.synthetic
    assert vars(recipe.postfilter).items() <= vars(manifest.postfilter).items()


@pytest.mark.parametrize("name", SHARING)
def test_a_voice_of_the_cast_is_its_languages_network_with_its_own_speaker(load, cast, name):
    recipe, voice = cast.Recipe.read(), load(name)
    member, manifest = recipe.voices[name], voice.manifest
    assert sorted(recipe.voices) == SHARING and manifest.durations == STANDARD_BACKENDS
    assert (manifest.description, manifest.gender) == (member.description, member.gender)
    assert manifest.credit.endswith(recipe.languages[member.language].credit)
    assert vars(member.postfilter).items() <= vars(manifest.postfilter).items()
    weights = read_weights(graph_of(name, folders.ACOUSTIC_GRAPH))
    assert float(weights["mean"][1].exp()) == pytest.approx(manifest.pitch_hz, rel=0.08)
    size = sum(path.stat().st_size for path in voice.folder.rglob("*"))
    base = recipe.voices.get(member.differs_from)
    if not base or base.first_acoustic:
        assert size < 16e6
        return
    theirs = read_weights(graph_of(member.differs_from, folders.ACOUSTIC_GRAPH))
    own = [key for key in weights if not torch.equal(weights[key], theirs[key])]
    assert "output.bias" in own and all(weights[key].dim() == 1 for key in own)
    assert size < 200_000


@pytest.mark.parametrize("name", OF_ESPEAK)
def test_espeaks_languages_share_one_network(load, espeak_cast, name):
    recipe, voice = espeak_cast.Recipe.read(), load(name)
    member, manifest = recipe.voices[name], voice.manifest
    assert (manifest.description, manifest.gender) == (member.description, member.gender)
    assert manifest.credit.endswith(recipe.credit) and manifest.durations == ("tree", "pmt")
    assert vars(member.postfilter).items() <= vars(manifest.postfilter).items()
    weights, first = (
        read_weights(graph_of(n, folders.ACOUSTIC_GRAPH)) for n in (name, "de-kerstin")
    )
    assert float(weights["mean"][1].exp()) == pytest.approx(manifest.pitch_hz, rel=0.08)
    own = {key for key in weights if not torch.equal(weights[key], first[key])}
    assert {key for key in own if weights[key].dim() > 1} <= {"embed.weight"}


def test_the_recipe_lets_a_speaker_speak_another_language(espeak_cast, load, tmp_path):
    teachers = {"de": "de-kerstin", "it": "it-nicola"}
    for lang, teacher in teachers.items():
        record(load(teacher), tmp_path / lang)
    schedule, she = espeak_cast.Schedule(3, 1e-3), espeak_cast.Member("de", "de", "female", "")
    recipe = espeak_cast.Recipe(
        {lang: espeak_cast.Corpus(lang) for lang in teachers},
        *({}, "", "", schedule, schedule),
        {"de-he": replace(she, speaker="it")},
    )
    maker = espeak_cast.Maker(recipe, tmp_path, Workspace(Store(tmp_path / "work")))
    with pytest.warns(morae.MoraeWarning, match="aligner"):
        maker.write("de-he", tmp_path)
    voice = morae.Voice.load(tmp_path / "de-he")
    pitch = median_pitch(voice.speak("Als der Regen aufhörte, gingen wir nach Hause."))
    assert voice.lang == "de" and pitch == pytest.approx(
        load("it-nicola").manifest.pitch_hz, rel=0.15
    )


def test_the_recipe_makes_two_speakers_of_one_network(cast, load, tmp_path):
    teachers = {"she": "en-heart", "he": "en-michael"}
    for corpus, teacher in teachers.items():
        record(load(teacher), tmp_path / corpus)
    schedule, she = cast.Schedule(3, 1e-3), cast.Member("en", "she", "female", "")
    recipe = cast.Recipe(
        dict.fromkeys(teachers, cast.Corpus("en")),
        {"en": cast.Language("en-sarah", "", "", schedule)},
        schedule,
        {"en-she": she, "en-he": replace(she, speaker="he", differs_from="en-she")},
    )
    maker = cast.Maker(recipe, tmp_path, folders.BUILT_IN, Workspace(Store(tmp_path / "work")))
    with pytest.warns(morae.MoraeWarning, match="aligner"):
        for name in recipe.voices:
            maker.write(name, tmp_path / "made")
    assert not list((tmp_path / "made" / "en-he").rglob("*.onnx"))
    pitches = {corpus: median_pitch(load(name).speak(TEXT)) for corpus, name in teachers.items()}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(folders, "BUILT_IN", tmp_path / "made")
        for corpus, pitch in pitches.items():
            speech = morae.Voice.load(f"en-{corpus}").speak(TEXT)
            assert median_pitch(speech) == pytest.approx(pitch, rel=0.12)


def test_folding_a_speaker_in_gives_what_the_network_learned(cast):
    from many_speakers import ManySpeakers

    from morae.vocoder.learned_network import VocoderNetwork

    torch.manual_seed(0)
    model, frames = ManySpeakers(VocoderNetwork(24_000, 53, 16, 1), np.eye(2)), torch.rand(1, 8, 53)
    for weight in model.parameters():
        torch.nn.init.normal_(weight, std=0.2)
    folded = [model.network_of(speaker)(frames)[3] for speaker in (0, 1)]
    model.speaking = {3: torch.tensor([[1]])}
    model.listen()
    assert torch.allclose(model.network(frames)[3], folded[1], rtol=1e-4)
    assert not torch.allclose(*folded, rtol=1e-2)


def test_a_copy_speaks_the_same_without_the_built_in_voices(tts, load, monkeypatch, tmp_path):
    expected = load("en-michael").speak(TEXT).samples
    assert tts("voices", "en-michael", "--copy", "mine")[0] == 0
    assert "not empty" in tts("voices", "en-heart", "--copy", "mine")[2]
    monkeypatch.setattr(folders, "BUILT_IN", tmp_path / "none")
    assert np.array_equal(morae.Voice.load(tmp_path / "mine").speak(TEXT).samples, expected)


def test_a_difference_from_other_networks_is_refused(tmp_path):
    folder = shutil.copytree(folders.find_voice("en-michael"), tmp_path / "plain")
    manifest = replace(folders.read_manifest(folder), differs_from="en-kore")
    with pytest.raises(morae.MoraeError, match="does not fit the voice 'en-kore'"):
        read_graphs(folder, manifest)
