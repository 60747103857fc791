import pickle

import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.lexicon import Entry, Lexicon
from morae.frontend.pipeline import read_utterances
from morae.frontend.written import written_words

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")

YAML = """\
format: 1
no: nope
1e3: a thousand
SQL: sequel
US: you ess
en:
  Nguyen: W IH1 N
  Las Vegas: vegas
  Las: lass
  approx.: about
  Yahoo!: yahoo
  北京: Peking
  Nice: N IY1 S
  nice: N AY1 S
zh:
  银行: yin2 xing2
ja:
  日本橋: {reading: ニッポンバシ, accent: 3}
ar:
  علم: عَلَم
"""


@pytest.fixture
def load(tmp_path):
    def load(content, name="words.yaml", encoding="utf-8", **options):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return Lexicon.load(tmp_path / name, **options)

    return load


def words(text, lexicon, **options):
    utterances = read_utterances(text, lexicon=lexicon, **options)
    return [word for utterance in utterances for word in written_words(utterance)]


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("No, nobody has 1e3", "nope nobody has a thousand"),
        ("SQL in the US for us", "sequel in the you ess for us"),
        ("in las\nvegas or Las Cruces", "in vegas or lass cruces"),
        ("to 北京 we go", "to peking we go"),
        ("SQL’s fine", "sequel's fine"),
    ],
)
def test_respellings(load, text, spoken):
    assert " ".join(word.spoken for word in words(text, load(YAML))) == spoken


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("NGUYEN", "W IH1 N"),
        ("Nguyen's", "W IH1 N Z"),
        ("Nice", "N IY1 S"),
        ("nice", "N AY1 S"),
        ("银行很大", "yin2 xing2"),
        ("علم", "عَلَمْ"),
    ],
)
def test_readings(load, text, reading):
    assert words(text, load(YAML))[0].reading == reading


def test_japanese_accent(load):
    word = words("日本橋です", load(YAML))[0]
    assert (word.reading, word.accent) == ("ニッポンバシ", 3)


def test_punctuation_in_an_entry_ends_no_sentence(load):
    text = "Yahoo! Mail has approx. Ten users. We use Yahoo! It works."
    assert len(list(read_utterances(text, lexicon=load(YAML)))) == 3


def test_markup_wins(load):
    text = '<phoneme ph="N UW1">Nguyen</phoneme>'
    assert words(text, load(YAML), ssml=True)[0].reading == "N UW1"


@pytest.mark.parametrize("separator", ["\t", ",", ";", "|", "   ", " = "])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_columns(load, separator, encoding):
    rows = [("word", "reading"), ("New York", "N UW1"), ("FAQ", "F A Q"), ("端", "ハシ", "0")]
    content = "# mine\r\n\r\n" + "\r\n".join(map(separator.join, rows))
    assert load(content, "words.txt", encoding).entries == (
        Entry("New York", ("en",), reading="N UW1"),
        Entry("FAQ", (), respelling="F A Q"),
        Entry("端", ("ja",), reading="ハシ", accent=0),
    )


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "a\tb\n\ntomato\tT AH0 M XX1", "line 3: 'tomato': .*XX1"),
        ("a.txt", "a\tb\n行\thxng2", "line 2: '行'"),
        ("a.txt", "a\tb\nalone", "line 2: expected a word and its reading"),
        ("a.txt", "a\tb\na\tc", "line 2: 'a' is also on line 1"),
        ("a.txt", "tomato\tпомидор", "line 1: .*cannot be spoken"),
        ("a.txt", "端\tハシ\t3", "line 1: .*from 1 to 2"),
        ("a.yaml", "a: b\nc:\n", "line 2: 'c': it needs"),
        ("a.yaml", "a: b\nc d\ne: f", "line 2: not valid YAML"),
        ("a.yaml", "a: b\nword: {readin: x}", "line 2: .*did you mean 'reading'"),
        ("a.yaml", "xx:\n  a: b", "line 2: .*unknown language 'xx'"),
        ("a.yaml", "en:\n  a: {reading: hello}", "line 2: 'a'"),
        ("a.yaml", "en:\n  a: {reading: EY1, accent: 1}", "only Japanese"),
        ("a.yaml", "- a\n- b", "line 1: expected 'word: reading'"),
        ("a.yaml", "format: 2", "line 1: .*upgrade"),
    ],
)
def test_a_wrong_entry_is_reported_with_its_line(load, name, content, message):
    with pytest.raises(MoraeError, match=message):
        load(content, name)


def test_a_heading_row_names_the_columns(load):
    lexicon = load("note,Reading,Word,lang\nours,sequel,SQL,en", "words.csv")
    assert lexicon.entries == (Entry("SQL", ("en",), respelling="sequel"),)


def test_an_empty_lexicon_is_noticed(load):
    with pytest.warns(MoraeWarning, match="no entries"):
        load("word,reading\n", "words.csv")


def test_it_can_be_sent_to_a_worker_and_known_again(load):
    lexicon = load(YAML)
    copy = pickle.loads(pickle.dumps(lexicon))
    assert copy == lexicon
    assert copy.fingerprint == load("# the same\n" + YAML).fingerprint
    assert copy.fingerprint != load(YAML.replace("accent: 3", "accent: 2")).fingerprint
