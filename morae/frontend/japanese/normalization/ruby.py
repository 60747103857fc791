"""Ruby: a reading that the writer has put beside a word. The two are read once, as the reading."""

import re
from collections.abc import Iterator

from morae.frontend.japanese.g2p.loanwords import accent_of
from morae.frontend.japanese.g2p.openjtalk import morphemes_of
from morae.frontend.japanese.normalization.surroundings import CUES
from morae.frontend.japanese.phones import DEVOICED, katakana, moras_of
from morae.frontend.japanese.tokens import Fixed, Piece

_KANJI = "\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af々〆ヶ"
_KANA = "[ぁ-ゖァ-ヺ][ぁ-ゖァ-ヺー・ゝゞ ]{0,39}"
_NOTATIONS = (
    rf"\|(?P<marked>[^|《》]{{1,40}})《(?P<a>{_KANA})》"
    r"|<ruby>(?:<rb>)?(?P<tagged>[^<>]{1,40})(?:</rb>)?(?:<rp>.</rp>)?"
    rf"<rt>(?P<b>{_KANA})</rt>(?:<rp>.</rp>)?</ruby>"
    rf"|\{{(?P<braced>[^{{|}}]{{1,40}})\|(?P<e>{_KANA}(?:\|{_KANA}){{0,9}})\}}"
    rf"|(?P<word>(?:[{_KANJI}]{{1,8}} )?[{_KANJI}]{{1,20}}[ぁ-ゖ]{{0,3}}|[A-Za-z]{{1,30}}(?=《))"
    rf"(?:《(?P<c>{_KANA})》|\((?P<d>{_KANA})\))"
)
_OLD_LETTERS = str.maketrans("ァィゥェォッャュョヮヰヱヲヂヅ", "アイウエオツヤユヨワイエオジズ")
_A_TO_O = str.maketrans("アカガサザタダナハバパマヤラワ", "オコゴソゾトドノホボポモヨロオ")
_E_TO_I = str.maketrans("エケゲセゼテデネヘベペメレ", "イキギシジチジニヒビピミリ")
_MOST_MORAS_PER_KANJI = 4
_ASIDES = ("助詞", "助動詞", "接続詞", "感動詞")


def find_ruby(text: str, start: int, limit: int) -> Iterator[Piece]:
    """Each word with ruby in `text[start:limit]`: the span of both, and what is read there."""
    if not re.search(r"[《(|][ぁ-ヺ]|<rt>", text[start:limit]):
        return
    for match in re.compile(_NOTATIONS).finditer(text, start, limit):
        kana = next(filter(None, match.group("a", "b", "c", "d", "e"))).replace("|", "")
        given = match["marked"] or match["tagged"] or match["braced"]
        kana = _in_modern_spelling(given or match["word"], kana)
        word = given or _annotated(match["word"], kana, bool(match["d"]))
        if word:
            first = match.end("word") - len(word) if match["word"] else match.start()
            if first > start and text[first - 1] == kana[0] and kana[0] in "おご" and len(kana) > 2:
                first, word = first - 1, kana[0] + word  # お神酒(おみき)
            yield first, match.end(), _content(word, kana, text[match.end() : match.end() + 4])
            start = match.end()


def _plain(kana: str) -> str:
    """Katakana with long vowels as they are said, so that two spellings can be compared."""
    plain = katakana(re.sub("[・ ]", "", kana))
    plain = re.sub(
        "(?<=[オコゴソゾトドノホボポモヨョロウクグスズツヅヌフブプムユュル])ウ", "ー", plain
    )
    return re.sub("(?<=[エケゲセゼテデネヘベペメレ])イ", "ー", plain)


def _in_modern_spelling(run: str, kana: str) -> str:
    """The dictionary's spelling, if `kana` is that in old spelling or without small letters."""
    morphemes, sound = morphemes_of(run), _sound_of(kana)
    for first in range(len(morphemes)):
        spelling = "".join(morpheme.spelling for morpheme in morphemes[first:])
        if _sound_of(spelling) == sound and _plain(spelling) != _plain(kana):
            return spelling
    return kana


def _sound_of(kana: str) -> str:
    """The same for all spellings of a word: きょう, きよう and けふ."""
    text = katakana(kana).translate(_OLD_LETTERS).replace("クワ", "カ").replace("グワ", "ガ")
    text = text[:1] + text[1:].translate(str.maketrans("ハヒフヘホ", "ワイウエオ"))
    text = re.sub("[クキ](?=[カキクケコ])", "ツ", text)
    text = re.sub(".(?=ウ)", lambda before: before[0].translate(_A_TO_O), text)
    text = re.sub(
        "[エケゲセゼテデネヘベペメレ](?=ウ)", lambda e: e[0].translate(_E_TO_I) + "ヨ", text
    )
    text = re.sub("(?<=[イキギシジチニヒビピミリ])(?=ウ)", "ユ", text)
    return re.sub("^イ(?=[ユヨ]ウ)", "", text)


def _usual(word: str) -> str:
    return _plain("".join(morpheme.spelling for morpheme in morphemes_of(word)))


def _annotated(run: str, kana: str, in_brackets: bool) -> str | None:
    """The end of a run of kanji that `kana` is the reading of. None if it is no reading."""
    if " " not in kana:
        run = run.rpartition(" ")[2]
    reading = _plain(kana)
    endings = [run[morpheme.start :] for morpheme in morphemes_of(run)] or [run]
    if run.isascii():
        return run
    if known := next((word for word in endings if _usual(word) == reading), None):
        return known
    if not kana.endswith(re.split("[^ぁ-ゖ]", run)[-1]):  # its okurigana
        return None
    if re.match("[ァ-ヺ]", kana) and (in_brackets or CUES.ends("before_title", run)):
        return None  # a gloss or a title
    if in_brackets and _is_aside(kana):
        return None
    moras = len(moras_of(reading))
    if not in_brackets:
        return run if moras <= _MOST_MORAS_PER_KANJI * len(run) + 2 else None
    fitting = [
        word for word in endings if len(word) <= moras <= _MOST_MORAS_PER_KANJI * len(word) + 1
    ]
    return min(fitting, key=lambda word: abs(len(moras_of(_usual(word))) - moras), default=None)


def _is_aside(kana: str) -> bool:
    """Whether kana in brackets are words of their own, as (など) and (あります) are."""
    parts = morphemes_of(kana)
    if len(parts) == 1 and len(kana) > 1 and parts[0].part in (*_ASIDES, "副詞"):
        return True
    return kana.endswith(
        ("ます", "です", "ません", "ください", "のみ", "など", "でした", "ました")
    ) or kana in ("あり", "なし")


def _content(word: str, kana: str, following: str) -> str | Fixed:
    """The word itself if the dictionary reads it so there, which keeps its accent and grammar."""
    reading = _plain(kana)
    okurigana = re.match("[ぁ-ゖ]*", following)
    if re.fullmatch(f"[{_KANJI}ぁ-ゖ]+", word) and okurigana:
        said = _usual(word + okurigana[0])
        if okurigana[0][:1] not in "はがをにのもとでへ" and said == _plain(kana + okurigana[0]):
            return word
    reading = "".join(moras_of(reading)).replace(DEVOICED, "")
    usual = morphemes_of(word) if re.fullmatch(f"[{_KANJI}]+", word) else []
    is_usual = len(usual) == 1 and _plain(usual[0].spelling) == reading
    return Fixed(word, reading, usual[0].accent if is_usual else accent_of(reading))
