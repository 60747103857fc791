import pytest

from morae.frontend.normalization.cleaning import clean, clean_mapped
from morae.frontend.normalization.mapped import Mapped


@pytest.mark.parametrize(
    ("text", "cleaned"),
    [
        ("cafe\u0301", "café"),
        ("Ｈｅｌｌｏ，\u3000１２３！", "Hello, 123!"),
        ("ｶﾞｯｺｳﾊﾟﾝ", "ガッコウパン"),
        ("か\u3099", "が"),
        ("ﺍﻟﺴﻼﻡ", "السلام"),
        ("ﬁne", "fine"),
        ("⽇本", "日本"),
        ("in\xadfor\xad\r\nma\u200btion\u200f\u202c\x07", "information"),
        ("\x1b[1;31mred\x1b[0m", "red"),
        ("a\xa0b\t\r\nc", "a b c"),
        ("love❤️you 👨‍👩‍👧 🇯🇵👍🏽.", "love you ."),
        ("好😀的", "好的"),
        ("1️⃣", "1"),
        ("１，０００", "1,000"),
        ("100，200", "100, 200"),
        ("½ m² 5℃ ① Ⅳ ㎏ ™ ♯", "½ m² 5℃ ① Ⅳ ㎏ ™ ♯"),
    ],
)
def test_clean(text, cleaned):
    assert clean(text) == cleaned


def test_each_character_knows_its_source():
    cleaned = clean_mapped(Mapped.at("\u200bﬁe\u0301ｶﾞ", 10))
    assert cleaned.text == "fiéガ"
    assert cleaned.starts == [11, 11, 12, 14]
    assert cleaned.ends == [12, 12, 14, 16]
