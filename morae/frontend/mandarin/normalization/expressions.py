"""What is written with digits and signs: dates, times, money, measures, telephone numbers."""

import re

from morae.frontend.mandarin.normalization.numbers import amount, cardinal, digits, number
from morae.frontend.mandarin.normalization.units import CURRENCIES, MEASURE, UNITS
from morae.frontend.normalization.figures import NUMBER, Expressions, either

_BEFORE_CODE = re.compile(
    "(?:电话|手机|热线|传真|号码|拨打|致电|邮编|编号|编码|账号|卡号|密码|验证码|尾号|工号|学号|单号"
    "|房间|房号|航班|QQ)号?[是为:]? ?$"
)
_BEFORE_SPAN_OF_YEARS = re.compile(
    "(?:[续经过用花活等待]了|长达|[已拥具]有|历[时经]|距今|超过|将近)约?$"
)
_AFTER_SPAN_OF_YEARS = re.compile("年(?:的?历史|之久|的时间|左右的历史)")
_DASH = "[-~–—〜]"


def _before(match: re.Match[str]) -> str:
    return match.string[max(match.start() - 8, 0) : match.start()]


def _after(match: re.Match[str]) -> str:
    return match.string[match.end() : match.end() + 8]


def date(year: str | None, month: str | None, day: str | None) -> str:
    parts = (
        year and f"{digits(year)} 年",
        month and f"{cardinal(month)} 月",
        day and f"{cardinal(day)} 日",
    )
    return " ".join(filter(None, parts))


def time(hour: str, minute: str, second: str | None = None) -> str:
    def sixtieths(figure: str, name: str) -> str:
        return f" {'零' * (0 < int(figure) < 10)}{cardinal(figure)} {name}"

    said = f"{amount(str(int(hour)))} 点"
    if second and int(second):
        return said + sixtieths(minute, "分") + sixtieths(second, "秒")
    return said + sixtieths(minute, "分") if int(minute) else said


def telephone(written: str) -> str:
    return " ".join(
        ["加"] * ("+" in written) + [digits(p, "幺") for p in re.findall(r"\d+", written)]
    )


def _clock(match: re.Match[str]) -> str | None:
    if re.search("(?:比分|比例|比率|比数)[是为]?$|以$", _before(match)):
        return None
    said = time(*match.groups())
    return said.removesuffix(" 分") if _after(match).startswith("分") else said


def _year(match: re.Match[str]) -> str | None:
    figure, before, after = match[0], _before(match), _after(match)
    if before.endswith(("公元", "公元前", "西元")) or re.match(r"年\d\d?月", after):
        return digits(figure) if len(figure) > 2 or int(figure) > 40 else None
    if len(figure) < 4 or figure > "2200" or _BEFORE_SPAN_OF_YEARS.search(before):
        return None
    ago = figure.endswith("00") and figure != "2000" and after.startswith(("年前", "年来", "年后"))
    return None if ago or _AFTER_SPAN_OF_YEARS.match(after) else digits(figure)


def _share(match: re.Match[str]) -> str:
    sign, first, second, mark = match.groups()
    of = "百分之" if mark == "%" else "千分之"
    said = f"{'负 ' * bool(sign)}{of} {number(first)}"
    return f"{said} 到 {of} {number(second)}" if second else said


def _money(match: re.Match[str]) -> str:
    currency, figure, power = match.groups()
    figure = figure.rstrip("0").rstrip(".") if "." in figure else figure
    named = _after(match).startswith(("元", CURRENCIES[currency]))
    return f"{amount(figure)}{power} {'' if named else CURRENCIES[currency]}"


def _minus(match: re.Match[str]) -> str | None:
    before, rest = _before(match), match.string[match.end() : match.end() + 24]
    follows_figure = re.search(r"[\d%℃°年月日号点时分]$", before)
    if follows_figure or (match[0] not in "-−" and before[-1:].isalnum()):
        return "减" if re.match(r"[\d.+\-×÷ ]+=", rest) else "到"
    if match[0] not in "-−" or re.search("[A-Za-z]$", before):
        return None
    if re.match(r"[\d.]+ ?(?:℃|°|度|摄氏)", rest):
        return "零下"
    # Not in names such as 歼-20.
    return "负" if not before[-1:].isalpha() or before[-1] in "是为到至于有了得" else None


