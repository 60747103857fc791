import numpy as np
import pyopenjtalk
import pytest
from praatio import textgrid

from morae.corpus.recording import Recording
from morae.evaluation.from_text import with_pauses_from_text
from morae.evaluation.labelled import read_examples
from morae.frontend.features.hts import japanese
from morae.frontend.features.hts.fields import Fields
from morae.frontend.registry import analyzer_for
from morae.labels import read_labels
from morae.labels.intervals import with_single_pauses
from morae.utterance import Boundary, PhoneClass


def read(folder, lang, *contents, text=""):
    recordings = []
    for number, content in enumerate(contents):
        (path := folder / f"{number}.lab").write_text(content, "utf-8")
        recordings.append(Recording(str(number), text, labels=path))
    return read_examples(recordings, lang, test=["0"])


def having(context, feature):
    return [context.phones[index] for index in np.flatnonzero(context.select([feature]))]


def japanese_labels(text, step=700_000):
    labels = enumerate(pyopenjtalk.extract_fullcontext(text))
    return "".join(f"{n * step} {(n + 1) * step} {label}\n" for n, label in labels)


def test_english_fields(tmp_path, english_labels):
    labelled = read(tmp_path, "en", english_labels("the cat / saw , seven"))
    [example] = labelled.examples
    context = example.context
    assert " ".join(context.phones) == "sil dh ax k ae t s ao pau s eh v ax n sil"
    assert context.units.tolist() == [0, 1, 1, 2, 2, 2, 3, 3, 4, 5, 5, 6, 6, 6, 7]
    assert having(context, "stress:unit+0=1") == ["k", "ae", "t", "s", "ao", "s", "eh"]
    assert having(context, "word:+0.kind=determiner") == ["dh", "ax"]
    assert having(context, "word:+0.ends_phrase") == ["k", "ae", "t"]
    assert having(context, "neighbours:+2.is=pau") == ["s"]
    assert context.select(["pause:phone.next"])[6:8, 0].tolist() == [0.5, 1]
    assert labelled.states_given and example.states[2:4].tolist() == [[2] * 5, [4] * 5]


def test_japanese_length_classes_leave_phones_unmerged(tmp_path):
    labelled = read(tmp_path, "ja", japanese_labels("学校の猫"))
    context = labelled.examples[0].context
    assert " ".join(context.phones) == "sil g a cl k o o n o n e k o sil"
    assert np.flatnonzero(context.classes == PhoneClass.GEMINATE).tolist() == [3]
    assert np.flatnonzero(context.classes == PhoneClass.LONG_VOWEL).tolist() == [6]
    assert context.units.tolist() == [0, 1, 1, 2, 3, 3, 4, 5, 5, 6, 6, 7, 7, 8]
    assert having(context, "stress:unit+0=1")[-2:] == ["n", "e"]
    assert not labelled.states_given
    assert labelled.examples[0].states[1].tolist() == [3, 3, 2, 3, 3]


def test_lengths_never_reach_the_features_and_are_scored_unrounded(tmp_path):
    labelled = read(tmp_path, "ja", japanese_labels("猫です"), japanese_labels("猫です", 1_234_000))
    one, other = (example.context.values for example in labelled.examples)
    assert np.array_equal(one, other)
    assert labelled.lengths[1] == pytest.approx(123.4)


def test_a_gap_between_labels_is_a_pause_which_the_features_show(tmp_path):
    def labels(gap):
        phones = enumerate("sil n e k o d e s u sil".split())
        starts = [(n / 10 + gap * (n > 4), phone) for n, phone in phones]
        return "".join(f"{start:.2f} {start + 0.1:.2f} {phone}\n" for start, phone in starts)

    labelled = read(tmp_path, "ja", labels(0), labels(0.2), labels(0.5), text="猫です")
    joined, short, long = (example.context for example in labelled.examples)
    assert "pau" not in joined.phones and having(short, "neighbours:+1.is=pau") == ["o"]
    assert np.array_equal(short.values, long.values)


