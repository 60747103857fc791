"""What users stored with each release still opens, whole, and means what it meant."""

import csv
import json
import shutil
import urllib.request

import numpy as np
import pytest
from release import recorded
from release.recorded import RELEASES, read

import morae
from morae import listening
from morae.duration.backend import Example, Job
from morae.duration.registry import create_backend
from morae.evaluation.plan import EvaluationSettings, variants_of
from morae.frontend.features.context import context_of
from morae.frontend.registry import analyzer_for
from morae.support.runtime import Graph
from morae.support.settings import from_mapping, read_yaml
from morae.training.config import load_configs

STANDARD_BACKENDS = {"tree", "pmt", "elm-dt", "class-dnn", "merlin-dnn", "binned", "mdn-hsmm"}

pytestmark = pytest.mark.filterwarnings("ignore::morae.MoraeWarning")


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def release(request):
    return request.param


def files_in(folder):
    paths = [path for release in RELEASES for path in sorted((release / folder).iterdir())]
    return pytest.mark.parametrize(
        "path", paths, ids=lambda p: str(p.relative_to(RELEASES[0].parent))
    )


def sentence_of(release):
    """The sentence that speech.json is about."""
    return recorded.utterance_from(
        read(release / "features.json")["en"]["sentences"][0]["utterance"]
    )


def key_paths(value, path=""):
    """The path to every key in some JSON, with all the items of a list taken as one."""
    if isinstance(value, list):
        return set().union(*(key_paths(item, f"{path}[]") for item in value))
    if isinstance(value, dict):
        return set().union(
            *(key_paths(item, f"{path}.{key}") for key, item in value.items()), [path]
        )
    return {path}


@pytest.mark.parametrize(
    ("release", "backend"),
    [(release, name) for release in RELEASES for name in read(release / "speech.json")["means"]],
    ids=lambda value: getattr(value, "name", value),
)
def test_a_voice_keeps_its_timing(release, backend):
    voice = morae.Voice.load(release / "voice", duration=backend)
    before = read(release / "speech.json")["means"][backend]
    np.testing.assert_allclose(voice.predict(sentence_of(release)).means, before, atol=0.01)
    assert voice.speak("Hello, world.", fit=1).duration == 1


@pytest.mark.parametrize("acoustic", ["lstm", "hsmm"])
def test_a_voice_keeps_its_sound(release, acoustic):
    voice = morae.Voice.load(release / "voice", acoustic=acoustic)
    speech = read(release / "speech.json")
    before = speech["sounds"][acoustic]
    frames = voice.frames(morae.Timing(sentence_of(release), np.array(speech["states"])))
    np.testing.assert_allclose(frames.values[::20, :6], before["frames"], atol=0.02)
    samples = voice.vocode(frames)
    assert samples.std() == pytest.approx(before["level"], rel=0.03)
    if "bands" in before:  # the voice has a learned vocoder
        np.testing.assert_allclose(recorded.band_levels(samples), before["bands"], atol=0.5)


@pytest.mark.parametrize(
    ("name", "rate"),
    [
        *((name, 16_000) for name in ("en", "ar")),
        *((name, 24_000) for name in ("zh", "ja", "en-sarah", "en-michael")),
    ],
)
def test_a_built_in_voice_keeps_its_name_sample_rate_and_backends(name, rate, load):
    voice = load(name)
    assert (voice.lang, voice.sample_rate) == (name[:2], rate)
    assert set(voice.manifest.durations) >= STANDARD_BACKENDS


@recorded.slow
def test_a_voice_can_be_added_to_and_adapted(release, english_corpus, tmp_path):
    voice, work = shutil.copytree(release / "voice", tmp_path / "old"), tmp_path / "work"
    morae.train(english_corpus, "en", voice, add=["tree"], work=work)
    acoustic = {"width": 8, "hidden": 8, "epochs": 1}
    config = {"start_from": str(voice), "backends": ["tree"], "acoustic": acoustic}
    morae.train(english_corpus, "en", tmp_path / "new", config, work=work)
    for folder in (voice, tmp_path / "new"):
        assert morae.Voice.load(folder, duration="tree").speak("Hello.").samples.any()


@pytest.mark.parametrize(
    ("lang", "before"),
    [
        pytest.param(lang, before, id=f"{release.name}/{lang}")
        for release in RELEASES
        for lang, before in read(release / "features.json").items()
    ],
)
def test_phones_and_features_keep_their_names_and_values(lang, before):
    assert set(before["phones"]) <= set(analyzer_for(lang).phones)
    for sentence in before["sentences"]:
        context = context_of(
            recorded.utterance_from(sentence["utterance"]), tuple(before["phones"])
        )
        assert set(before["names"]) <= set(context.names)
        for name, column in zip(before["names"], context.select(before["names"]).T, strict=True):
            expected = sentence["features"].get(name, 0)
            np.testing.assert_allclose(column, expected, atol=1e-3, err_msg=name)


