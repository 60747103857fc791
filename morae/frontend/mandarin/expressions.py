"""What is written with digits and signs: dates, times, money, measures, telephone numbers."""

import re

from morae.frontend.figures import Expressions, either
from morae.frontend.mandarin.numerals import amount, cardinal, digits, number

_UNITS = {
    **{"km/h": "公里 每小时", "m/s": "米 每秒", "km²": "平方 公里", "km2": "平方 公里"},
    **{"m²": "平方米", "m2": "平方米", "㎡": "平方米", "m³": "立方米", "m3": "立方米"},
    **{"cm²": "平方 厘米", "cm³": "立方 厘米", "km": "公里", "㎞": "公里", "m": "米"},
    **{"cm": "厘米", "㎝": "厘米", "mm": "毫米", "㎜": "毫米", "nm": "纳米", "μm": "微米"},
    **{"kg": "千克", "㎏": "千克", "g": "克", "mg": "毫克", "t": "吨", "L": "升", "ml": "毫升"},
    **{"mL": "毫升", "h": "小时", "min": "分钟", "s": "秒", "ms": "毫秒", "W": "瓦", "V": "伏"},
    **{"kW": "千瓦", "kWh": "千瓦时", "mAh": "毫安时", "Hz": "赫兹", "kHz": "千赫", "dB": "分贝"},
    **{"MHz": "兆赫", "GHz": "吉赫", "℃": "摄氏度", "°C": "摄氏度", "℉": "华氏度"},
    **{"°F": "华氏度", "°": "度", "€": "欧元", "$": "美元"},
}
_CURRENCIES = {
    **{"¥": "元", "$": "美元", "US$": "美元", "HK$": "港元", "NT$": "新台币"},
    **{"€": "欧元", "£": "英镑", "₩": "韩元", "₽": "卢布", "₹": "卢比"},
}
SIGNS = {
    **{"+": "加", "=": "等于", "×": "乘", "÷": "除以", "±": "正负", "≈": "约等于", "≠": "不等于"},
    **{"≥": "大于 等于", "≤": "小于 等于", "&": "和", "@": "艾特", "%": "百分号"},
    **{sign: _UNITS[sign] for sign in "℃℉°㎡㎞㎝㎜㎏"},
}
_MEASURE = re.compile(
    " ?(?!年级|分之|次方|次元)"
    "(?:[个位名人只条本张件次天周年岁点倍种家台辆架部份块元角毛斤两吨米克升秒分场届项座间套双对杯瓶碗"
    "首篇句段页封颗棵枚粒片支把头匹艘户所门节轮遍趟层步口声笔批组队款类根盒包箱袋顿亩里寸尺百千万亿]"
    "|小时|星期|公[里斤顷]|[厘毫]米|毫[升克]|[平立]方|[美欧日港]元|英[镑里尺寸])"
)
_BEFORE_CODE = re.compile(
    "(?:电话|手机|热线|传真|号码|拨打|致电|邮编|编号|编码|账号|卡号|密码|验证码|尾号|工号|学号|单号"
    "|房间|房号|航班|QQ)号?[是为:]? ?$"
)
_BEFORE_SPAN_OF_YEARS = re.compile(
    "(?:[续经过用花活等待]了|长达|[已拥具]有|历[时经]|距今|超过|将近)约?$"
)
_AFTER_SPAN_OF_YEARS = re.compile("年(?:的?历史|之久|的时间|左右的历史)")
_N = r"(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?"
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
    named = _after(match).startswith(("元", _CURRENCIES[currency]))
    return f"{amount(figure)}{power} {'' if named else _CURRENCIES[currency]}"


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
    measured = _MEASURE.match(after)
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
        figure == "2" and re.match(rf"(?:{_DASH}|到|至)\d", after) and _MEASURE.match(after, 2)
    )
    return amount(figure) if counts and not before.endswith(("第", "第 ")) else number(figure)


expression_at = Expressions(
    (
        r"(\d{4})([-/.])(1[0-2]|0?[1-9])\2(3[01]|[12]\d|0?[1-9])(?!\d)",
        lambda m: date(m[1], m[3], m[4]),
    ),
    (
        r"(?:\+86[ -]?)?1[3-9]\d[ -]?\d{4}[ -]?\d{4}(?![\d.元人个])|\+\d{1,3}(?:[ -]\d{2,8}){2,4}(?!\d)"
        r"|0\d{2,3}[ -]\d{3,4}[ -]?\d{4}(?!\d)|[48]00-\d{3,4}-\d{3,4}(?!\d)",
        lambda m: telephone(m[0]),
    ),
    (r"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d)", _clock),
    (rf"({_N}):({_N})", lambda m: f"{number(m[1])} 比 {number(m[2])}"),
    (r"\d+(?:\.\d+){2,}", lambda m: " 点".join(map(digits, m[0].split(".")))),
    (
        rf"\d{{2,4}}(?= ?年)|\d{{4}}(?=(?:{_DASH}|[至到、/和])\d{{2,4}}(?:年|赛季|学年)|[赛财学][季年]|[届版款级])",
        _year,
    ),
    (
        rf"(1[0-9]\d\d|20\d\d){_DASH}(1[0-9]\d\d|20\d\d)(?=[),。]|$)",
        lambda m: f"{digits(m[1])} 到 {digits(m[2])}",
    ),
    (rf"((?<![\d%])[-−])?({_N})(?:{_DASH}({_N}))? ?([%‰])", _share),
    (r"(\d{1,3})/(\d{1,4})(?![\d/])", lambda m: f"{cardinal(m[2])} 分之 {cardinal(m[1])}"),
    (rf"({either(_CURRENCIES)}) ?({_N})([万亿]{{0,2}})", _money),
    (
        rf"({_N})([万亿]?) ?({either(_UNITS)})(?![A-Za-z\d])",
        lambda m: f"{amount(m[1])}{m[2]} {_UNITS[m[3]]}",
    ),
    (rf"(?:{_DASH}|−)(?=[-¥$]?\d)", _minus),
    (r"(?<=\d) ?([<>*]) ?(?=\d)", lambda m: {"<": "小于", ">": "大于", "*": "乘"}[m[1]]),
    (r"(?<=[元米里克次人个])/(?=[^\W\d])", lambda m: "每"),
    (_N, _plain),
).at
