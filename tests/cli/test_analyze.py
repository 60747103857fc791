import json
import subprocess
import sys

import pytest

from morae.cli import main
from morae.frontend.documents.line_wrapping import columns

COMMAND = (sys.executable, "-m", "morae", "analyze")


@pytest.fixture
def analyze(capsys, monkeypatch):
    monkeypatch.setattr("signal.signal", lambda *_: None)

    def analyze(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["analyze", *map(str, arguments)])
        return stop.value.code, *capsys.readouterr()

    return analyze


def test_json(analyze):
    status, out, _ = analyze("It costs $2.", "--json")
    result = json.loads(out)
    assert (status, result["lang"], len(result["words"])) == (0, "en", 3)
    assert result["words"][2] == {
        "text": "$2",
        "start": 9,
        "end": 11,
        "spoken": "two dollars",
        "reading": "T UW1 D AA1 L ER0 Z",
        "phones": ["T", "UW1", "D", "AA1", "L", "ER0", "Z"],
    }


def test_a_word_in_another_language_says_so(analyze):
    result = json.loads(analyze("The word 你好 is short.", "--json")[1])
    assert [word.get("lang") for word in result["words"]] == [None, None, "zh", None, None]


def test_lines_keep_their_order_and_their_documents_language(analyze, tmp_path):
    (tmp_path / "a.txt").write_bytes("雨\r\n\r\n!!!\r\n今日は晴れです。\r\n".encode("shift_jis"))
    status, out, err = analyze("-f", tmp_path / "a.txt", "--lines", "--json")
    rain, nothing, sentence = map(json.loads, out.splitlines())
    assert (status, rain["lang"], rain["words"][0]["accent"]) == (0, "ja", 1)
    assert (nothing["words"], sentence["words"][0]["start"]) == ([], 0)
    assert "line 3: nothing can be spoken" in err


def test_subtitles_are_read_as_they_are_dubbed(analyze, tmp_path):
    (tmp_path / "a.srt").write_text("1\n00:00:01,000 --> 00:00:03,000\n<i>Go home.</i>\n")
    words = json.loads(analyze("-f", tmp_path / "a.srt", "--json")[1])["words"]
    assert [word["spoken"].lower() for word in words] == ["go", "home"]


def test_columns_line_up_with_wide_characters(analyze):
    title, header, *rows = analyze("你好，A型")[1].strip().splitlines()
    assert title == "zh, statement"
    assert rows[0].split() == ["你好", "你好", "ni3", "hao3", "n", "i2", "h", "ao3", "pause"]
    assert columns(rows[0][: rows[0].index("ni3")]) == header.index("reading")
    assert columns(rows[-1][: rows[-1].index("xing2")]) == header.index("reading")


def test_ssml_and_lexicon(analyze, tmp_path):
    (tmp_path / "a.tsv").write_text("SQL\tsequel")
    out = analyze('SQL<break time="2s"/>now', "--ssml", "--lexicon", tmp_path / "a.tsv")[1]
    assert "sequel" in out
    assert "pause 2 s" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([""], "empty"),
        (["\n", "--lines"], "empty"),
        (["ᚠᚢᚦ"], "Runic"),
        (["-f", "absent.txt"], "cannot read absent.txt"),
        (["-f", sys.executable], "not text"),
        (["hi", "-f", "a.txt"], "not both"),
        (["hi", "--lang", "enn"], "did you mean 'en'"),
    ],
)
def test_bad_input_gets_one_line(analyze, arguments, message):
    status, out, err = analyze(*arguments)
    assert status != 0
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def test_standard_input_in_any_encoding():
    done = subprocess.run([*COMMAND, "--json"], input="café".encode("utf-16"), capture_output=True)
    assert json.loads(done.stdout)["words"][0]["text"] == "café"


def test_an_open_pipe_is_read_as_it_arrives():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(COMMAND, **pipes) as process:
        for text, title in (("Is it you?\n", "question"), ("no full stop\n", "statement")):
            process.stdin.write(text)
            process.stdin.flush()
            table = list(iter(lambda: process.stdout.readline().strip(), ""))
            assert table[0].endswith(title)
            assert len(table) == 5
    assert process.returncode == 0
