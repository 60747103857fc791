"""Prosodic words and phrases, from the lengths of words and their parts of speech."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from morae.frontend.breaks import add_breaks
from morae.frontend.mandarin.phones import ERHUA
from morae.frontend.mandarin.tokens import NUMBER, MandarinToken
from morae.utterance import Boundary, WordKind

_PHRASE_SYLLABLES, _BREATH_SYLLABLES = 11, 30
_QUESTION_WORDS = (
    *("什么", "怎", "谁", "哪", "啥", "咋", "多少", "多久", "如何", "为何", "何时", "何处"),
    *("干吗", "干嘛", "多大", "多长", "多远", "多高", "几"),
)
_NOT_QUESTIONS = ("哪怕", "几乎", "几何", "茶几", "好几", "十几", "几十", "几百", "几千", "不怎么")
_MODALS = frozenset({"会", "要", "能", "可以", "应该", "可能", "能够", "必须", "想", "该", "是"})
_ADVERBS = frozenset("很挺太最更不没")
_DETERMINERS = ("这", "那", "每", "各", "该", "某")
_HEADS_OF_COMPOUNDS = frozenset(
    "技术 方法 模型 系统 算法 能力 平台 中心 领域 行业 服务 工作 项目 计划 机制 水平 过程 "
    "情况 效率 问题 方式 速度 成本".split()
)
_SUFFIXES = frozenset("委局部处厅院所署办化性型式率者员家界版")
_INSIDE_CONSTITUENT = -4.0
_KINDS = {
    **dict.fromkeys("nstfj", WordKind.NOUN),
    **dict.fromkeys("abdz", WordKind.MODIFIER),
    **dict.fromkeys("uyke", WordKind.PARTICLE),
    "v": WordKind.VERB,
    "m": WordKind.NUMBER,
    "q": WordKind.DETERMINER,
    "r": WordKind.PRONOUN,
    "p": WordKind.ADPOSITION,
    "c": WordKind.CONJUNCTION,
}


def word_kind(token: MandarinToken) -> WordKind:
    word = token.plain
    if any(one in word for one in _QUESTION_WORDS) and not any(n in word for n in _NOT_QUESTIONS):
        return WordKind.QUESTION
    if word in _MODALS:
        return WordKind.AUXILIARY
    if token.tag == "r" and word.startswith(_DETERMINERS):
        return WordKind.DETERMINER
    if token.tag in ("vn", "an"):
        return WordKind.NOUN
    return WordKind.CONTENT if token.tag == "eng" else _KINDS.get(token.tag[0], WordKind.CONTENT)


def _is_enclitic(token: MandarinToken) -> bool:
    if len(token.syllables) > 1:
        return False
    return token.syllables[0].endswith("5") or token.tag[0] in "ykf" or token.plain == "者"


def _leans_on(one: MandarinToken, after: MandarinToken) -> bool:
    """Of two adverbs, as in 也很好, the second is the one that joins what they modify."""
    return (one.tag[0] in "dab" or one.plain in tuple("很第没不")) and after.plain not in _ADVERBS


def _is_counted(one: MandarinToken, after: MandarinToken) -> bool:
    counts = one.tag == NUMBER or one.plain in _DETERMINERS
    return counts and len(after.syllables) == 1 and after.tag[0] in "qmnt"


# Each says whether two neighbours join, given the lengths of the groups that they are in.
# The earlier the rule, the closer the bond.
_JOINING_RULES: tuple[Callable[[MandarinToken, MandarinToken, int, int], bool], ...] = (
    lambda one, after, left, right: _is_counted(one, after) and left <= 4,
    lambda one, after, left, right: _leans_on(one, after) and left == right == 1,
    lambda one, after, left, right: _is_enclitic(after) and left <= 5,
    lambda one, after, left, right: left == right == 1,
    lambda one, after, left, right: left == 1 and right <= 2 and one.tag[0] != "n",
    lambda one, after, left, right: right == 1 and left <= 2 and after.tag[0] not in "pcdz",
    lambda one, after, left, right: left == 1 and right <= 3,
    lambda one, after, left, right: right == 1 and left <= 3 and after.tag[0] not in "pc",
)


def group(tokens: Sequence[MandarinToken]) -> tuple[list[Boundary], list[int]]:
    """What follows each token, and the tokens that are joined to the next, closest bond first."""
    lengths = [sum(syllable != ERHUA for syllable in token.syllables) for token in tokens]
    boundaries = [Boundary.PAUSE if token.pause else Boundary.WORD for token in tokens]
    # These are kept true for the first and the last token of each group.
    sizes, other_end = list(lengths), list(range(len(tokens)))
    joins = []
    for rule in _JOINING_RULES:
        for index, (one, after) in enumerate(pairwise(tokens)):
            left, right = sizes[index], sizes[index + 1]
            if boundaries[index] is Boundary.WORD and rule(one, after, left, right):
                first, last = other_end[index], other_end[index + 1]
                other_end[first], other_end[last] = last, first
                sizes[first] = sizes[last] = left + right
                boundaries[index] = Boundary.JOINED
                joins.append(index)
    strengths = [*(_break_strength(tokens, index) for index in range(len(tokens) - 1)), 0.0]
    boundaries = add_breaks(
        boundaries, lengths, strengths, phrase=_PHRASE_SYLLABLES, breath=_BREATH_SYLLABLES
    )
    return boundaries, joins


def _in_one_constituent(tokens: Sequence[MandarinToken], index: int) -> bool:
    """Whether the token and the next are parts of a compound, a date or a counted noun."""
    one, after = tokens[index : index + 2]
    before, behind = one.tag[0], after.tag[0]
    if one.start == after.start or before in "pcdzmb" or behind in "fuqk":
        return True
    if behind == "m" and (one.plain[-1:] in tuple("前后上下头近") or before == "t"):
        return True
    if one.plain in _DETERMINERS or before == behind == "t" or after.plain in _SUFFIXES:
        return True
    modifies = before in "naqjl" or one.tag in ("vn", "eng") or _is_used_as_noun(tokens, index)
    return modifies and (behind in "nj" or after.tag == "vn" or _is_used_as_noun(tokens, index + 1))


def _is_used_as_noun(tokens: Sequence[MandarinToken], index: int) -> bool:
    """Jieba tags 学习 as a verb even in 基于深度学习的方法, where it is part of a compound."""
    if tokens[index].tag != "v" or len(tokens[index].syllables) != 2 or not index:
        return False
    following = tokens[index + 1 : index + 2] if not tokens[index].pause else ()
    closes = any(one.plain == "的" or one.tag[0] == "f" for one in following)
    after_de = index > 1 and tokens[index - 2].plain == "的" and not following
    heads = any(one.plain in _HEADS_OF_COMPOUNDS for one in following)
    return tokens[index - 1].tag[0] in "nbl" and (closes or after_de or heads)


def _break_strength(tokens: Sequence[MandarinToken], index: int) -> float:
    """How well a break suits the place after a token; below zero inside a constituent."""
    one, after = tokens[index : index + 2]
    before, behind = one.tag[0], after.tag[0]
    if _in_one_constituent(tokens, index):
        return _INSIDE_CONSTITUENT
    if after.plain in tuple("和与及或"):
        return 1.0
    if behind == "c" or before == "y":
        return 3.0
    if one.plain in ("以上", "以下", "以内", "以外") and behind == "n":
        return _INSIDE_CONSTITUENT
    if before == "f" or one.plain in ("时", "时候", "的话", "以来"):
        return 2.5
    if one.plain == "的":
        return 1.0
    if behind in "pd" or after.plain in _MODALS:
        return 2.0
    if before == "t":
        return 2.0
    return 1.5 if before in "nrsjq" and after.tag == "v" else 0.0
