"""SSML as it is written for Polly, Azure and Google."""

import pytest

from morae.errors import MoraeWarning
from morae.frontend.documents.settings import ReaderSettings, Speaker
from morae.frontend.pipeline import read_utterances
from morae.utterance import Delivery

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")

SPEAKERS = [Speaker("ann", "en", 200), Speaker("bob", "en", 100, True), Speaker("ja", "ja", 250)]
AZURE = 'xmlns:mstts="https://www.w3.org/2001/mstts"'


def read(body, root=""):
    settings = ReaderSettings(speakers=lambda: SPEAKERS)
    return list(read_utterances(f"<speak {root}>{body}</speak>", ssml=True, settings=settings))


def spoken(body):
    return " ".join(word.spoken for utterance in read(body) for word in utterance.words)


@pytest.mark.parametrize(
    ("attributes", "written", "like"),
    [
        ('"date" format="ddmmyyyy"', "03.04.2027", "April 3rd, 2027"),
        ('"date" format="dd/MM/yyyy"', "03/04/2027", "April 3rd, 2027"),
        ('"date" format="mmddyyyy"', "04032027", "April 3rd, 2027"),
        ('"date" format="yyyymmdd" detail="1"', "2027-04-03", "April 3rd, 2027"),
        ('"date" format="yyyymmdd"', "????0403", "April 3rd"),
        ('"date"', "????0403", "April 3rd"),
        ('"date" format="ddmm"', "0304", "April 3rd"),
        ('"date:dmy"', "3-4-2027", "April 3rd, 2027"),
        ('"number" format="digits"', "4071", "four zero seven one"),
        ('"number_digit"', "4071", "four zero seven one"),
        ('"number" format="ordinal"', "3", "third"),
        ('"fraction"', "3+1/2", "3 1/2"),
        ('"currency"', "$42.01", "$42.01"),
        ('"unit"', "10 km", "10 km"),
        ('"time"', "1'21\"", "one minute twenty-one seconds"),
        ('"duration" format="h:m"', "5:30", "five hours thirty minutes"),
        ('"duration" format="ms"', "02:30", "two minutes thirty seconds"),
    ],
)
def test_say_as(attributes, written, like):
    assert spoken(f"<say-as interpret-as={attributes}>{written}</say-as>") == spoken(like)


def test_a_date_format_holds_in_other_languages():
    date = '<say-as interpret-as="date" format="ddmmyyyy">03.04.2027</say-as>'
    assert spoken(f"在{date}见。").replace(" ", "") == "在二零二七年四月三日见"


def test_an_expletive_is_not_spoken():
    with pytest.warns(MoraeWarning, match="left out"):
        assert spoken('Oh <say-as interpret-as="expletive">darn</say-as> it') == "oh it"


@pytest.mark.parametrize(
    ("root", "attributes", "expected"),
    [
        ("", 'rate="0%" pitch="0%" volume="0%"', Delivery()),
        ("", 'rate="10%"', Delivery(1.1)),
        ("", 'rate="-25.00%"', Delivery(0.75)),
        ("", 'rate="50%"', Delivery(0.5)),
        (AZURE, 'rate="50%"', Delivery(1.5)),
        (AZURE, 'rate="0.5" pitch="100%"', Delivery(0.5, 12)),
        ("", 'pitch="2st" volume="6dB"', Delivery(1, 2, 6)),
    ],
)
def test_relative_values(root, attributes, expected):
    assert read(f"<prosody {attributes}>Go</prosody>", root)[0].words[0].delivery == expected


def test_azures_bookmarks_and_bare_milliseconds():
    (utterance,) = read('Go <break time="750"/><bookmark mark="a"/> on')
    assert (utterance.words[0].pause_after, utterance.marks) == (0.75, (("a", 1),))


@pytest.mark.parametrize(
    ("alphabet", "sounds", "text", "reading", "accent"),
    [
        ("x-amazon-pinyin", "bao2", "薄", "bao2", None),
        ("x-amazon-pinyin", "dong1-xi0", "东西", "dong1 xi5", None),
        ("sapi", "zu 3 - zhi 1", "组织", "zu3 zhi1", None),
        ("x-sampa", "pI&quot;kA:n", "pecan", "P IH0 K AA1 N", None),
        ("x-sampa", "&quot;tS3`tS", "church", "CH ER1 CH", None),
        ("sapi", "t ax - m aa 1 - t ow", "tomato", "T AH0 M AA1 T OW0", None),
        ("ups", "T AX . S1 M EI . T O", "tomato", "T AH0 M EY1 T OW0", None),
        ("x-amazon-pron-kana", "キョ'ウト", "京都です", "キョウト", 1),
        ("yomigana", "^はし!", "橋です", "ハシ", 2),
        ("yomigana", "^はし", "端です", "ハシ", 0),
    ],
)
def test_phone_alphabets(alphabet, sounds, text, reading, accent):
    word = read(f'<phoneme alphabet="{alphabet}" ph="{sounds}">{text}</phoneme>')[0].words[0]
    assert (word.reading.replace("ョー", "ョウ"), word.accent) == (reading, accent)


def test_an_unknown_alphabet_warns_and_the_text_is_spoken():
    with pytest.warns(MoraeWarning, match="jyutping"):
        assert spoken('<phoneme alphabet="jyutping" ph="hai1">hi</phoneme>') == "hi"


def test_voices_take_turns():
    utterances = read(
        'She said <voice name="nobody bob">go <voice name="ja">東京</voice></voice> and '
        '<voice gender="male"><prosody pitch="100Hz">stop. 你好。</prosody></voice>'
    )
    assert [(u.voice, u.lang) for u in utterances] == [
        *((None, "en"), ("bob", "en"), ("ja", "ja")),
        *((None, "en"), ("bob", "en"), (None, "zh")),
    ]
    assert utterances[4].words[0].delivery.pitch == 0


def test_a_voice_that_is_not_installed_gives_only_its_language():
    with pytest.warns(MoraeWarning, match="no voice 'ja-JP-NanamiNeural'"):
        (utterance,) = read('<voice name="ja-JP-NanamiNeural">東京</voice>')
    assert (utterance.voice, utterance.lang) == ("ja", "ja")
