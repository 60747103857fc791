import gc
import itertools
import textwrap
import tracemalloc

import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.limits import MAX_CHARACTERS, MAX_SENTENCE_LENGTH
from morae.frontend.pipeline import read_utterances
from morae.frontend.scripts import guess_language
from morae.frontend.written import written_words

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")


def sentences(text, **options):
    return [text[u.words[0].start : u.words[-1].end] for u in read_utterances(text, **options)]


def languages(text, **options):
    return " ".join(utterance.lang for utterance in read_utterances(text, **options))


def sounds(text):
    return [(u.lang, u.kind, [p.symbol for p, _ in u.segments()]) for u in read_utterances(text)]


@pytest.mark.parametrize(
    "expected",
    [
        ["Mr. Lee paid $3.50", ". ", "Did he", "?! ", "Yes"],
        ['Stop!" she said', ". ", "Wait... what", "? ", "Well", "... ", "Go"],
        ["He left . . . and came back"],
        ["See example.com/a?b=1 today"],
        ["他说：“你好", "。”", "圆周率是3.14", "！", "对吗", "？", "对"],
        ["はい。」と彼は言った", "。", "本当", "？", "うん"],
        ["قال د. محمد ذلك", ". ", "كيف حالك", "؟ ", "بخير"],
        ["Shopping list", "\n", "Milk", "\n", "Fresh eggs", "\n", "Wholemeal brown bread"],
        ["Getting started", "\r\n", "Install the program first"],
        ["Buy these", ":\n- ", "milk and\n  honey", "\n* ", "eggs"],
        ["Steps", ":\n", "1. Open it", "\n", "2) Shut it", "\n=====\n", "Done"],
        ["It stood there until the spring of the year\n1862", ". ", "Then it fell"],
        ["I met John\nSmith yesterday"],
        ["第一章", "\n", "今天天气很好，我们一起去公\n园散步"],
        ["買い物", "\n・", "牛乳", "\n・", "卵"],
        ["العنوان", "\n", "ذهب الولد إلى\nالمدرسة في الصباح"],
    ],
    ids=lambda parts: parts[0][:12],
)
def test_sentences(expected):
    assert sentences("".join(expected) + ".") == expected[::2]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\u2028"])
@pytest.mark.parametrize(
    ("text", "width"),
    [
        ("We drove to New York with Mary and John Smith, and a well-known poet. It rained.", 30),
        ("今天天气很好，我们一起去公园散步，然后去银行取钱。", 11),
        ("今日はとてもいい天気なので、公園へ散歩に行きます。", 11),
        ("ذهب الولد إلى المدرسة في الصباح الباكر مع أخيه الصغير ثم عاد إلى البيت.", 30),
    ],
    ids=["en", "zh", "ja", "ar"],
)
def test_wrapping_changes_nothing(text, width, line_end):
    assert sounds(line_end.join(textwrap.wrap(text, width))) == sounds(text)


def test_a_word_divided_at_a_line_end_is_one_word():
    assert sounds("It is a good exam-\nple of a well-\nfed cat.") == sounds(
        "It is a good example of a well-fed cat."
    )


def test_paragraphs():
    utterances = read_utterances("# Title\nOne. Two.\r\n \r\nThree.\nFour.")
    assert [u.ends_paragraph for u in utterances] == [True, False, True, False, True]


def test_spans_are_those_of_the_text_as_given():
    text = "\ufeffThe  cafe\u0301\r\ncosts ＄２, in\xadfor\u200bmally."
    (utterance,) = read_utterances(text)
    words = written_words(utterance)
    assert [w.text for w in words] == ["The", "cafe\u0301", "costs", "＄２", "in\xadfor\u200bmally"]
    assert (words[3].spoken, words[3].indices) == ("two dollars", range(3, 5))
    assert sounds(text) == sounds("The café costs $2, informally.")


