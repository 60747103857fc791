import re
import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
import yaml

from morae.duration.backend import Job
from morae.duration.model import DurationModel
from morae.duration.registry import STANDARD_BACKENDS, backend_names, create_backend
from morae.errors import MoraeError
from morae.evaluation.plan import EvaluationSettings, variants_of
from morae.support.settings import from_mapping

ROOT = Path(__file__).parents[2]


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Lay out a package as pip does."""

    def install(entries, **modules):
        info = tmp_path / "outside-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: outside\nVersion: 1.0\n")
        lines = [f"{name} = {target}" for name, target in entries.items()]
        (info / "entry_points.txt").write_text("\n".join(["[morae.backends]", *lines]))
        for name, source in modules.items():
            (tmp_path / f"{name}.py").write_text(source)
        monkeypatch.syspath_prepend(tmp_path)

    return install


def test_the_documented_outside_backend_trains_and_predicts(install, toy):
    page = (ROOT / "docs" / "extending.md").read_text()
    source, project = (re.findall(rf"```{k}\n(.*?)```", page, re.S)[0] for k in ("python", "toml"))
    install(tomllib.loads(project)["project"]["entry-points"]["morae.backends"], morae_ridge=source)
    assert "ridge" in backend_names()

    fitted = create_backend("ridge", {"ridge": 1}).fit(Job(toy.corpus[:30], toy.corpus[30:39]))

    example = toy.corpus[39]
    predicted = DurationModel(fitted.graph, example.context.names).predict(example.context)
    spoken = np.array(example.context.words) != ""
    assert np.corrcoef(predicted.means.sum(1)[spoken], example.states.sum(1)[spoken])[0, 1] > 0.8


@pytest.mark.parametrize(
    ("target", "message"), [("absent:Thing", "cannot be loaded"), ("json:loads", "not a Backend")]
)
def test_broken_outside_backend_is_named(install, target, message):
    install({"broken": target})
    with pytest.raises(MoraeError, match=message):
        create_backend("broken")


def test_names_are_listed_without_torch():
    code = "import sys, morae.duration.registry as r; print(*r.backend_names(), *sys.modules)"
    words = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert set(STANDARD_BACKENDS) <= set(words)
    assert not {"torch", "onnx", "numba"} & set(words)


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("pmtt", {}, "did you mean 'pmt'"),
        ("pmt", {"criterion": "l1"}, "pmt.criterion"),
        ("pmt", {"dense": [], "lstm": []}, "at least one layer"),
        ("pmt", {"epochs": 0}, "at least 1"),
        ("pmt", {"pause_weight": 0}, "pause_weight"),
        ("pmt", {"mdl_factor": -1}, "mdl_factor"),
        ("elm-dt", {"hidden": 0}, "above 0"),
        ("class-dnn", {"networks": {"mine": {"dense": [8]}}}, "no network 'lstm"),
        ("binned", {"true_rate": True, "factors": []}, "needs 'rate'"),
        ("mdn-hsmm", {"lstm": [8]}, "dense layers only"),
        ("average", {"members": [{"epochs": 1}]}, "members must be"),
        ("average", {"members": [{"backend": "pmt", "epoch": 1}]}, "members.1.epoch"),
    ],
)
def test_bad_settings_are_named(name, settings, message):
    with pytest.raises(MoraeError, match=message):
        create_backend(name, settings)


@pytest.mark.parametrize("path", sorted(ROOT.glob("recipes/papers/*.yaml")), ids=lambda p: p.stem)
def test_paper_recipes_are_valid(path):
    settings = from_mapping(EvaluationSettings, yaml.safe_load(path.read_text()))
    assert len(variants_of(settings, None)) > 1
