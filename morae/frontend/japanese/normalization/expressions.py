"""Dates, times, money and measures, reworded. The numbers in them are left to Open JTalk."""

import re

from morae.frontend.normalization.figures import NUMBER, Expressions, date_fields, either

BREAK = "/"
"""Ends an accent phrase without a pause."""

_UNITS = {
    **{"km/h": "キロメートル毎時", "m/s": "メートル毎秒", "km²": "平方キロメートル"},
    **{"m²": "平方メートル", "㎡": "平方メートル", "m³": "立方メートル", "km": "キロメートル"},
    **{"㎞": "キロメートル", "m": "メートル", "cm": "センチメートル", "㎝": "センチメートル"},
    **{"mm": "ミリメートル", "㎜": "ミリメートル", "kg": "キログラム", "㎏": "キログラム"},
    **{"g": "グラム", "mg": "ミリグラム", "t": "トン", "L": "リットル", "ℓ": "リットル"},
    **{"ml": "ミリリットル", "mL": "ミリリットル", "cc": "シーシー", "ms": "ミリ秒", "W": "ワット"},
    **{"kW": "キロワット", "V": "ボルト", "Hz": "ヘルツ", "kHz": "キロヘルツ", "dB": "デシベル"},
    **{"MHz": "メガヘルツ", "GHz": "ギガヘルツ", "KB": "キロバイト", "MB": "メガバイト"},
    **{"GB": "ギガバイト", "TB": "テラバイト", "kcal": "キロカロリー", "ha": "ヘクタール"},
    **{"℃": "度", "°C": "度", "°": "度", "%": "パーセント", "€": "ユーロ", "$": "ドル"},
}
_CURRENCIES = {"¥": "円", "$": "ドル", "US$": "ドル", "€": "ユーロ", "£": "ポンド", "₩": "ウォン"}
SIGNS = {
    **{"+": "プラス", "=": "イコール", "×": "かける", "÷": "わる", "±": "プラスマイナス"},
    **{
        "&": "アンド",
        "@": "アット",
        "〒": "郵便番号",
        "㈱": "株式会社",
        "²": "の2乗",
        "³": "の3乗",
    },
    **{sign: _UNITS[sign] for sign in "%℃°㎡㎞㎝㎜㎏ℓ"},
}
_MONTH, _DAY = "(1[0-2]|0?[1-9])", r"(3[01]|[12]\d|0?[1-9])(?!\d)"


def _counted(figures: tuple[str | None, ...], counters: str) -> str:
    pairs = zip(figures, counters, strict=False)
    return "".join(f"{int(figure)}{counter}" for figure, counter in pairs if figure)


def _time(match: re.Match[str]) -> str:
    hour, *rest = match.groups()
    return _counted((hour, *(part if part and int(part) else None for part in rest)), "時分秒")


def _slashed(match: re.Match[str]) -> str:
    """4/1 is a date and 1/3 a fraction, unless what follows says otherwise."""
    first, second = int(match[1]), int(match[2])
    dated = re.match(
        r" ?\([月火水木金土日]|から|まで|[~〜]", match.string[match.end() : match.end() + 3]
    )
    if 0 < first <= 12 and 0 < second <= 31 and (dated or first >= second or second > 10):
        return f"{first}月{second}日"
    return f"{second}分の{first}"


def _dash(match: re.Match[str]) -> str:
    before = match.string[match.start() - 1 : match.start()]
    if match[0] in "~〜–":
        return "から" if before.isalnum() or before in tuple("%℃") else BREAK
    if before.isdigit():
        return "-"
    return BREAK if re.match("[A-Za-zァ-ヺー]", before) else "マイナス"


_TIME = r"([01]?\d|2[0-9]):([0-5]\d)(?::([0-5]\d))?(?!\d)"
expression_at = Expressions(
    (rf"(\d{{4}})([-/.]){_MONTH}\2{_DAY}", lambda m: _counted((m[1], m[3], m[4]), "年月日")),
    (r"(?<=[\d日]) ?\(([月火水木金土日])(?:曜日?)?\)", lambda m: f"{BREAK}{m[1]}曜日"),
    (_TIME, _time),
    (rf"({NUMBER}):({NUMBER})", lambda m: f"{m[1]}対{m[2]}"),
    (r"\d+(?:\.\d+){2,}", lambda m: m[0].replace(".", f"{BREAK}テン{BREAK}")),
    (r"(\d{1,3})/(\d{1,4})(?![\d/])", _slashed),
    (rf"({either(_CURRENCIES)}) ?({NUMBER}[万億兆]?)円?", lambda m: m[2] + _CURRENCIES[m[1]]),
    (rf"({NUMBER}[万億]?) ?({either(_UNITS)})(?![A-Za-z])", lambda m: m[1] + _UNITS[m[2]]),
    (r"0(\d)(?=[月日時分秒])", lambda m: m[1]),
    (r"[-−ー~〜–](?=[-¥$]?\d)", _dash),
    (NUMBER, lambda m: m[0]),
).at


def wording_for(written: str, kind: str, order: str | None) -> str | None:
    """How SSML's say-as has it read; None where the text is not of that kind."""
    if kind == "date" and (fields := date_fields(written, order or "ymd")):
        return _counted(fields, "年月日")
    if kind == "time" and (match := re.search(_TIME, written.replace(".", ":"))):
        return written[: match.start()] + _time(match) + written[match.end() :]
    if kind in ("cardinal", "ordinal") and re.fullmatch(NUMBER, written.strip()):
        return "第" * (kind == "ordinal") + re.sub(r"^0+(?=\d)", "", written.strip())
    return None
