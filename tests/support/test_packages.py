import importlib.util
import pickle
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
def explaining(monkeypatch):
    monkeypatch.setattr(metadata, "requires", lambda _: DECLARED)
    monkeypatch.setattr(sys, "meta_path", list(sys.meta_path))
    packages.explain_missing_packages()


@pytest.mark.parametrize(
    ("code", "remedy"),
    [
        ("import absent_plain", "absent-plain"),
        ("from absent_extra.part import name", "'morae[train]'"),
        ("import importlib; importlib.import_module('absent_extra')", "'morae[train]'"),
    ],
)
def test_an_import_in_morae_says_what_to_install(code, remedy):
    with pytest.raises(MoraeError) as caught:
        exec(code, {"__name__": "morae.anything"})
    # Errors cross from worker processes as pickles.
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error).endswith(f"pip install {remedy}")
    assert isinstance(error, ModuleNotFoundError) and error.name.startswith("absent_")


def test_a_module_may_have_another_name_than_its_package():
    assert str(packages.missing_package("yaml.loader")).endswith("pip install pyyaml")


def test_other_code_and_mere_questions_are_left_alone():
    with pytest.raises(ModuleNotFoundError, match="No module named"):
        exec("import absent_plain", {"__name__": "morae_plugin"})
    names = {"__name__": "morae.anything", "util": importlib.util}
    assert eval("util.find_spec('absent_plain')", names) is None