def _plain(match: re.Match[str]) -> str:
    figure, before, after = match[0], _before(match), _after(match)
    measured = MEASURE.match(after)
    if not figure.isdigit():
        return number(figure)
    if len(figure) > 2 and not measured and _BEFORE_CODE.search(before):
        return digits(figure, "幺")
    if figure in ("110", "119", "120") and (
        before.endswith("打") or after.startswith(("报警", "急"))
    ):
        return digits(figure, "幺")
    if len(figure) == 2 and figure[0] == "0" and after.startswith(tuple("月日号点时")):
        return cardinal(figure)
    is_code = not measured and (
        len(figure) > 9 or (len(figure) > 2 and re.search("[A-Za-z]-?$", before))
    )
    is_generation = re.fullmatch("[5-9][05]", figure) and after.startswith("后")
    if is_code or is_generation or (len(figure) > 1 and figure[0] == "0"):
        return digits(figure)
    counts = measured or (
        figure == "2" and re.match(rf"(?:{_DASH}|到|至)\d", after) and MEASURE.match(after, 2)
    )
    return amount(figure) if counts and not before.endswith(("第", "第 ")) else number(figure)


_DATE = r"(\d{4})([-/.])(1[0-2]|0?[1-9])\2(3[01]|[12]\d|0?[1-9])(?!\d)"
_TELEPHONE = (
    r"(?:\+86[ -]?)?1[3-9]\d[ -]?\d{4}[ -]?\d{4}(?![\d元人个]|\.\d)"
    r"|(?:\+\d{1,3}(?:[ -]\d{2,8}){2,4}|0\d{2,3}[ -]\d{3,4}[ -]?\d{4}|[48]00-\d{3,4}-\d{3,4})(?!\d)"
)
_YEAR = (
    r"\d{2,4}(?= ?年)"
    rf"|\d{{4}}(?=(?:{_DASH}|[至到、/和])\d{{2,4}}(?:年|赛季|学年)|赛季|[财学]年|[届版款级])"
)
_LIFETIME = rf"(1\d{{3}}|20\d\d){_DASH}(1\d{{3}}|20\d\d)(?=[),。]|$)"
expression_at = Expressions(
    (_DATE, lambda m: date(m[1], m[3], m[4])),
    (_TELEPHONE, lambda m: telephone(m[0])),
    (r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d)", _clock),
    (rf"({NUMBER}):({NUMBER})", lambda m: f"{number(m[1])} 比 {number(m[2])}"),
    (r"\d+(?:\.\d+){2,}", lambda m: " 点".join(map(digits, m[0].split(".")))),
    (_YEAR, _year),
    (_LIFETIME, lambda m: f"{digits(m[1])} 到 {digits(m[2])}"),
    (rf"((?<![\d%])[-−])?({NUMBER})(?:{_DASH}({NUMBER}))? ?([%‰])", _share),
    (r"(\d{1,3})/(\d{1,4})(?![\d/])", lambda m: f"{cardinal(m[2])} 分之 {cardinal(m[1])}"),
    (rf"({either(CURRENCIES)}) ?({NUMBER})([万亿]{{0,2}})", _money),
    (
        rf"({NUMBER})([万亿]?) ?({either(UNITS)})(?![A-Za-z\d])",
        lambda m: f"{amount(m[1])}{m[2]} {UNITS[m[3]]}",
    ),
    (rf"(?:{_DASH}|−)(?=[-¥$]?\d)", _minus),
    (r"(?<=\d) ?([<>*]) ?(?=\d)", lambda m: {"<": "小于", ">": "大于", "*": "乘"}[m[1]]),
    (r"(?<=[元米里克次人个])/(?=[一-鿿])", lambda m: "每"),
    (NUMBER, _plain),
).at
