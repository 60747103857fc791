import json
import re

import numpy as np
import pytest
import soundfile

from morae.cli import main
from morae.duration.backends.tree import Tree
from morae.errors import MoraeError, MoraeWarning
from morae.evaluation import evaluate
from morae.labels import read_labels

NAME = "<script>$x^$"
CONFIG = f"""
resamples: 200
backends:
  tree:
  "{NAME}": {{backend: tree, without: [stress, neighbours, position, pause, onset, word, phone]}}
  told: {{backend: binned, true_rate: true, epochs: 2, dense: [8]}}
  mdn-hsmm:
"""


@pytest.fixture
def fits(monkeypatch):
    """The jobs that trees were fitted to."""
    jobs, fit = [], Tree.fit
    monkeypatch.setattr(Tree, "fit", lambda self, job: jobs.append(job) or fit(self, job))
    return jobs


def test_the_command_compares_variants_on_labels_alone(labelled_corpus, tmp_path, capsys):
    (tmp_path / "config.yaml").write_text(CONFIG)
    out = tmp_path / "out"
    options = [
        "--lang",
        "en",
        "-o",
        out,
        "--config",
        tmp_path / "config.yaml",
        "--split",
        "26,4,10",
    ]
    with pytest.raises(SystemExit) as stop, pytest.warns(MoraeWarning, match="skipped mdn-hsmm"):
        main(["evaluate", str(labelled_corpus), *map(str, options)])
    assert stop.value.code == 0

    results = json.loads((out / "results.json").read_text())
    tree, blind, told = results["backends"].values()
    assert results["format"] == 1 and results["split"] == {"train": 26, "dev": 4, "test": 10}
    assert 3.5 < tree["rmse_ms"] < 6 and 20 < blind["rmse_ms"] < 30
    assert not told["comparable"] and told["log_likelihood"] < 0
    [pair] = results["comparisons"]
    assert (pair["first"], pair["second"], pair["rmse_ms"]["real"]) == ("tree", NAME, True)
    assert "audio" in results["skipped"]["mdn-hsmm"]
    assert f"{tree['rmse_ms']:.2f}" in capsys.readouterr().out
    page = (out / "report.html").read_text("utf-8")
    assert "<script>" not in page and "&lt;script&gt;" in page
    assert not re.search(r"https?:|url\(|@import|\s(src|href)=(?!\"data:)", page)
    assert [pair["second"] for pair in results["told_rate_comparisons"]] == ["told", "told"]
    assert tree["from_text"] is None
    assert f"{tree['rmse_ms']:.2f}" in page and page.count('src="data:image/png') == 3


def test_a_second_run_trains_only_what_changed(labelled_corpus, tmp_path, fits):
    def run(**options):
        return evaluate(labelled_corpus, "en", tmp_path / "out", backends=["tree"], **options)

    first = run()["backends"]["tree"]
    second = run(ablate=["stress", "tone"])
    assert len(fits) == 2 and not any(
        n.startswith("stress:") for n in fits[1].train[0].context.names
    )
    assert second["backends"]["tree"]["training_seconds"] == first["training_seconds"]
    assert list(second["ablation"]["tree"]) == ["stress"]

    (labelled_corpus / "labels/u3.lab").write_text("damaged")
    with pytest.warns(MoraeWarning, match=r"skipped .*u3\.lab line 1"):
        third = run()
    assert len(fits) == 3 and third["split"] == {"train": 31, "dev": 4, "test": 4}
    assert [example.id for example in fits[2].dev] == ["u32", "u33", "u34", "u35"]


def test_the_settings_are_not_replaced_by_the_results(labelled_corpus, tmp_path):
    (settings := tmp_path / "results.json").write_text('{"seeds": 1}')
    with pytest.raises(MoraeError, match="would replace an input"):
        evaluate(labelled_corpus, "en", tmp_path, config=settings)
    assert settings.read_text() == '{"seeds": 1}'


def test_figures_are_the_means_of_several_seeds(labelled_corpus, tmp_path):
    def run(**settings):
        config = {"backends": {"elm-dt": {"hidden": 6}}, "resamples": 500, **settings}
        return evaluate(labelled_corpus, "en-US", tmp_path, config=config)["backends"]["elm-dt"]

    several, last = run(seeds=3), run(seed=2)
    by_seed = several["rmse_ms_by_seed"]
    assert len(set(by_seed)) == 3 and by_seed[2] == last["rmse_ms"]
    assert several["rmse_ms"] == pytest.approx(np.mean(by_seed))
    low, high = several["intervals"]["rmse_ms"]
    assert low < min(by_seed) and max(by_seed) < high


