"""The real CAMeL Tools, on a database of a few words."""

import json
import os
import subprocess
import sys
from importlib.util import find_spec

import pytest

from morae.errors import MoraeError
from morae.frontend.arabic.analyzer import ArabicAnalyzer
from morae.frontend.arabic.g2p import camel

needs_camel = pytest.mark.skipif(not find_spec("camel_tools"), reason="needs the extra 'camel'")
FEATURES = ("diac", "lex", "bw", "pos", "source", "gloss", "pos_lex_logprob")
STEMS = [("علم", "عَلَم", -1), ("علم", "عِلْم", -2), ("شعر", "شِعْر", -3)]
PROGRAM = """
import json, sys
from morae.errors import MoraeError
from morae.frontend.registry import analyzer_for
try:
    said = [analyzer_for("ar").analyze(text).words for text in json.loads(sys.argv[1])]
except MoraeError as error:
    print(json.dumps(str(error)))
else:
    print(json.dumps([" ".join("".join(p.symbol for p in w.phones) for w in s) for s in said]))
"""


def write_catalogue(folder):
    components = {
        name: {"default": "calima-msa-r13", "datasets": {"calima-msa-r13": {"path": "."}}}
        for name in ("MorphologyDB", "DisambigMLE")
    }
    catalogue = {"version": "1", "packages": {}, "components": components}
    (folder / "catalogue.json").write_text(json.dumps(catalogue))


def write_database(folder):
    lines = [
        *("###DEFINES###", *(f"DEFINE {name} {name}:*open*" for name in FEATURES)),
        *("###DEFAULTS###", "DEFAULT pos:noun", "DEFAULT pos:noun_prop"),
        *("###ORDER###", "ORDER " + " ".join(FEATURES), "###TOKENIZATIONS###"),
        *("###STEMBACKOFF###", "STEMBACKOFF PROP Noun"),
        *("###PREFIXES###", "\tNone\tdiac: bw:", "ال\tArticle\tdiac:ال bw:ال/DET"),
        *("###SUFFIXES###", "\tEnd\tdiac: bw:", "###STEMS###"),
        *(
            f"{plain}\tNoun\tdiac:{word} lex:{word} bw:{word}/NOUN pos:noun source:lex gloss:x "
            f"pos_lex_logprob:{logprob}"
            for plain, word, logprob in [*STEMS, ("NOAN", "NOAN", -99)]
        ),
        *("###TABLE AB###", "None Noun", "Article Noun", "###TABLE BC###", "Noun End"),
        *("###TABLE AC###", "None End", "Article End"),
    ]
    (folder / "data").mkdir()
    (folder / "data" / "morphology.db").write_text("\n".join(lines) + "\n", encoding="utf-8")
    (folder / "data" / "model.json").write_text("{}")


def run(folder, *texts):
    """In a new process, since the library reads its settings when it is imported."""
    settings = dict.fromkeys(("CAMELTOOLS_DATA", "HOME", "USERPROFILE"), str(folder))
    environment = os.environ | settings | {"MORAE_DIACRITISER": "camel"}
    command = [sys.executable, "-c", PROGRAM, json.dumps(texts)]
    return json.loads(subprocess.check_output(command, env=environment))


@needs_camel
def test_camel_vowels_what_it_knows_and_reads_buckwalter(tmp_path, sounds):
    write_catalogue(tmp_path)
    write_database(tmp_path)
    expected = {
        "العلم": "ʔalʕalam",
        "الشعر": "ʔaʃːiʕr",
        "العِلم": "ʔalʕilm",
        "المدرسة": "ʔalmadrasa",
        "AlElm": "ʔalʕalam",
        "kutubN": "kutubun",
        "Google": "ɣuːɣal",
    }
    assert sounds("العلم") != expected["العلم"]
    assert run(tmp_path, *expected) == list(expected.values())


@needs_camel
def test_a_missing_database_names_the_remedy(tmp_path):
    write_catalogue(tmp_path)
    assert "camel_data -i" in run(tmp_path, "علم")


@needs_camel
def test_a_missing_catalogue_is_not_downloaded(tmp_path, monkeypatch):
    monkeypatch.setenv("CAMELTOOLS_DATA", str(tmp_path))
    with pytest.raises(MoraeError, match=r"has no data.*camel_data -i"):
        ArabicAnalyzer("camel")
    assert "camel_tools.data" not in sys.modules


def test_a_missing_library_names_the_extra(monkeypatch):
    monkeypatch.setattr(camel, "find_spec", lambda name: None)
    with pytest.raises(MoraeError, match=r"\.\[camel\]"):
        ArabicAnalyzer("camel")
