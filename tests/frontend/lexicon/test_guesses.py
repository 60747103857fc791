import json
from pathlib import Path

import pytest

from morae import MoraeWarning
from morae.frontend.lexicon import Lexicon

TEXT = "Zorblat met Quillifer. Quillifer's dog bit QUILLIFER twice."


def readings(tts, *flags):
    words = json.loads(tts("analyze", TEXT, "--json", *flags)[1])["words"]
    return [word["reading"] for word in words]


@pytest.mark.parametrize("name", ["words.yaml", "words.txt"])
def test_guesses_are_a_lexicon_to_edit_and_give_back(tts, name):
    status, listing, errors = tts("analyze", TEXT, "--guessed")
    entries = [line.split() for line in listing.splitlines()[3:]]
    assert (status, errors) == (0, "")
    assert [(each[0], each[-1]) for each in entries] == [("Quillifer:", "3"), ("Zorblat:", "1")]
    Path(name).write_text(listing)
    assert readings(tts, "--lexicon", name) == readings(tts)
    assert json.loads(tts("analyze", TEXT, "--guessed", "--json", "--lexicon", name)[1]) == {
        "guessed": []
    }
    Path(name).write_text(listing.replace(" ".join(entries[1][1:-2]), "sore bat"))
    assert readings(tts, "--lexicon", name)[0] == "S AO1 R B AE1 T"


@pytest.mark.parametrize(
    "content",
    [
        "engine x\tnginx",
        "sequel\tSQL",
        "W IH1 N\tNguyen",
        "yin2 hang2\t银行",
        "ニッポンバシ\t日本橋",
    ],
)
def test_swapped_columns_get_a_warning(tmp_path, content):
    (path := tmp_path / "a.tsv").write_text(content, "utf-8")
    with pytest.warns(MoraeWarning, match="may be swapped"):
        Lexicon.load(path)


def test_the_text_may_show_that_columns_are_swapped(tts):
    Path("a.tsv").write_text("Shivawn\tSiobhan")
    assert "may be swapped" in tts("analyze", "Ask Siobhan.", "--lexicon", "a.tsv")[2]
    assert tts("analyze", "Ask Shivawn, or Siobhan.", "--lexicon", "a.tsv")[2] == ""


def test_a_column_of_notes_is_ignored(tmp_path):
    (path := tmp_path / "a.tsv").write_text("nginx\tengine x\ta server\n橋\tハシ\t2\n", "utf-8")
    assert [(e.respelling, e.accent) for e in Lexicon.load(path).entries] == [
        ("engine x", None),
        (None, 2),
    ]
