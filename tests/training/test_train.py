import shutil
import subprocess
import sys
import time
from dataclasses import replace

import numpy as np
import pytest
import soundfile
import yaml

import morae
from morae.duration.registry import STANDARD_BACKENDS
from morae.training import publishing
from morae.training.config import load_configs
from morae.training.starting import starting_voice, with_pretrained_timing

pytestmark = pytest.mark.filterwarnings("ignore::morae.MoraeWarning")

TINY = {
    "start_from": "scratch",
    "backends": ["tree"],
    "acoustic": {"width": 32, "hidden": 24, "epochs": 40, "batch_size": 8, "learning_rate": 0.01},
    "vocoder": {"steps": 0},
}


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def trained(english_corpus, tmp_path_factory):
    return morae.train(english_corpus, "en", tmp_path_factory.mktemp("voices") / "tiny", TINY)


@pytest.fixture
def voice(trained, tmp_path):
    """A copy of the trained voice and its work folder."""
    shutil.copytree(f"{trained.voice}.work", tmp_path / "tiny.work")
    return shutil.copytree(trained.voice, tmp_path / "tiny")


@pytest.fixture
def corpus(english_corpus, tmp_path):
    return shutil.copytree(english_corpus, tmp_path / "corpus")


def tasks_of_training(*arguments, **options):
    tasks = set()
    morae.train(*arguments, **options, progress=lambda task, *_: tasks.add(task))
    return tasks


def test_a_narrow_band_voice_has_deeper_formants_unless_told_otherwise(trained):
    assert morae.Voice.load(trained.voice).manifest.postfilter.learned_envelope == 1.45
    _, narrow = load_configs({"postfilter": {"learned_envelope": 1.25}})
    assert narrow.postfilter.learned_envelope == 1.25


def test_a_tiny_voice_learns_its_speaker(trained, english):
    assert trained.mcd_db < 6.5
    assert trained.voicing_error < 0.2
    assert trained.duration_rmse_ms["tree"] < 50
    voice = morae.Voice.load(trained.voice)
    assert voice.sample_rate == english.sample_rate
    assert voice.manifest.pitch_hz == pytest.approx(english.manifest.pitch_hz, rel=0.06)
    ours, theirs = (each.speak("The old mill stood by the river.") for each in (voice, english))
    assert ours.duration == pytest.approx(theirs.duration, rel=0.25)
    assert abs(20 * np.log10(ours.samples.std() / theirs.samples.std())) < 4


def test_the_report_has_samples_errors_and_curves(trained):
    page = trained.page.read_text("utf-8")
    for part in ("<audio", f"{trained.mcd_db:.2f} dB", "Learning curves", "Problems in the corpus"):
        assert part in page


def test_a_killed_run_resumes_to_the_same_voice(trained, english_corpus, voice, tmp_path):
    checkpoints = tmp_path / "tiny.work" / "checkpoints"
    for folder in (checkpoints, checkpoints.with_name("models")):
        shutil.rmtree(folder)
    (tmp_path / "tiny.yaml").write_text(yaml.safe_dump(TINY))
    command = [sys.executable, "-m", "morae", "train", english_corpus, "--lang", "en", "-o", voice]
    process = subprocess.Popen([*command, "--config", tmp_path / "tiny.yaml"])
    while not list(checkpoints.glob("[!.]*.pt")):
        assert process.poll() is None
        time.sleep(0.02)
    process.kill()
    process.wait()
    assert contents(voice) == contents(trained.voice)

    steps = []
    shutil.rmtree(voice)
    morae.train(english_corpus, "en", voice, TINY, progress=lambda *step: steps.append(step))
    assert min(done for task, done, _ in steps if "acoustic" in task) >= 1
    assert contents(voice) == contents(trained.voice)


def test_a_changed_setting_redoes_only_what_depends_on_it(english_corpus, voice):
    before = contents(voice.with_suffix(".work"))
    tasks = tasks_of_training(english_corpus, "en", voice, TINY | {"postfilter": {"pitch": 1.0}})
    assert not any("acoustic" in task for task in tasks)
    assert contents(voice.with_suffix(".work")) == before
    assert morae.Voice.load(voice).manifest.postfilter.pitch == 1.0


def test_bad_recordings_are_named_and_only_a_changed_one_is_analysed_again(trained, corpus, voice):
    (corpus / "wavs" / "s03.wav").unlink()
    (corpus / "wavs" / "s04.wav").write_bytes(b"")
    samples, rate = soundfile.read(corpus / "wavs" / "s05.wav")
    soundfile.write(corpus / "wavs" / "s05.wav", samples[400:], rate)
    frames = voice.with_suffix(".work") / "frames"
    before = set(frames.iterdir())
    quick = TINY | {"acoustic": TINY["acoustic"] | {"epochs": 1}, "audit": {"threshold": 99}}
    with pytest.warns(morae.MoraeWarning, match="s03"):
        report = morae.train(corpus, "en", voice, quick)
    assert set(report.left_out) == {"s03", "s04"}
    never_analysed = {"s05", *trained.left_out} - {"s03", "s04"}
    assert len(set(frames.iterdir()) - before) == len(never_analysed) < 5


def test_backends_are_added_without_touching_the_rest(english_corpus, voice):
    (voice / "notes.txt").write_text("mine")
    before = contents(voice)
    small = {name: {"epochs": 1, "dense": [16]} for name in ("pmt", "merlin-dnn", "binned")}
    small |= {"elm-dt": {"hidden": 50}, "class-dnn": {"epochs": 1}}
    small |= {"mdn-hsmm": {"epochs": 1, "initial_epochs": 1, "dense": [16]}}
    morae.train(english_corpus, "en", voice, TINY | {"durations": small}, add=list(small))
    after = contents(voice)
    assert [path.name for path in before if before[path] != after[path]] == ["voice.yaml"]
    for name in STANDARD_BACKENDS:
        assert 0.3 < morae.Voice.load(voice, duration=name).speak("It still speaks.").duration < 4


