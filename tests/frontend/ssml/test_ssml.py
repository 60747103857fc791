import math

import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.pipeline import read_utterances
from morae.utterance import Boundary, Delivery

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")


def read(body, **options):
    return list(read_utterances(f"<speak>{body}</speak>", ssml=True, **options))


def spoken(body, **options):
    return [" ".join(word.spoken for word in u.words) for u in read(body, **options)]


def phones(utterances):
    return [phone.symbol for utterance in utterances for phone, _ in utterance.segments()]


def test_a_whole_document_with_offsets_into_the_markup():
    text = (
        '<?xml version="1.0" encoding="UTF-16"?>\r\n'
        '<!DOCTYPE speak PUBLIC "-//W3C//DTD SYNTHESIS 1.0//EN" "synthesis.dtd">\r\n'
        '<speak version="1.1" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="en-US">\r\n'
        "<!-- 𝄞 é -->Tom &amp; the caf&#233;\r\n\r\n <![CDATA[are here]]>.</speak>"
    )
    (utterance,) = read_utterances(text, ssml=True)
    written = ["Tom", "&amp;", "the", "caf&#233;", "are", "here"]
    assert [text[word.start : word.end] for word in utterance.words] == written
    assert [word.text for word in utterance.words] == written
    assert [u.words for u in read_utterances(iter(text), ssml=True)] == [utterance.words]


def test_plain_text_stays_plain():
    (utterance,) = read_utterances("<speak> salt & pepper")
    assert {"speak", "and"} <= {word.spoken for word in utterance.words}


def test_sentences_and_paragraphs():
    body = "<p><s>One. Two</s><s>three</s></p><p>Four. Five</p>"
    assert spoken(body) == ["one two", "three", "four", "five"]
    assert [u.ends_paragraph for u in read(body)] == [False, True, False, True]


@pytest.mark.parametrize(
    "body",
    [
        'It is <emphasis>very</emphasis> <mark name="a"/>good.',
        "你<emphasis>很</emphasis>好，\n  朋友。",
        '今日は<prosody rate="slow">とても</prosody>暑い。',
        "ذهب <emphasis>الولد</emphasis> إلى البيت.",
    ],
)
def test_markup_changes_no_phone(body):
    plain = "".join(part.split(">")[-1] for part in body.split("<")).replace("\n  ", "")
    assert phones(read(body)) == phones(read_utterances(plain))


def test_a_style_may_cover_part_of_a_chinese_word():
    (utterance,) = read('朋<prosody rate="50%">友</prosody>')
    assert [(w.text, w.delivery.rate) for w in utterance.words] == [("朋", 1), ("友", 0.5)]


def test_breaks_inside_a_sentence():
    (utterance,) = read('One<break time="1s"/><break time="250ms"/>two,<break strength="none"/> go')
    one, two, go = utterance.words
    assert (one.pause_after, one.boundary) == (1.25, Boundary.PAUSE)
    assert (two.pause_after, two.boundary) == (0, Boundary.WORD)
    assert go.pause_after is None


def test_breaks_and_marks_around_sentences():
    first, second = read(
        '<break time="2s"/>Hi <mark name="a"/>there.<mark name="b"/><break/><mark name="c"/>'
        'Go on.<mark name="d"/>'
    )
    assert (first.pause_before, first.words[-1].pause_after) == (2, 0.4)
    assert first.marks == (("a", 1), ("b", 2))
    assert (second.pause_before, second.marks) == (None, (("c", 0), ("d", 2)))


def test_a_break_alone():
    (utterance,) = read('<break time="3s"/><mark name="end"/>')
    assert (utterance.words, utterance.pause_before, utterance.marks) == ((), 3, (("end", 0),))


@pytest.mark.parametrize(
    ("outer", "inner", "expected"),
    [
        ('rate="50%"', 'rate="200%"', (2, 0, 0)),
        ('rate="50%"', 'rate="+50%"', (0.75, 0, 0)),
        ('rate="x-slow" pitch="+2st"', 'pitch="-5st"', (0.5, -3, 0)),
        ('pitch="+2st"', 'pitch="default"', (1, 0, 0)),
        ('pitch="low"', 'pitch="+100%"', (1, 9, 0)),
        ('pitch="low"', 'pitch="100Hz"', (1, 0, 0)),
        ('pitch="50Hz"', 'pitch="+50Hz"', (1, 0, 0)),
        ('volume="+6dB"', 'volume="-2.5dB"', (1, 0, 3.5)),
        ('volume="silent"', 'volume="+6dB"', (1, 0, -math.inf)),
        ('volume="silent"', 'volume="soft"', (1, 0, -6)),
        ('volume="loud"', 'volume="10"', (1, 0, -20)),
    ],
)
def test_nested_prosody(outer, inner, expected):
    body = f"<prosody {outer}><prosody {inner}>in</prosody></prosody> out"
    inside, outside = (
        word.delivery for word in read(body, settings=ReaderSettings(pitch_hz=100))[0].words
    )
    assert (inside.rate, inside.pitch, inside.volume) == pytest.approx(expected)
    assert outside == Delivery()


