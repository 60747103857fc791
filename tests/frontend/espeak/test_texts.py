"""The listening tests' sentences and the cloning passages of eSpeak NG's languages."""

import re
import sys

import pytest

import morae
from morae.frontend.registry import analyzer_for
from morae.listening.candidates import built_in_sentences
from morae.listening.page import wording_for
from morae.training.cloning import script

LANGUAGES = ("de", "es", "fr", "it", "pt-br", "hi", "ru")


def phones_of(lang, lines):
    return set(analyzer_for(lang).inventory(map(analyzer_for(lang).analyze, lines)))


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_passage_has_every_phone_of_fifty_other_sentences(lang):
    sentences = built_in_sentences(lang)
    assert len(set(sentences)) == 50
    passage = phones_of(lang, morae.clone_script(lang).splitlines())
    assert phones_of(lang, sentences) - passage == set()


@pytest.mark.parametrize(("tag", "code"), [("pt", "pt-br"), ("pt-PT", "pt-br"), ("es-MX", "es")])
def test_another_region_finds_the_same_texts(tag, code):
    assert morae.clone_script(tag) == morae.clone_script(code)
    assert built_in_sentences(tag) == built_in_sentences(code)


@pytest.mark.parametrize("lang", [*LANGUAGES, "pt"])
def test_the_listening_page_is_worded_in_full(lang):
    def fields(wording):
        return {key: set(re.findall("{.*?}", text)) for key, text in wording.items()}

    assert wording_for(lang)["language"].startswith(lang[:2])
    assert fields(wording_for(lang)) == fields(wording_for("en"))


def test_a_recording_is_compared_only_with_passages_that_can_be_spoken(monkeypatch):
    monkeypatch.setattr(script, "best_voice", lambda code: code != "fr")
    assert {"de", "fr"}.intersection(script.languages_with_a_script()) == {"de"}
    monkeypatch.setitem(sys.modules, "phonemizer", None)
    assert script.languages_with_a_script() == ["en", "zh", "ja", "ar"]
