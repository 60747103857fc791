"""Rules for common polyphones that stand as words of their own.

g2pM learned from an encyclopaedia, and misreads these in everyday speech: 我得走了, 慢慢地, 很长.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from morae.frontend.mandarin.phones import ERHUA
from morae.frontend.mandarin.tokens import MandarinToken

_REACH = 8


class _Rule(NamedTuple):
    """Every pattern that is given must match. A tag is that of the word before or after."""

    reading: str
    before: str = ""
    after: str = ""
    tag_before: str = ""
    tag_after: str = ""
    own_tag: str = ""


_END = r"(?:\W|$)"
_PERSON = "(?:[我你您他她咱]们?|大家)"
_DEGREE = "(?:[很太真最更挺较极不越]|[这那多]么|非常|特别|十分|有点儿?|有多|相当)"
_COUNT = "[0-9一两二三四五六七八九十百千万几这那哪每半]"
_NOT_NAME = "(?!n[rstz])"

_RULES: dict[str, tuple[_Rule, ...]] = {
    "的": (_Rule("de5", own_tag="uj"),),
    "得": (
        _Rule("de2", before=f"(?:{_PERSON}|[也都就还又])", after="[了过]|[0-9]|第"),
        _Rule(
            "dei3", before=f"(?:{_PERSON}|[也都就还又总可]|必须|[一肯]定|至少|恐怕)", after=r"\w"
        ),
        _Rule("dei3", before=r"(?:^|\W)", after="赶[快紧]|[先快早想去把给等看多再]|好好|小心|马上"),
        _Rule("de5", tag_before="[vab]", after=r"(?![了过0-9])\w", own_tag="ud"),
        _Rule(
            "de5", before="[吹跑走说写唱跳做吃睡笑哭打下来长过变看听玩飞冻累忙急气吓]", after=r"\w"
        ),
    ),
    "地": (
        _Rule("de5", tag_before="[adzilb]", tag_after="[vpd]", own_tag="uv"),
        _Rule(
            "de5",
            before=r"(?:(\w)\1|[开小耐用专细伤放真]心|[高兴]{2}|[努用]力|[般样]|似的)",
            after=r"\w",
        ),
        _Rule("de5", tag_before="v$", tag_after="v$", own_tag="uv"),
    ),
    "过": (_Rule("guo5", before="[去来吃看见听说读学住做玩用想到]", own_tag="ug|vq"),),
    "着": (_Rule("zhao2", before="[找睡够买见猜摸管用点]不"),),
    "了": (_Rule("liao3", before="[吃做去走跑来动忘少改错受免][不得]", after="(?!吗)"),),
    "长": (
        _Rule("zhang3", after="[得满出成]|着(?!呢)|[高胖]了"),
        _Rule("chang2", before=_DEGREE),
        _Rule("chang2", after="[腿裙袖]|头发"),
    ),
    "还": (
        _Rule("huan2", after=f"[钱债书款账贷给了]|清(?![醒楚])|房贷|回去|{_END}", before=r"\w"),
        _Rule("hai2", own_tag="d", tag_after="[vdap]"),
    ),
    "只": (_Rule("zhi1", before=_COUNT, after="(?![是有能要会不好需])"),),
    "行": (_Rule("hang2", before="(?:[两几每]|第[0-9一二三四五六七八九十]+|[0-9])"),),
    "重": (_Rule("zhong4", before=_DEGREE, after="(?![来新回])"),),
    "种": (
        _Rule("zhong3", before=f"(?:{_COUNT}|[各某多此该])"),
        _Rule("zhong4", after="[了着过满在树菜花地田]|下了"),
    ),
    "教": (
        _Rule("jiao1", after=f"{_PERSON}|[了过]|[数化]学|[英汉日]语|语文|孩子|学生", own_tag="v"),
    ),
    "背": (_Rule("bei1", after="[起上]|书包|行李", own_tag="v"),),
    "干": (
        _Rule("gan1", before="(?:衣服|头发|[水河口地]|[晒擦吹烘烤喝弄]|很|太)[都也还已经没]*"),
        _Rule("gan1", before=r"又\w又"),
        _Rule("gan1", before="又", after="又"),
        _Rule("gan4", after="什么|[啥得完]"),
    ),
    "乾": (_Rule("gan1", after="[了的得]"),),
    "数": (_Rule("shu3", after="[一了着到不]|星星|[钱羊]", own_tag="[^n]"),),
    "倒": (_Rule("dao4", after="了?[一点]?[杯碗水茶酒]|垃圾|[进入]"),),
    "调": (
        _Rule("tiao2", after="[大小高低快慢亮暗好]|一下"),
        _Rule("tiao2", before="(?:温度|音量|声音|亮度|空调|速度|闹钟)"),
    ),
    "盛": (_Rule("cheng2", after="了?[一点]?[碗饭汤粥]|米饭"),),
    "为": (
        _Rule(
            "wei4",
            after=f"{_PERSON}(?![的国们]|所)|[此人]民?",
            own_tag="p",
            before="(?<![选称作成认封任改名号])",
        ),
    ),
    "都": (
        _Rule("dou1", own_tag="d", after="[是有不没很要能在可只将必已会]"),
        _Rule("dou1", own_tag="d$", tag_after="[vdap]", after="(?!于)"),
    ),
    "曾": (_Rule("zeng1", before="姓"), _Rule("zeng1", after="先生|女士|小姐|老师")),
    "单": (_Rule("shan4", before="姓"),),
    "转": (_Rule("zhuan4", after="了?[一两几]?圈"), _Rule("zhuan4", before=r"[绕围]着\w{1,4}")),
    "吐": (_Rule("tu4", after=f"了{_END}"), _Rule("tu4", before="想")),
    "扇": (_Rule("shan1", after="[了着]|扇子|耳光"),),
    "系": (_Rule("ji4", after="[好上紧着]|鞋带|领带|安全带|围裙"),),
    "挑": (_Rule("tiao1", after=f"[了着一个出]|{_END}"),),
    "划": (_Rule("hua2", after="[破着]|了?一?根?火柴"),),
    "待": (_Rule("dai1", after="[在着了]|一会"),),
    "藏": (_Rule("cang2", after="[在着了起住好进到]"), _Rule("cang2", before="所")),
    "处": (_Rule("chu4", before=_COUNT),),
    "差": (_Rule("cha4", before=f"(?:{_DEGREE}|[变还])"),),
    "少": (_Rule("shao3", before=f"(?:{_DEGREE}|甚)"),),
    "难": (_Rule("nan2", before=_DEGREE), _Rule("nan2", own_tag="a", tag_after="v")),
    "应": (_Rule("ying1", own_tag="v", tag_after="[vdap]"),),
    "没": (_Rule("mei2", tag_after="[vdap]", before="(?<![淹沉埋吞覆出隐湮])"),),
    "更": (_Rule("geng4", own_tag="d"),),
    "弄": (_Rule("nong4", own_tag="v", before="(?<![0-9号])"),),
    "咋": (_Rule("za3", after="[样办了回整不就]"),),
    "哄": (_Rule("hong3", after=f"{_PERSON}|孩子"),),
    "吧": (_Rule("ba5", before="(?<![酒网贴书氧水])", own_tag="y"),),
    "啦": (_Rule("la5", tag_before="[vau]", after=_END, own_tag="y"),),
    "啊": (_Rule("a5", before=r"\w", after=_END),),
    "哦": (_Rule("o5", tag_before="[^x]", after=_END),),
    "儿": (
        _Rule("er2", before="[女婴幼孤健男育胎少宠妻患生养孙侄弃小血运吾我儿]"),
        _Rule(ERHUA, before="[一-鿿]", own_tag=_NOT_NAME),
    ),
}


def reading_by_rule(
    plain: str, place: int, tokens: Sequence[MandarinToken], index: int
) -> str | None:
    """The reading of `plain[place]`, which is in `tokens[index]`, if a rule settles it."""
    rules = _RULES.get(plain[place])
    if not rules:
        return None
    token = tokens[index]
    before, after = plain[max(place - _REACH, 0) : place], plain[place + 1 : place + _REACH]
    tag_before = tokens[index - 1].tag if index and tokens[index - 1].end == place else ""
    is_followed = index + 1 < len(tokens) and tokens[index + 1].start == place + 1
    tag_after = tokens[index + 1].tag if is_followed else ""
    for rule in rules:
        if (
            re.search(f"(?:{rule.before})$", before)
            and re.match(rule.after, after)
            and re.match(rule.tag_before, tag_before)
            and re.match(rule.tag_after, tag_after)
            and re.match(rule.own_tag, token.tag)
        ):
            return rule.reading
    return None
