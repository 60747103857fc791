"""Sentences and headings in eSpeak NG's languages."""

import pytest

from morae.frontend.documents.plain_headings import plain_headings
from morae.frontend.pipeline import read_utterances


@pytest.mark.parametrize(
    ("lang", "sentences"),
    [
        ("de", ["Er war 30.", "Dann kam der 3. Mai.", "Vom 3.–5. Juni ist zu.", "Ja."]),
        ("es", ["Nadie…", "¿Y la Sra. Ruiz?", "Es del s. XIX."]),
        ("fr", ["« Non ! »", "M. Roux part le 3 janv. 2020.", "Bien."]),
        ("ru", ["А. С. Пушкин жил в г. Москве в 1830 г.", "Потом уехал."]),
        ("hi", ["डॉ. ए. पी. जे. कलाम आए।", "फिर गए |", "ठीक है."]),
    ],
)
def test_sentences(lang, sentences):
    text = " ".join(sentences)
    found = [text[u.words[0].start : u.words[-1].end] for u in read_utterances(text, lang=lang)]
    assert len(found) == len(sentences)
    assert all(words in sentence for words, sentence in zip(found, sentences, strict=True))


def test_headings():
    lines = (
        "Kapitel 1|Erstes Kapitel|3. Kapitel|Chapitre premier|CHAPITRE II. Le départ|"
        "Première partie|Capítulo 3: La casa|Capítulo primeiro|Capitolo Terzo|ГЛАВА ПЕРВАЯ|"
        "Глава II. Бал|अध्याय २: घर|पहला अध्याय|Пролог"
    ).split("|")
    assert [line for line in lines if not plain_headings([line])] == []


def test_what_only_looks_like_a_heading():
    lines = (
        "Kapitel 3 zeigt das.|Глава 2 описывает это.|Глава семьи|Parte de la casa|"
        "अध्याय 3 में यह है।|Livre ancien|Teil 2 des Plans"
    ).split("|")
    assert plain_headings(lines) == {}
