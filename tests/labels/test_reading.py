import pytest
from praatio import textgrid

from morae.errors import MoraeError
from morae.labels import Interval, read_labels
from morae.labels.intervals import state_frames, with_single_pauses

WORDS = [(0.1, 0.5, 'say "item [1]:"'), (0.7, 0.9, "猫")]
PHONES = [(0.1, 0.25, "S"), (0.25, 0.5, "EY1"), (0.7, 0.9, "ɑ")]


def spans(intervals):
    return [(round(i.start, 6), round(i.end, 6), i.text) for i in intervals if i.text]


def praat_file(path, form="long_textgrid", names=("words", "phones")):
    grid = textgrid.Textgrid()
    grid.addTier(textgrid.PointTier("tones", [(0.3, "H*")], 0, 1))
    for name, entries in zip(names, (WORDS, PHONES), strict=True):
        grid.addTier(textgrid.IntervalTier(name, entries, 0, 1))
    grid.save(str(path), form, includeBlankSpaces=True)
    return path


def labels_from(tmp_path, content):
    (tmp_path / "a.lab").write_text(content)
    return read_labels(tmp_path / "a.lab").phones


@pytest.mark.parametrize("form", ["long_textgrid", "short_textgrid"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_textgrids_read_as_praatio_wrote_them(tmp_path, form, encoding):
    path = praat_file(tmp_path / "a.TextGrid", form)
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    alignment = read_labels(path)
    assert (spans(alignment.words), spans(alignment.phones)) == (WORDS, PHONES)


@pytest.mark.parametrize("names", [("Ann - words", "Ann - phones"), ("ORT-MAU", "MAU"), ("a", "b")])
def test_phones_are_found_under_other_tier_names(tmp_path, names):
    assert spans(read_labels(praat_file(tmp_path / "a.txt", names=names)).phones) == PHONES


def test_exponents_and_comments_in_a_textgrid(tmp_path):
    content = (
        '"ooTextFile" "TextGrid" 0 1 <exists> 1 ! 2 "tiers"\n'
        '"IntervalTier" "phones" 0 1 2 0 5e-02 "" 5e-02 1 "a!"'
    )
    assert spans(labels_from(tmp_path, content)) == [(0.05, 1, "a!")]


def test_a_textgrid_cut_short_is_refused(tmp_path):
    path = praat_file(tmp_path / "a.TextGrid")
    path.write_bytes(path.read_bytes()[:-150])
    with pytest.raises(MoraeError, match="cut short"):
        read_labels(path)


@pytest.mark.parametrize(
    "content",
    [
        "0 1000000 sil\n1000000 2500000 a -12.5\n",
        "0.0\t0.1\tsil\n\n0.1\t0.25\ta\n",
        "separator ;\nnfields 1\n#\n0.1 125 sil\n0.25 125 a\n",
        "0 1000000 xx^xx-sil+a=xx/A:xx\n1000000 2500000 xx^sil-a+xx=xx/A:-1+1+1\n",
    ],
    ids=["HTK", "seconds", "Festvox", "full context"],
)
def test_forms_of_lab_file(tmp_path, content):
    assert spans(labels_from(tmp_path, content)) == [(0, 0.1, "sil"), (0.1, 0.25, "a")]


def test_states_are_joined_but_a_repeated_phone_is_not(tmp_path):
    times = [0, 1, 3, 6, 10, 15, 16, 17, 18, 19, 20]
    lines = [f"{50000 * times[n]} {50000 * times[n + 1]} a[{2 + n % 5}]\n" for n in range(10)]
    phones = labels_from(tmp_path, "".join(lines))
    assert [state_frames(phone).tolist() for phone in phones] == [[1, 2, 3, 4, 5], [1] * 5]


def test_three_states_are_redivided_into_five():
    phone = Interval(0, 0.15, "a", states=(0.025, 0.1, 0.025))
    assert state_frames(phone).tolist() == [3, 6, 12, 6, 3]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0 100000 a\nb\n", "line 2: expected a start"),
        ("0 900000 a\n500000 1000000 b\n", "line 2: the times run backwards"),
        ("0 nan a\n", "line 1"),
        ("0 100000 sil\n", "no phones"),
        ("", "no phones"),
        ("ooBinaryFile\bTextGrid", "binary"),
    ],
)
def test_faults_are_named(tmp_path, content, message):
    with pytest.raises(MoraeError, match=message):
        labels_from(tmp_path, content)


def test_gaps_and_runs_of_silence_become_single_pauses():
    given = [(0.1, 0.2, "a"), (0.2, 0.3, "sp"), (0.3, 0.4, ""), (0.4, 0.5, "b"), (0.6, 0.7, "c")]
    joined = with_single_pauses([Interval(*each) for each in given])
    assert [each.text for each in joined] == ["sil", "a", "pau", "b", "pau", "c", "sil"]
    assert [each.end for each in joined] == [0.1, 0.2, 0.4, 0.5, 0.6, 0.7, 0.7]
