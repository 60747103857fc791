"""Telling which encoding makes sense of some bytes.

Each decoding gets a cost in bits: minus the log of a rough probability that someone wrote it.
The same bytes are scored under every encoding, so the costs can be compared.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from itertools import pairwise

LEGACY = {
    "windows-1252": "en",
    "gb18030": "zh",
    "cp950": "zh",
    "cp932": "ja",
    "euc-jp": "ja",
    "euc-kr": "ko",
    "windows-1256": "ar",
}
"""The encodings that are recognised without a mark, and the language of each.

Korean is here only so that it is not taken for Chinese.
"""

_WESTERN = "af ca da de en es et eu fi fr ga gl id is it ms nb nl nn no pt sv sw".split()
# These cannot be told from the bytes, so a text in one would be misread as one of `LEGACY`.
_UNRECOGNISED = {
    "windows-1250": "bs cs hr hu pl ro sk sl".split(),
    "windows-1251": "be bg kk mk ru sr uk".split(),
    "windows-1253": ["el"],
    "windows-1254": ["az", "tr"],
    "windows-1255": ["he"],
    "windows-1257": ["lt", "lv"],
    "windows-1258": ["vi"],
    "cp874": ["th"],
}

_CLEAR_LEAD = 5
_LANGUAGE_BONUS = 6
_ASCII_BITS = 5
# The rival of them all is an encoding that we do not know, in which any high byte is as likely.
_UNKNOWN_HANDICAP, _UNKNOWN_BYTE_BITS = 7, 6.2

# Where each standard keeps its few thousand everyday characters.
_EVERYDAY = {
    "gb18030": (b"\xb0\xa1", b"\xd7\xf9", "gb2312"),
    "cp950": (b"\xa4\x40", b"\xc6\x7e", "cp950"),
    "cp932": (b"\x88\x9f", b"\x98\x72", "cp932"),
    "euc-jp": (b"\xb0\xa1", b"\xcf\xd3", "euc-jp"),
}
# These make up about two thirds of the Han characters in Chinese or Japanese text.
_COMMONEST_HAN = (
    "一七万三上下不与专世业东两並个中为主么之乐乗也书了事二于云五亚些亞交产京亲人什今从仕他付代"
    "以们件价任会伝传但位住体何作你使來供便保信個們値做傳價儿元先克兒入內全兩八公六兰共关其内再"
    "军农决出分切则別利别到制則前力加务动動務包化北区區十华单南卡原去县参參又及友反发取受变口古"
    "只可台号司吃合同名后向吗君吧听员呢味命和品員商啊問喝單嗎四回因团国图國圖團土在地场城基報場"
    "士売处変外多大天太夫失头女她好如委子存学學宁它安完定实実客家容實寧对対将將專對小少尔就尼局"
    "居屋展属屬山州工己已巴市布带帶常平年并广应店府度廣建开式引张張強强当形影彼很後得從德心必快"
    "思急性总悪情想意愛感態應成我或战戦戰房所手打技把报拉持指据接提撃據支收改放政教数整數文料断"
    "斯新方於族无日早时明昨是時晚普更書曾最會月有服朝期木本术机李村条来東林果查标校样格條業楼楽"
    "様樂樓標樣機次歌正此歩死残母比民气気氣水求江決沒没河治法活流海消清游湖演火点為热無然熱爱爾"
    "片物特状率王现現球理生產産用由电男画界番當病発發白百的目直相省看着知石社神离私种科称種稱空"
    "立站第等管米类系約紅級組経結給統經続網線縣總红约级线组经结给统网罗置羅美義老考者而联聞聯聽"
    "能自至臺與良色花苏英草華萬落著蘇蘭處號行術表被装裝裡西要見規親见规解言計記設許試話該認語說"
    "読調請論謝議變讓计认让记许论设该语说请调谢資賽资赛走起足路身車軍転轉车转農边込达过运近还这"
    "进选這通造連進遊運過道達違選還邊那部都里重野量金鎮镇長长門開間関關门问间队阳阿限院除陽隊随"
    "際隨集離雲電需青面音領頭題類领風风飛食首馬马體高麼點龍龙"
)
_SIGNS = ("symbol", "punctuation")
_KINDS = (
    ("punctuation", 3, "‘’“”–—…°\xa0،؛؟"),
    ("punctuation", 5, "£€ºª½¼¾©®™«»•·§±×²³µ¢¥¿¡\xad\u200e\u200f"),
    ("punctuation", 6, "，。、！？：；「」『』（）《》・\u3000"),
    ("wide", 7.5, "이다는의에을고하가지로한서은를기사도리자어대시나수니있그아인일해요들정게"),
    ("latin", 5, "éèêëàáâäçíîïñóôöúüßãÉ"),
    ("latin", 8, "åæìòõøùûœšžÀÁÂÄÅÆÇÈÊÍÎÑÓÔÖØÚÜŒŠŽ"),
    ("arabic", 3.5, "المنويرتب"),
    ("arabic", 5, "ةعدسهفقكحأجىَُِّْ"),
    ("arabic", 6.5, "شصطخإزثضذغئءًـ"),
    ("arabic", 8.5, "ظؤآٌٍ"),
)


def unrecognised_encoding_of(lang: str | None) -> str | None:
    """The usual legacy encoding of a language, if it is one that `plausible` does not know."""
    return next((name for name, codes in _UNRECOGNISED.items() if lang in codes), None)


def plausible(data: bytes, encodings: Iterable[str], lang: str | None) -> list[str | None]:
    """The encodings still in doubt, best first; None stands for one that is not among them.

    Encodings that give the same text count as one.
    """
    lang = "en" if lang in _WESTERN else lang
    high = sum(byte > 127 for byte in data)
    unknown = _UNKNOWN_HANDICAP + high * _UNKNOWN_BYTE_BITS + (len(data) - high) * _ASCII_BITS
    readings: dict[str | None, tuple[float, str | None]] = {None: (unknown, None)}
    for encoding in encodings:
        with suppress(UnicodeError):
            text = data.decode(encoding)
            bits = cost(text, encoding) - _LANGUAGE_BONUS * (LEGACY.get(encoding, "") == lang)
            if text not in readings or bits < readings[text][0]:
                readings[text] = bits, encoding
    ranked = sorted(readings.values(), key=lambda reading: reading[0])
    return [encoding for bits, encoding in ranked if bits < ranked[0][0] + _CLEAR_LEAD]


def cost(text: str, encoding: str) -> float:
    """How unlikely `text` is, in bits, as the content of a file in `encoding`."""
    described = [(char, *_describe(char, encoding)) for char in f" {text}"]
    bits = 4.0 * encoding.startswith("euc")  # these are rarer than the others
    for (before, kind_before, _), (char, kind, own_bits) in pairwise(described):
        bits += own_bits
        kinds = {kind_before, kind}
        if kind == "half-width" != kind_before:
            bits += 9
        elif "arabic" in kinds and kinds & {"ascii", "latin"}:
            bits += 10
        elif "wide" in kinds and "ascii" in kinds:
            bits += 3
        elif kinds <= {"ascii", "latin"} and "latin" in kinds:
            bits += 5 * (kind == kind_before) + 8 * (before.islower() and char.isupper())
        elif kind_before in _SIGNS and kind in ("ascii", "latin", "arabic"):
            bits += 6 * (before < "\u3000" and before not in "‘’“–—…\xa0«¿¡°µ•\xad\u200e\u200f")
        elif kind_before in _SIGNS and kind in _SIGNS and char < "\u3000":
            bits += 4 * (char != before)
        elif char in "¿¡":
            bits += 8 * before.isalpha()
        elif kind == "arabic" and before in "ةى" and char.isalpha():
            bits += 8
    if not re.search("[ء-ي]{2}", text):
        bits += 12 * sum(map(text.count, "،؛؟"))
    return bits + 3 * sum(map(len, re.findall("(?<=[ء-ي]{9})[ء-ي]+", text)))


@cache
def _describe(char: str, encoding: str) -> tuple[str, float]:
    if char.isascii():
        return "ascii" if char.isalpha() else "plain", _ASCII_BITS
    for kind, bits, members in _KINDS:
        if char in members:
            return kind, bits + 2 * (kind == "latin" and encoding == "windows-1256")
    if "ぁ" <= char <= "ー":
        bits = 6.5 if char <= "ゖ" else 8
        return "wide", bits + 7 * (LEGACY.get(encoding) == "zh")
    if "｡" <= char <= "ﾟ":
        return "half-width", 6
    if "！" <= char <= "～" or "\u3000" <= char <= "〟":
        return "wide", 11
    if "一" <= char <= "鿿":
        standards = [name for name in _EVERYDAY if _is_everyday(char, name)]
        if standards and (encoding in standards or encoding not in LEGACY):
            return "wide", 9 if char in _COMMONEST_HAN else 13.3
        return "wide", (11 if char in _COMMONEST_HAN else 16) if standards else 20
    if "가" <= char <= "힣" and encoding == "euc-kr":
        return "wide", 13.3
    return "symbol", 12 if encoding.startswith("windows") else 20


def _is_everyday(char: str, encoding: str) -> bool:
    first, last, standard = _EVERYDAY[encoding]
    return first <= char.encode(standard, "ignore") <= last