def test_from_text_keeps_the_phones_and_takes_the_words_and_pauses_of_the_text(
    tmp_path, english_labels
):
    labelled = read(
        tmp_path, "en", english_labels("the cat , saw seven"), text="The cat saw; seven."
    )
    recorded, from_text = labelled.examples[0].context, labelled.from_text["0"]
    assert " ".join(recorded.phones) == "sil dh ax k ae t pau s ao s eh v ax n sil"
    assert " ".join(from_text.phones) == "sil dh ax k ae t s ao pau s eh v ax n sil"
    assert from_text.words[5:10] == ("cat", "saw", "saw", "", "seven")
    assert not read(
        tmp_path, "en", english_labels("the cat"), text="Quite otherwise, you know."
    ).from_text


def test_an_aligned_utterance_gets_the_pauses_of_its_text():
    aligned = analyzer_for("en").analyze_transcript("The cat, saw seven.")
    utterance = with_pauses_from_text(aligned, "The cat saw; seven.")
    assert [word.boundary is Boundary.PAUSE for word in utterance.words[:3]] == [False, False, True]


def test_japanese_breath_groups_follow_the_pauses_and_agree_with_the_fields(tmp_path):
    content = japanese_labels("今日は、白い猫が、庭で寝ています。")
    labelled = read(tmp_path, "ja", content, text="今日は白い猫が、庭で寝ています。")
    recorded, from_text = labelled.examples[0].context, labelled.from_text["0"]
    fields = Fields(with_single_pauses(read_labels(tmp_path / "0.lab").phones), japanese.SECTIONS)
    names = "f7", "f8", "i2", "h2", "j2", "i7", "i8", "k1"
    for (feature, cap), name in zip(japanese._BREATH_COUNTS.items(), names, strict=True):
        assert recorded.select([feature])[:, 0] * cap == pytest.approx(fields.number(name)), name
    assert from_text.phones.count("pau") == 1
    assert from_text.select(["position:moras_in_breath"])[1, 0] * 40 == pytest.approx(9)


def test_a_textgrid_keeps_its_own_phones_where_the_analyzer_differs(tmp_path):
    phones = "T EH1 N T S AH1 N Z sp R IH0 K AO1 R D".split()
    words = [(0.1, 0.5, "ten"), (0.5, 0.9, "sons"), (1, 1.6, "record")]
    grid = textgrid.Textgrid()
    grid.addTier(textgrid.IntervalTier("words", words, 0, 2))
    entries = [(n / 10, (n + 1) / 10, phone) for n, phone in enumerate(phones, 1)]
    grid.addTier(textgrid.IntervalTier("phones", entries, 0, 2))
    grid.save(str(tmp_path / "grid"), "short_textgrid", includeBlankSpaces=True)
    content = (tmp_path / "grid").read_text()

    labelled = read(tmp_path, "en", content, content.replace('"Z"', '"spn"'))
    [example] = labelled.examples
    assert " ".join(example.context.phones) == "sil T EH N T S AH N Z pau R IH K AO R D sil"
    assert example.context.words[3:6] == ("ten", "ten", "sons")
    assert having(example.context, "stress:unit+0=1")[-5:] == ["Z", "K", "AO", "R", "D"]
    assert labelled.lengths[0] == pytest.approx([100] * 16 + [400])
    assert "'spn'" in labelled.problems[0].message


def test_plain_labels_get_their_classes_from_the_text(tmp_path):
    phones = enumerate(("silB", "g", "a", "q", "k", "o:", "n", "o", "silE"))
    content = "".join(f"{n / 10} {(n + 1) / 10} {phone}\n" for n, phone in phones)
    context = read(tmp_path, "ja", content, text="学校の").examples[0].context
    assert " ".join(context.phones) == "sil g a q k o: n o sil"
    assert context.classes.tolist() == [4, 0, 2, 1, 0, 3, 0, 2, 4]


def test_unusable_labels_are_named(tmp_path, english_labels):
    good = english_labels("the cat")
    others = japanese_labels("猫"), good.replace("-k+", "-qq+"), "0 900000 a\n"
    labelled = read(tmp_path, "en", good, good, *others)
    messages = {problem.id: problem.message for problem in labelled.problems}
    assert [example.id for example in labelled.examples] == ["0", "1"]
    assert "one form" in messages["2"] and "'qq'" in messages["3"] and "their text" in messages["4"]
