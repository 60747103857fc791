import codecs
import random

import pytest

from morae.errors import MoraeError
from morae.support.textfile import decode, decode_stream, read_text

ENGLISH = "She said “don’t” at the café — for £5.\r\n"
SIMPLIFIED = "今天天气很好，我们一起去公园散步。\n"
TRADITIONAL = "今天天氣很好，我們一起去公園散步。\n"
JAPANESE = "今日はいい天気なので、公園へ行きます。\n"
ARABIC = "ذهب الولد إلى المدرسة في الصباح.\n"
TEXTS = (ENGLISH, SIMPLIFIED, TRADITIONAL, JAPANESE, ARABIC)
LEGACY = [
    (ENGLISH, "cp1252"),
    (SIMPLIFIED, "gb18030"),
    (TRADITIONAL, "gb18030"),
    (TRADITIONAL, "big5"),
    (JAPANESE, "shift_jis"),
    (JAPANESE, "euc_jp"),
    (JAPANESE, "iso2022_jp"),
    (ARABIC, "cp1256"),
]
UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")
EVERY = [*LEGACY, *((text, encoding) for text in TEXTS for encoding in UNICODE)]


@pytest.mark.parametrize(("text", "encoding"), EVERY)
def test_the_encoding_is_told_from_the_content(text, encoding):
    assert decode(text.encode(encoding)) == text
    assert decode((text * 300).encode(encoding)) == text * 300


@pytest.mark.parametrize(("text", "encoding"), [*LEGACY, (ARABIC, "utf-16"), (ARABIC, None)])
@pytest.mark.parametrize("size", [1, 7])
def test_a_stream_may_be_cut_inside_a_character(text, encoding, size):
    data = text.encode(encoding or "utf-8-sig")
    chunks = [data[start : start + size] for start in range(0, len(data), size)]
    assert "".join(decode_stream(chunks, encoding)) == text


def test_a_stream_does_not_wait():
    def chunks():
        yield JAPANESE.encode()
        raise AssertionError("read on")

    assert next(decode_stream(chunks())) == JAPANESE


def test_a_stream_is_utf8_unless_it_is_said_not_to_be():
    with pytest.raises(MoraeError, match=r"line 2: not valid utf-8.*--encoding"):
        list(decode_stream([b"Title\n", ARABIC.encode("cp1256")]))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, "cp1252") for text in ("don’t", "café", "It is 20°C", "4º to 45º")),
        *((text, "gb18030") for text in ("你好", "你好，世界。", "谢谢你")),
        ("你好嗎", "big5"),
        ("はい", "shift_jis"),
        ("مرحبا", "cp1256"),
        ("Добрый вечер.", "cp1251"),
        ("Dobrý večer, děti.", "cp1250"),
    ],
)
def test_short_texts(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_one_accent_far_into_a_file_is_found():
    text = "Plain words. " * 5000 + "A café."
    assert decode(text.encode("cp1252")) == text


def test_the_language_or_the_flag_settles_a_doubt():
    data = "Non è più così.".encode("cp1252")
    assert decode(data, lang="it") == decode(data, "Windows-1252") == "Non è più così."


def test_a_named_encoding_includes_its_windows_extensions():
    assert decode("①番".encode("cp932"), "shift_jis") == "①番"


def test_a_mark_wins_over_the_flag():
    assert decode(codecs.BOM_UTF8 + "é".encode(), "cp1252") == "é"


def test_an_xml_declaration_is_followed():
    text = '<?xml version="1.0" encoding="iso-8859-2"?><speak>Łódź</speak>'
    assert decode(text.encode("iso-8859-2")) == text


@pytest.mark.parametrize(
    "data", [random.Random(0).randbytes(3000), bytes(100), b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1"]
)
def test_binary_data_is_refused(data):
    with pytest.raises(MoraeError, match="is not text"):
        decode(data)


@pytest.mark.parametrize("name", ["klingon", "hex", ""])
def test_unknown_encoding(name):
    with pytest.raises(MoraeError, match="unknown encoding"):
        decode(b"text", name)


def test_missing_file_and_folder(tmp_path):
    for path in (tmp_path / "absent.txt", tmp_path):
        with pytest.raises(MoraeError, match="cannot read"):
            read_text(path)


@pytest.mark.parametrize(("lang", "text"), [("de", "Grüße"), ("nl", "één"), ("pt-br", "ação")])
def test_a_western_language_speaks_for_its_code_page(lang, text):
    assert decode(text.encode("windows-1252"), lang=lang) == text