@pytest.mark.parametrize(
    ("text", "lang", "expected"),
    [
        ("東京大学", None, "zh"),
        ("東京大学", "ja", "ja"),
        ("東京大学\n\n今日は晴れです。", None, "ja ja"),
        ("今天天气很好。今日はいい天気ですね。", None, "zh ja"),
        ("camera", "ja", "ja"),
        ("我喜欢 machine learning。", None, "zh"),
        ("我喜欢The Lord of the Rings。", None, "zh"),
        ("Visual Studio Codeを使う", None, "ja"),
        ("اشتريت iPhone جديد", None, "ar"),
        ("你好。How are you? OK！", "zh", "zh en zh"),
        ("Hello. مرحبا بكم. 你好。", "en", "en ar zh"),
        ("The word 北京 is a name.", None, "en zh en"),
        ("今日は晴れです。明日も晴れです。The city is 東京.", None, "ja ja en ja"),
        ("これは مرحبا です。", None, "ja ar ja"),
        ("日语的“ありがとう”是谢谢的意思。", None, "zh ja zh"),
        ("123。你好。456。", None, "zh zh zh"),
        ("123", None, "en"),
        ("٦٣٠", None, "ar"),
    ],
)
def test_languages(text, lang, expected):
    assert languages(text, lang=lang) == expected


def test_a_line_read_alone_follows_its_document():
    assert languages("東京", hint=guess_language("東京\nこんにちは")) == "ja"


def test_unknown_language():
    with pytest.raises(MoraeError, match="unknown language 'xx'"):
        read_utterances("Bonjour", lang="xx")


def test_an_overlong_sentence_is_cut_at_its_commas():
    clause = "the old man walked slowly home and fed his dog"
    parts = sentences(", ".join([clause] * 40))
    assert ", ".join(parts).split(", ") == [clause] * 40
    assert max(map(len, parts)) <= MAX_SENTENCE_LENGTH


@pytest.mark.parametrize("text", ["word " * 10_000, "あ" * 5000, "你好" * 500, "7" * 1000])
def test_text_without_punctuation_is_cut_and_all_spoken(text):
    parts = sentences(text)
    assert "".join(parts).replace(" ", "") == text.replace(" ", "")
    assert max(map(len, parts)) <= MAX_SENTENCE_LENGTH


def test_a_long_text_has_the_same_sentences_throughout():
    paragraph = "Dr. Lee came to the\r\nhouse at 3.30 today. He left.\r\n\r\n"
    assert sentences(paragraph * 300) == sentences(paragraph) * 300


def test_skipped_text_is_named():
    with pytest.warns(MoraeWarning) as caught:
        assert sentences("Say Привет now 😀. Say Привет again 🎉.") == [
            "Say Привет now",
            "Say Привет again",
        ]
    emoji, letters = (str(warning.message) for warning in caught)
    assert "emoji" in emoji
    assert "'Привет' (Cyrillic)" in letters


def test_warnings_do_not_flood():
    with pytest.warns(MoraeWarning) as caught:
        sentences("".join(f"Say {chr(0xAC00 + index)} now. " for index in range(200)))
    assert len(caught) < 10


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        (" \r\n", "is empty"),
        ("?! ...", "no words"),
        ("😀", "only emoji"),
        ("안녕", "'안녕' .Hangul."),
        (b"bytes", "must be a string"),
    ],
)
def test_nothing_to_speak_is_one_error_and_no_warning(text, message):
    with pytest.raises(MoraeError, match=message):
        list(read_utterances(text))


def test_too_much_text_is_refused_at_once():
    with pytest.raises(MoraeError, match="split it"):
        read_utterances("a" * (MAX_CHARACTERS + 1))


@pytest.mark.parametrize(
    "pieces",
    [
        ["Hello there."],
        ["Hel", "lo th", "ere!"],
        ["It costs 5.\n"],
        ['He said "Go!"\n'],
        ["你好。"],
        ["كيف حالك؟"],
        ["no full stop\n", ""],
    ],
)
def test_a_finished_sentence_does_not_wait_for_more(pieces):
    def arriving():
        yield from pieces
        raise AssertionError("waited")

    assert next(read_utterances(arriving())).words == next(read_utterances("".join(pieces))).words


def test_pieces_may_end_anywhere():
    text = "Mr. Lee paid $3.50 at the cafe\u0301 on\r\nMain St. in town. Why? 你好。Go\r\n\r\n- now"
    whole = [utterance.words for utterance in read_utterances(text)]
    assert [utterance.words for utterance in read_utterances(iter(text), lang="en")] == whole


def test_an_endless_stream_takes_constant_memory():
    utterances = read_utterances(itertools.repeat("One more line" + " " * 1000 + "to say.\n"))
    tracemalloc.start()
    held = []
    for _ in range(2):
        last = next(itertools.islice(utterances, 300, None))
        gc.collect()
        held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert last.words[0].start > 600_000
    assert held[1] - held[0] < 60_000
