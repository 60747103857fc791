import pickle
import subprocess
import sys
from importlib import metadata

import pytest

from morae import MoraeError
from morae.support import packages

DECLARED = [
    "PyYAML>=6.0",
    "absent-plain>=1",
    "absent_extra[more]>=1; extra == 'dev'",
    "absent_extra[more]>=1; extra == 'train'",
]


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    monkeypatch.setattr(metadata, "requires", lambda _: DECLARED)


@pytest.mark.parametrize(
    ("code", "remedy"),
    [
        ("import absent_plain", "absent-plain"),
        ("from absent_extra.part import name", "'morae[train]'"),
    ],
)
def test_a_failed_import_says_what_to_install(code, remedy):
    with pytest.raises(MoraeError) as caught, packages.naming_missing_packages():
        exec(code)
    # Errors cross from worker processes as pickles.
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error).endswith(f"pip install {remedy}")
    assert isinstance(error, ModuleNotFoundError) and error.name.startswith("absent_")


def test_a_module_may_have_another_name_than_its_package():
    assert str(packages.missing_package("yaml.loader")).endswith("pip install pyyaml")


def test_without_its_extra_a_name_says_so_and_imports_are_not_hooked():
    program = """
import sys
finders = list(sys.meta_path)
sys.modules.update(torch=None, numba=None, scipy=None, onnx=None)
import morae
assert sys.meta_path == finders
for name in ("train", "evaluate"):
    try:
        getattr(morae, name)
    except morae.MoraeError as error:
        print(error)
"""
    lines = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    assert [line.rpartition("run: ")[2] for line in lines] == ["pip install 'morae[train]'"] * 2
