from pathlib import Path

import pytest

import morae
from morae.duration.registry import create_backend
from morae.evaluation.code_fingerprint import code_fingerprint


@pytest.mark.parametrize(
    ("backend", "file", "matters"),
    [
        ("pmt", "support/training_loop.py", True),
        ("pmt", "support/onnx_export.py", True),
        ("tree", "duration/fitting/clustering.py", True),
        ("average", "duration/backends/elm_dt.py", True),
        ("tree", "duration/backends/pmt.py", False),
        ("pmt", "cli/speak.py", False),
    ],
)
def test_it_changes_with_the_code_that_fits_a_model(monkeypatch, backend, file, matters):
    backend, edited, read = (
        create_backend(backend),
        Path(morae.__file__).parent / file,
        Path.read_bytes,
    )
    before = code_fingerprint(backend)
    monkeypatch.setattr(Path, "read_bytes", lambda path: read(path) + b"#" * (path == edited))
    assert (code_fingerprint(backend) != before) == matters


def test_it_follows_the_imports_of_another_package(tmp_path, monkeypatch):
    package = tmp_path / "my_timing"
    package.mkdir()
    (package / "__init__.py").write_text(
        "from morae.duration.backend import Backend\n"
        "class Mine(Backend):\n"
        "    def fit(self, job):\n"
        "        from . import solver\n"
    )
    (package / "solver.py").write_text("RIDGE = 1")
    monkeypatch.syspath_prepend(tmp_path)
    backend = __import__("my_timing").Mine(None)
    before = code_fingerprint(backend)
    (package / "solver.py").write_text("RIDGE = 2")
    assert code_fingerprint(backend) != before
