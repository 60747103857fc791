import json
import warnings

import pysubs2
import pytest
from matplotlib.image import imread
from praatio import textgrid

from morae import MoraeError, MoraeWarning
from morae.output import plot

TEXT = 'She said, "It costs $2." Then she left!'


@pytest.fixture(scope="module")
def speech(english):
    return english.speak(TEXT)


def test_json_keeps_the_words_as_written(speech, tmp_path):
    speech.save_timings(tmp_path / "a.json")
    saved = json.loads((tmp_path / "a.json").read_text())
    words = saved["words"]
    assert " ".join(word["text"] for word in words) == "She said It costs $2 Then she left"
    assert all(TEXT[slice(*word["span"])] == word["text"] for word in words)
    assert [phone["phone"] for phone in words[4]["phones"]][:3] == ["T", "UW1", "D"]
    phones = saved["pauses"] + [phone for word in words for phone in word["phones"]]
    starts, ends = (sorted(phone[edge] for phone in phones) for edge in ("start", "end"))
    assert [*starts, saved["duration"]] == [0, *ends]
    assert saved["duration"] == pytest.approx(speech.duration)


def test_praatio_reads_the_textgrid(english, tmp_path):
    body = '<speak><sub alias="six feet">6\' 0"</sub> <mark name="a"/><mark name="b"/>tall</speak>'
    speech = english.speak(body, ssml=True)
    speech.save_timings(path := tmp_path / "a.TextGrid")
    grid = textgrid.openTextgrid(path, includeEmptyIntervals=False)
    assert [tuple(e) for e in grid.getTier("words")] == [
        (word.start, word.end, word.text) for word in speech.words
    ]
    assert '"' in speech.words[0].text
    assert len(grid.getTier("phones").entries) == len(speech.phones)
    assert [tuple(e) for e in grid.getTier("marks")] == [(speech.words[1].start, "a, b")]


def test_hts_labels_count_100_nanoseconds(speech, tmp_path):
    speech.save_timings(path := tmp_path / "a.lab")
    assert path.read_text().startswith("0 500000 sil\n500000 ")


@pytest.mark.parametrize("suffix", ["srt", "vtt"])
def test_subtitles_are_sentences_with_their_punctuation(speech, tmp_path, suffix):
    speech.save_timings(path := tmp_path / f"a.{suffix}")
    first, second = pysubs2.load(path)
    assert (first.text, second.text) == ('She said, "It costs $2."', "Then she left!")
    assert (first.start, second.end) == (50, round(speech.words[-1].end * 1000))


def test_a_long_sentence_is_several_subtitles(english, tmp_path):
    halves = ["When the last of the fishing boats had come in,", "we walked back along the wall."]
    english.speak(" ".join(halves), rate=0.5).save_timings(path := tmp_path / "a.srt")
    assert [cue.text for cue in pysubs2.load(path)] == halves


@pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")
def test_text_in_subtitles_is_never_markup(english, tmp_path):
    speech = english.speak("Type <i> & go --> on {now}.")
    speech.save_timings(tmp_path / "a.srt")
    speech.save_timings(tmp_path / "a.vtt")
    (cue,) = pysubs2.load(tmp_path / "a.srt")
    assert cue.text.replace("\u2060", "") == "Type <i> & go --> on {now}."
    assert (tmp_path / "a.srt").read_text().count("-->") == 1
    assert "Type &lt;i&gt; &amp; go --&gt; on {now}." in (tmp_path / "a.vtt").read_text()


def test_subtitles_of_ssml_show_no_tags(english, tmp_path):
    speech = english.speak("<speak>Salt &amp; <emphasis>pepper</emphasis>!</speak>", ssml=True)
    speech.save_timings(path := tmp_path / "a.srt")
    assert [cue.text for cue in pysubs2.load(path)] == ["Salt & pepper!"]


def test_an_unknown_suffix_is_refused(speech, tmp_path):
    for write in (speech.save, speech.save_timings, speech.plot):
        with pytest.raises(MoraeError, match="end the name with"):
            write(tmp_path / "a.doc")
    assert not list(tmp_path.iterdir())


def test_the_plot_has_a_glyph_for_every_script(english, tmp_path):
    speech = english.speak("From $2-$3. 这很贵。高いですね。 هٰذَا غَالٍ.", rate=2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # Matplotlib warns of each missing glyph
        speech.plot(path := tmp_path / "a.png")
    assert imread(path).std() > 0.1
    labels = [text for axes in plot._figure(speech).axes for text in axes.texts]
    assert {word.text for word in speech.words} <= {label.get_text() for label in labels}
    assert not any(label.get_parse_math() for label in labels)


def test_a_long_plot_says_where_it_stops(speech, tmp_path, monkeypatch):
    monkeypatch.setattr(plot, "MOST_PLOTTED_SECONDS", 1)
    with pytest.warns(MoraeWarning, match="first 1 s"):
        speech.plot(path := tmp_path / "a.svg")
    assert "<!-- said -->" in path.read_text()
    assert "<!-- left -->" not in path.read_text()
