"""Finding the command and its flags from what was typed. Nothing here is spoken."""

import sys

import pytest

from morae.cli import speak, speaking
from morae.voices.folder import best_voice


@pytest.fixture
def parsed(tts, monkeypatch):
    """The request that `tts speak` would work from."""

    def run(*arguments):
        calls = []
        monkeypatch.setattr(speaking, "run", lambda *given: calls.append(given))
        assert tts(*arguments) == (0, "", "")
        return calls[0][0]

    return run


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["Hello there"], "Hello there"),
        (["hello", "there", "-v", "en", "again"], "hello there again"),
        (["train the dog"], "train the dog"),
        (["你好"], "你好"),
        (["-o", "train", "--rate=2", "Hi"], "Hi"),
        (["--", "-5 degrees"], "-5 degrees"),
        (["speak", "speek"], "speek"),
        (["-f", "voices"], None),
    ],
)
def test_with_no_command_the_text_is_spoken(parsed, arguments, text):
    assert " ".join(parsed(*arguments).source.text) == (text or "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["speek", "Hello"], "Did you mean 'speak'?"),
        (["Speak", "Hello"], "Did you mean 'speak'?"),
        (["voice"], "Did you mean 'voices'? To say the word, use 'tts speak voice'."),
        (["trian", "corpus", "--config", "a.yaml"], "Did you mean 'train'?"),
        (["analyse", "--json", "Hi"], "Did you mean 'analyze'?"),
        (["eval"], "Did you mean 'evaluate'?"),
        (["--lang", "en", "analyze", "Hi"], "Put the command first"),
        (["--text", "Hi"], "give the text, with no flag"),
        (["Hi", "--write-media", "a.mp3"], "give -o FILE"),
        (["speak", "Hi", "--output-raw"], "give -o - --output-format pcm"),
        (["Hi", "--rat", "2"], "--rate"),
        (["Hi", "--rate", "220"], "for 220 words a minute, give about 1.3x"),
        (["Hi", "--rate", "fast"], "1.5x or +20%"),
        (["Hi", "--fit", "3 days"], "1500ms"),
        (["Hi", "--pitch=-50Hz"], "give semitones"),
        (["Hi", "--volume=-100%"], "give decibels"),
    ],
)
def test_wrong_usage_gets_one_line_with_the_remedy(tts, arguments, message):
    status, output, errors = tts(*arguments)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert message in errors


@pytest.mark.parametrize(
    ("flag", "field", "values"),
    [
        ("--rate", "rate", {"1.5": 1.5, "1.5x": 1.5, "2X": 2, "+20%": 1.2, "-20%": 0.8}),
        ("--speed", "rate", {"120%": 1.2, "+0%": 1, "+100%": 2, "+1.5": 1.5}),
        ("--fit", "fit", {"3": 3, "3s": 3, "2.5 sec": 2.5, "1500ms": 1.5, "2min": 120}),
        ("--fit", "fit", {"1m30s": 90, "1:30": 90, "01:00:02.5": 3602.5, "1h": 3600}),
        ("--pitch", "pitch", {"-3": -3, "+2st": 2, "-50%": -12}),
        ("--volume", "volume", {"-6dB": -6, "-90%": -20, "+0%": 0}),
    ],
)
def test_numbers_may_have_units(parsed, flag, field, values):
    for written, value in values.items():
        assert getattr(parsed("Hi", flag, written).options, field) == pytest.approx(value), written


def test_every_way_of_asking_lists_the_voices(tts):
    listing = tts("voices")
    assert tts("--list-voices") == tts("speak", "--list-voices") == tts("-v", "?") == listing
    defaults = [line.split()[0] for line in listing[1].splitlines() if "(default)" in line]
    assert defaults == list(map(best_voice, "ar de en es fr hi it ja pt ru zh".split()))


def test_help_lists_every_option_under_a_heading(tts):
    _, text, _ = tts("help", "speak")
    assert text == tts("speak", "--help")[1]
    assert text.index("\nTiming:") < text.index("  --rate, --speed") < text.index("\nOutput:")
    flags = [flag for each in speak.command.params for flag in each.opts if flag[0] == "-"]
    assert all(flag in text[text.index("\nText:") : text.index("\nOther:")] for flag in flags)


def test_the_command_answers_to_the_name_it_was_called_by(tts, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["/usr/bin/morae"])
    errors = tts("speek")[2]
    assert errors.startswith("morae: ")
    assert "'morae --help'" in errors