def test_the_manuals_backend_still_trains(release):
    plugin = {"__name__": "__main__"}
    exec(
        next(code for _, code in read(release / "manual.json")["extending"] if "Ridge(" in code),
        plugin,
    )
    context = context_of(sentence_of(release), analyzer_for("en").phones)
    states = np.array(read(release / "speech.json")["states"])
    examples = [Example(str(n), context, states + n % 2) for n in range(6)]
    fitted = plugin["Ridge"](plugin["RidgeSettings"]()).fit(Job(examples[:4], examples[4:]))
    assert {"means", "variances"} <= set(Graph(fitted.graph).outputs)


@files_in("lexicons")
def test_a_lexicon_gives_the_same_phones(path):
    entries = [
        entry[1:] for entry in read(path.parents[1] / "readings.json") if entry[0] == path.name
    ]
    assert entries
    voices = {lang: morae.Voice.load(lang, lexicon=path) for lang in {e[0] for e in entries}}
    for lang, text, phones in entries:
        (utterance,) = voices[lang].analyze(text)
        assert [phone.symbol for phone, word in utterance.segments() if word >= 0] == phones.split()


@files_in("settings/train")
def test_training_settings_are_accepted(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(path.parents[2] / "voice", "en-sarah")  # one recipe goes on from this folder
    config = load_configs(path)[0]
    assert config.name == read_yaml(path).get("name", "")
    for name, settings in config.durations.items():
        create_backend(name, settings)


@files_in("settings/evaluate")
def test_evaluation_settings_are_accepted(path):
    values = read_yaml(path)
    variants = variants_of(from_mapping(EvaluationSettings, values), None)
    assert [variant.name for variant in variants] == list(values["backends"])


def test_results_keep_their_keys_and_labels_their_lengths(release, tmp_path):
    config = {"split": [6, 2, 2], "backends": {"tree": {}, "elm-dt": {"hidden": 8}}}
    morae.evaluate(release / "labelled", "en", tmp_path, config=config)
    before, now = (
        read(release / "results.json"),
        json.loads((tmp_path / "results.json").read_bytes()),
    )
    assert key_paths(before) - key_paths(now) == set()
    assert now["natural"]["syllable_sd_ms"] == pytest.approx(before["natural"]["syllable_sd_ms"])


@pytest.mark.parametrize("suffix", ["TextGrid", "lab"])
def test_timings_are_read_and_written_as_they_were(release, suffix, english, tmp_path):
    path, before = release / f"timings/close.{suffix}", read(release / "timings/close.json")
    speech = english.synthesize(english.read_timing("Well, that was close.", path))
    assert [(word.text, word.start, word.end) for word in speech.words] == [
        (word["text"], word["start"], word["end"]) for word in before["words"]
    ]
    speech.save_timings(tmp_path / "again.lab")
    assert (tmp_path / "again.lab").read_bytes() == path.with_suffix(".lab").read_bytes()


def test_timings_as_json_keep_their_keys(release, english, tmp_path):
    speech = english.speak('<speak>Well, that was <mark name="here"/>close.</speak>', ssml=True)
    speech.save_timings(tmp_path / "now.json")
    now = json.loads((tmp_path / "now.json").read_bytes())
    assert key_paths(read(release / "timings/close.json")) - key_paths(now) == set()


@pytest.mark.parametrize("suffix", ["srt", "vtt"])
def test_captions_can_be_dubbed(release, suffix, english):
    speech = morae.Speech.join(english.dub(release / f"timings/close.{suffix}"))
    assert [word.text for word in speech.words] == ["Well", "that", "was", "close"]


def cells_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, quoting=csv.QUOTE_NONNUMERIC))


@pytest.mark.parametrize("posted", [False, True], ids=["returned as a file", "sent to the server"])
def test_a_listening_test_takes_its_answers_and_gives_the_same_report(release, posted, tmp_path):
    folder = shutil.copytree(release / "listening", tmp_path / "test")
    if posted:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        body, headers = (
            (release / "answers.json").read_bytes(),
            {"Content-Type": "application/json"},
        )
        with listening.serve(folder, port=0) as server:
            direct.open(server.url).close()
            direct.open(urllib.request.Request(f"{server.url}answers", body, headers)).close()
    results = listening.report(folder, [] if posted else release / "answers.json", output=tmp_path)
    assert results.comparisons[0].preferred == results.key.design.backends[0]
    for path in (folder / "report").iterdir():
        for before, now in zip(cells_of(path), cells_of(tmp_path / path.name), strict=True):
            assert {column: now[column] for column in before} == pytest.approx(before)