def test_a_vocoder_is_added_and_then_speaks_by_default(english_corpus, voice):
    text, before = "It still speaks.", contents(voice)
    plain = morae.Voice.load(voice).speak(text).samples
    with pytest.raises(morae.MoraeError, match="--add vocoder"):
        morae.Voice.load(voice, vocoder="learned")
    small = {"vocoder": {"steps": 4, "channels": 16, "layers": 1}}
    morae.train(english_corpus, "en", voice, TINY | small, add=["vocoder"])
    after = contents(voice)
    assert {p.name for p in after if before.get(p) != after[p]} == {"voice.yaml", "vocoder.onnx"}
    default, learned, batched = (
        morae.Voice.load(voice, vocoder=name).speak(text).samples
        for name in (None, "learned", "batched")
    )
    assert np.array_equal(default, learned) and np.array_equal(batched, plain)
    assert len(learned) == len(plain) and not np.allclose(learned, plain, atol=0.01)
    assert abs(20 * np.log10(learned.std() / plain.std())) < 3
    morae.train(english_corpus, "en", voice, TINY)
    assert contents(voice) == before


def test_a_new_acoustic_model_keeps_the_backends_and_the_name(english_corpus, voice):
    before, old = contents(voice), morae.Voice.load(voice).manifest
    quick = {"name": "other", "acoustic": TINY["acoustic"] | {"epochs": 1}}
    morae.train(english_corpus, "en", voice, TINY | quick, add=["acoustic"])
    after, new = contents(voice), morae.Voice.load(voice).manifest
    assert {p.name for p in after if before[p] != after[p]} == {"voice.yaml", "acoustic.onnx"}
    assert replace(new, gain_db=old.gain_db) == old


def test_a_voice_that_goes_on_from_itself_keeps_its_credit(english_corpus, voice):
    more = {"start_from": str(voice), "acoustic": TINY["acoustic"] | {"epochs": 1}}
    morae.train(english_corpus, "en", voice, TINY | more, add=["acoustic"])
    assert morae.Voice.load(voice).manifest.credit == ""


def test_a_small_english_corpus_starts_its_timing_from_the_pretrained_network():
    def pmt(lang="en", minutes=10, **settings):
        config = with_pretrained_timing(load_configs(settings)[0], lang, 60 * minutes)
        return config.durations.get("pmt")

    assert pmt() == {"start_from": "en"}
    assert pmt(durations={"pmt": {"lstm": [8]}}) == {"lstm": [8]}
    assert pmt("zh") is pmt(minutes=60) is pmt(start_from="scratch") is None


def test_starting_from_a_voice_helps_a_small_corpus(trained, english_corpus, voice):
    acoustic = {"epochs": 8, "width": 160, "hidden": 96}
    config = TINY | {"start_from": "en", "acoustic": acoustic}
    report = morae.train(english_corpus, "en", voice, config)
    assert "Adapted from the voice 'en'" in morae.Voice.load(voice).manifest.credit
    assert report.mcd_db < trained.mcd_db - 1


@pytest.mark.parametrize(("pitch", "is_male"), [(100, True), (220, False)])
def test_a_small_corpus_starts_from_the_nearest_built_in_voice(pitch, is_male):
    start = starting_voice(load_configs(None)[0], "en", 600, pitch).manifest
    assert (start.is_male, start.sample_rate) == (is_male, 24_000)
    assert starting_voice(load_configs(None)[0], "en", 3600, pitch) is None


def test_given_alignments_replace_the_aligner(corpus, voice):
    (corpus / "truth").rename(corpus / "labels")
    quick = TINY | {"alignments": "given", "acoustic": TINY["acoustic"] | {"epochs": 1}}
    tasks = tasks_of_training(corpus, "en", voice, quick)
    assert "training the acoustic model" in tasks
    assert not any("align" in task for task in tasks)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ("acustic: {epochs: 2}", "acoustic"),
        ("acoustic: {epoch: 2}", "epochs"),
        ("durations: {pmt: {criterium: ce}}", "criterion"),
        ("backends: [pmt, elm_dt]", "elm-dt"),
        ("acoustic: {epochs: many}", "acoustic.epochs"),
        ("sample_rate: 22050", "multiple of 200"),
        ("{start_from: en, acoustic: {hidden: 64}}", "another size"),
        ("vocoder: {steps: -1}", "steps"),
        ("sound_like: monday*", "matches no recording"),
        ("format: 2", "upgrade"),
        ("a: [", "bad.yaml"),
    ],
)
def test_a_bad_setting_is_one_line(tts, english_corpus, tmp_path, settings, said):
    (tmp_path / "bad.yaml").write_text(settings)
    status, _, errors = tts("train", english_corpus, "--lang=en", "-o", "v", "--config=bad.yaml")
    assert (status, errors.count("\n")) == (1, 1)
    assert said in errors
    assert not (tmp_path / "v").exists()


def test_a_folder_that_is_not_a_voice_is_never_replaced(corpus):
    with pytest.raises(morae.MoraeError, match="is not a voice"):
        morae.train(corpus, "en", corpus / "wavs")


def test_a_failed_or_half_made_swap_keeps_the_old_voice(voice):
    before = contents(voice)
    with pytest.raises(KeyboardInterrupt), publishing.drafting(voice) as draft:
        (draft / "duration" / "tree.onnx").unlink()
        raise KeyboardInterrupt
    assert contents(voice) == before
    voice.rename(voice.with_name(".tiny.old"))
    publishing.claim(voice)
    assert contents(voice) == before