def test_a_duration_spans_sentences_and_differs_from_its_neighbour():
    body = '<prosody duration="2s">Go. Now.</prosody><prosody duration="2000ms">Stop.</prosody>'
    go, now, stop = (utterance.words[0].delivery.slot for utterance in read(body))
    assert go == now != stop
    assert go[1] == stop[1] == 2


def test_emphasis_is_slower_accented_and_louder():
    body = '<emphasis level="strong">so</emphasis> <emphasis level="reduced">small</emphasis>'
    strong, reduced = (word.delivery for word in read(body)[0].words)
    assert strong.rate < 1 < reduced.rate
    assert min(strong.emphasis, strong.volume) > 0 > max(reduced.pitch, reduced.volume)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<say-as interpret-as="digits">120</say-as>', "one two zero"),
        ('the <say-as interpret-as="ordinal">3</say-as> man', "the third man"),
        ('<say-as interpret-as="spell-out">cat</say-as>', "C A T"),
        ('I<sub alias="love">❤</sub>it', "i love it"),
        ('in <sub alias="the capital. Yes">北京</sub> now', "in the capital yes now"),
    ],
)
def test_say_as_and_sub(body, expected):
    assert spoken(body) == [expected]


@pytest.mark.parametrize(
    ("body", "reading"),
    [
        ('<phoneme alphabet="ipa" ph="təˈmɑːtoʊ">tomato</phoneme>', "T AH0 M AA1 T OW0"),
        ('<phoneme ph="L EH1 D"/>', "L EH1 D"),
        ('<phoneme alphabet="x-pinyin" ph="hang2">行</phoneme>', "hang2"),
        ('<s xml:lang="ja"><phoneme ph="ニッポン">日本</phoneme></s>', "ニッポン"),
    ],
)
def test_phoneme(body, reading):
    assert [word.reading for word in read(body)[0].words] == [reading]


def test_lang_decides_where_the_script_cannot():
    utterances = read('We flew to <lang xml:lang="ja-JP">東京</lang> today.')
    assert [utterance.lang for utterance in utterances] == ["en", "ja", "en"]
    assert next(read_utterances('<speak xml:lang="ja">東京</speak>', ssml=True)).lang == "ja"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<audio src="a.wav">hi</audio><audio/>', "<audio> is not supported"),
        ("<amazon:effect>hi</amazon:effect>", "<amazon:effect> is not supported"),
        ("<metadata><by>me</by></metadata>hi", "<metadata> .* skipped"),
        ('<prosody tilt="2">hi</prosody>', "tilt"),
        ('<prosody rate="0.1">hi</prosody>', "limited to rate 25%"),
        ('<lang xml:lang="fr">hi</lang>', "no language 'fr'"),
        ('<say-as interpret-as="song">hi</say-as>', "'song'"),
    ],
)
def test_what_is_not_supported_gets_one_warning(body, message):
    with pytest.warns(MoraeWarning, match=message) as caught:
        assert spoken(body) == ["hi"]
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<speak>\na & b</speak>", "line 2: not well-formed"),
        ("<speak><s>a</speak>", "<s> is not closed"),
        ("<speak>&nbsp;</speak>", "entities"),
        ('<!DOCTYPE speak [<!ENTITY a "b">]><speak>&a;</speak>', "entities"),
        ("<p>" * 101, "nested"),
        ('<break time="601s"/>', "at most 600s"),
        ('<break time="2"/>', "such as 2s"),
        ('<prosody rate="nan">a</prosody>', "rate cannot be 'nan'"),
        ("<sub>a</sub>", "needs the attribute alias"),
        ('<sub alias="a"><break/></sub>', "only text"),
        ('\n\n<phoneme ph="XX1">a</phoneme>', "line 3: <phoneme>"),
        ("Fine. " * 2000 + "<oops", "not well-formed"),
        ("<speak/>", "no words"),
    ],
    ids=lambda value: value[:20],
)
def test_faults_are_found_before_anything_is_spoken(text, message):
    with pytest.raises(MoraeError, match=message):
        next(read_utterances(text, ssml=True))


def test_markup_is_read_as_it_arrives():
    def arriving():
        yield "<speak><s>One thing</s>"
        raise AssertionError("waited")

    assert len(next(read_utterances(arriving(), ssml=True)).words) == 2


@pytest.mark.parametrize(
    ("body", "readings"),
    [
        ("I <emphasis>can</emphasis> go", ["K AE1 N"]),
        ("It is <emphasis>the</emphasis> place", ["DH IY1"]),
        ("Go <emphasis>to</emphasis> them for <emphasis>a</emphasis> cat", ["T UW1", "EY1"]),
        ("See <emphasis>the cat</emphasis> go", ["DH AH0", "K AE1 T"]),
        ('It is <emphasis><phoneme ph="DH AH0">the</phoneme></emphasis> place', ["DH AH0"]),
    ],
)
def test_a_weak_word_that_takes_the_accent_has_its_full_form(body, readings):
    emphasised = [word for word in read(body)[0].words if word.delivery.emphasis]
    assert [" ".join(phone.symbol for phone in word.phones) for word in emphasised] == readings