@pytest.mark.parametrize("comma", [True, False])
def test_the_figure_from_text_has_the_pauses_of_the_text(tmp_path, english_labels, comma):
    """The speaker always pauses after "cat", and says it slowly only there."""
    folder, lines = tmp_path / "corpus", []
    (folder / "labels").mkdir(parents=True)
    for number in range(30):
        pauses = number % 2 or number >= 27
        rows = [line.split() for line in english_labels(f"the cat {'/,'[pauses]} saw").splitlines()]
        slow = [row for row in rows if pauses and "-ae+" in row[2]]
        ends = np.cumsum([(int(row[1]) - int(row[0])) * (1 + (row in slow)) for row in rows])
        timed = zip([0, *ends], ends, rows, strict=False)
        content = "".join(f"{start} {end} {row[2]}\n" for start, end, row in timed)
        (folder / f"labels/u{number:02}.lab").write_text(content)
        lines.append(f"u{number:02}|The cat{'; ' if comma else ' '}saw.\n")
    (folder / "metadata.csv").write_text("".join(lines))
    config = {"backends": {"elm-dt": {"hidden": 100, "outliers": "none", "ridge": 0.01}}}
    results = evaluate(folder, "en", tmp_path / "out", config=config)["backends"]["elm-dt"]
    assert results["rmse_ms"] < 3 and results["from_text"]["utterances"] == 3
    change = results["from_text"]["change"]["rmse_ms"]["difference"]
    assert change == pytest.approx(0, abs=1e-3) if comma else change > 10


def test_a_backend_that_models_sound_gets_frames_that_fit_the_labels(labelled_corpus, tmp_path):
    random = np.random.default_rng(0)
    for number in range(6):
        pieces = []
        for phone in read_labels(labelled_corpus / f"labels/u{number}.lab").phones:
            time = np.arange(round(16000 * phone.start), round(16000 * phone.end)) / 16000
            buzz, hiss = 150 * time % 1 - 0.5, random.normal(0, 0.1, len(time))
            pieces.append(
                0.4 * buzz if phone.text[0] in "aeinv" else hiss / (1 + 99 * phone.is_pause)
            )
        soundfile.write(labelled_corpus / f"u{number}.wav", np.concatenate(pieces), 16000)
    settings = {"dense": [32], "initial_epochs": 40, "epochs": 1, "learning_rate": 0.02}
    config = {"split": [4, 1, 1], "backends": {"mdn-hsmm": settings, "frame-dnn": {"dense": [32]}}}
    results = evaluate(labelled_corpus, "en", tmp_path / "out", config=config)
    assert results["alignment"] == "given"
    assert results["backends"]["mdn-hsmm"]["distortion"]["voicing_error"] < 0.25
    assert results["backends"]["frame-dnn"]["network_runs_per_second"] == pytest.approx(200)
    assert results["backends"]["mdn-hsmm"]["network_runs_per_second"] < 20
    first, second = (each["distortion"]["mcd_db"] for each in results["backends"].values())
    assert results["comparisons"][0]["mcd_db"]["difference"] == pytest.approx(first - second, 1e-3)
    assert "Mel-cepstral distortion" in (tmp_path / "out/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"backends": ["tre"]}, "did you mean 'tree'"),
        ({"config": {"backend": {}}}, "did you mean 'backends'"),
        ({"config": {"backends": {"pmt": {"epoch": 1}}}}, "did you mean 'epochs'"),
        ({"config": {"backends": {"mine": {}}}}, "add 'backend: NAME'"),
        ({"config": ["tree"]}, "key: value"),
        ({"ablate": ["stres"]}, "did you mean 'stress'"),
        ({"split": [30, 10, 1]}, "needs 41 utterances and the corpus has 40"),
        ({"split": [30, 10]}, "three counts"),
        ({"align": True}, "no audio to align"),
    ],
)
def test_mistakes_stop_it_before_any_training(labelled_corpus, tmp_path, fits, options, message):
    with pytest.raises(MoraeError, match=message):
        evaluate(labelled_corpus, "en", tmp_path / "out", **options)
    assert not fits and not (tmp_path / "out/results.json").exists()
