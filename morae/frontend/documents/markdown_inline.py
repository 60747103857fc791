"""Finding the markup inside a Markdown paragraph, with markdown-it's inline parser.

Its tokens have no places, so its rules are wrapped to note where each one matched. Rules of our
own add maths and footnotes, and take the place of those that would find markup in plain text.
"""

import re
from collections.abc import Callable
from functools import cache

from markdown_it import MarkdownIt, rules_inline
from markdown_it.common.html_re import close_tag, open_tag

from morae.frontend.documents import html_vocabulary as html
from morae.frontend.documents import markdown_dialects
from morae.frontend.documents.markdown_state import REACH, Markup, State, around, hide, is_in_word
from morae.frontend.documents.maths import plain_maths

_TAG = re.compile(f"{open_tag}|{close_tag}")
_TAG_NAME = re.compile(r"</?([\w-]+)")
_OPEN_TAG = re.compile(
    r"""</?[A-Za-z][\w-]*(?:\s+[\w:-]+(?:\s*=\s*(?:"[^"]*"?|'[^']*'?|[^\s"'<>]*))?)*+\s*+/?\Z"""
    r"|<!\Z|<#[\d.]*+#?\Z"
)
_AUTOLINK = re.compile(r"<(?:https?://|mailto:)[^\s<>]*(>|\Z)")
_OPEN_LINK = re.compile(
    r"\[(?:[^\[\]]|\[[^\]]*+\]?)*+(?:\]\((?:[^()]|\([^()]*+\)?)*+|\]\[[^\]]*+)?\Z"
)
_REFERENCE_LINK = re.compile(
    r"(!?\[)(?!\w+: ?\d)([^\[\]^][^\[\]]*+)\]\[[\w .:/-]{0,80}\]", re.ASCII
)
_FOOTNOTE = re.compile(r"\[\^[^\s\[\]]{1,40}\]")
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[a-zA-Z]\w{1,31});")
_ESCAPE = re.compile(r"\\(?:[!-/:-@\[-`{-~]|(?=\r?\n))")
_CITATION = re.compile(r"\\(?:cite[tp]?|label|footnotemark)(?:\[[^\[\]]*+\])?\{[^{}]*+\}")
_COMMAND = re.compile(r"\\[a-zA-Z]{2,}(?:\{(?:[^{}]++|\{[^{}]*+\})*+(?:\}|\Z))*+")
# A formula ends before the next one opens, so that a run of openers is gone over only once.
_DISPLAYED = re.compile(
    r"(?s)\$\$(.+?)(\$\$|\Z)|\\\[((?:(?!\\\[).)+?)(\\\]|\Z)|\\\(((?:(?!\\\().)+?)(\\\)|\Z)"
    r"|(\\begin\{\w++\*?\}(?:(?!\\begin\{).)*?(?:\\begin\{(?:(?!\\begin\{).)*?){0,3}?)"
    r"(\\end\{\w++\*?\}|\Z)"
)
_DOLLARS = re.compile(r"\$((?:[^$\\\n]|\\.)+)(\$(?![\da-zA-Z])|\Z)")
_SIGN_OF_MATHS = re.compile(r"[\\^_=+<>]")
_SIGN_OF_PROSE = re.compile(
    r"[.!?] |[\u0600-\u06ff\u3000-\u9fff\uff00-\uffef]"
    r"|\b(?!sin|cos|tan|log|exp|max|min|mod)[a-z]{3}"
)


def find_markup(text: str, strict: bool, final: bool) -> tuple[list[Markup], int]:
    """The markup in a paragraph or the start of one, and how much of the text is certain.

    The first character is only what came before. If `strict`, markup must be unmistakable.
    `final` says that the paragraph ends here, so that all of it is certain.
    """
    state = State(text, _parser(), strict, final)
    state.pos = 1
    state.md.inline.tokenize(state)
    rules_inline.link_pairs(state)
    _pair_emphases(state)
    certain = min(state.unfinished, default=len(text))
    for start, end in sorted(state.extents, reverse=True):
        certain = start if start < certain < end else certain
    return sorted(each for each in state.found if each.start < certain), certain


def _pair_emphases(state: State) -> None:
    places = {(id(run), index): place for run, index, place in state.runs}
    closers = {(id(run), run[index].end) for run, index, _ in state.runs}
    for run, index, place in state.runs:
        delimiter = run[index]
        is_struck = delimiter.marker == ord("~")
        if delimiter.end >= 0:
            width, closer = 1 + is_struck, places[id(run), delimiter.end]
            kinds = ("del", "/del") if is_struck else ("em", "/em")
            state.found.append(Markup(place, place + width, kinds[0]))
            state.found.append(Markup(closer, closer + width, kinds[1]))
            state.extents.append((place, closer + width))
        elif delimiter.open and run is state.delimiters and (id(run), index) not in closers:
            state.pos = place
            state.wait(silent=False)


def _delimiters(state: State, silent: bool) -> bool:
    start, first = state.pos, len(state.delimiters)
    if not (
        rules_inline.emphasis.tokenize(state, silent)
        or rules_inline.strikethrough.tokenize(state, silent)
    ):
        return False
    width = 1 + (state.src[start] == "~")
    for index in range(first, len(state.delimiters)):
        place = state.pos - width * (len(state.delimiters) - index)
        state.runs.append((state.delimiters, index, place))
    return True


def _code(state: State, silent: bool) -> bool:
    start = state.pos
    if not rules_inline.backtick(state, True):
        return False
    end, state.pos = state.pos, start
    ticks = end - start - len(state.src[start:end].lstrip("`"))
    if ticks == end - start:
        state.wait(silent)
        return state.accept(end, silent)
    return state.accept(end, silent, (start, start + ticks, "hidden"), (end - ticks, end, "hidden"))


def _link(state: State, silent: bool) -> bool:
    start, src = state.pos, state.src
    if src[start] == "!" and start + 1 == len(src) and state.before in " \n[":
        return state.wait(silent)
    is_image = src.startswith("![", start) and not state.before.isalnum()
    if not (is_image or src[start] == "["):
        return False
    if note := state.match(_FOOTNOTE):
        return state.accept(note.end(), silent, (*note.span(), "hidden"))
    label, after_word = start + 1 + is_image, is_in_word(state.before) or state.before in "_])"
    if (rules_inline.image if is_image else rules_inline.link)(state, True):
        end, state.pos = state.pos, start
        label_end = state.md.helpers.parseLinkLabel(state, label - 1)
        if state.strict and after_word and not re.search("[/.#]", src[label_end:end]):
            return False
    elif (reference := state.match(_REFERENCE_LINK)) and not after_word:
        end, label_end = reference.end(), reference.end(2)
        if not re.search(r"[a-z\x80-\U0010ffff]" if state.strict else r"[^\d]", reference[2]):
            return False
    else:
        return state.wait_if(_OPEN_LINK, label - 1, silent)
    if is_image and (
        html.is_badge(src[label_end:end]) or not html.describes_image(src[label:label_end])
    ):
        return state.accept(end, silent, (start, end, "hidden"))
    return around(state, silent, (label, label_end), end)


def _tag(state: State, silent: bool) -> bool:
    start, src = state.pos, state.src
    if src[start] != "<":
        return False
    if src.startswith("<!--", start):
        return hide(state, silent, "-->")
    if address := state.match(_AUTOLINK):
        end = address.end()
        brackets = (start, start + 1, "hidden"), (end - 1, end, "hidden")
        return state.accept(end, silent, *brackets) if address[1] else state.wait(silent)
    if not (tag := state.match(_TAG)):
        return state.wait_if(_OPEN_TAG, start, silent)
    name = _TAG_NAME.findall(tag[0])[0].lower()
    is_known, is_bare = name in html.KNOWN, "=" not in tag[0] and "/" not in tag[0]
    if (state.strict and not is_known) or (is_bare and len(tag[0].split()) > 2):
        return False
    end = tag.end()
    needs_no_end = name in html.VOID or (
        name in html.IMPLIED_ENDS and state.before not in " (\"'“\n"
    )
    if is_bare and not needs_no_end:
        # It may only be named, as in "use the <b> tag".
        if (closing := state.lowered.find(f"</{name}>", end, end + REACH)) >= 0:
            state.extents += [] if silent else [(start, closing + 1)]
        elif not (is_known and _stands_apart(src, start, end, state.final)):
            return state.wait(silent)
    return state.accept(end, silent, (start, end, "tag"))


def _stands_apart(src: str, start: int, end: int, final: bool) -> bool:
    """Whether a tag starts its line or follows another, and is not a sentence's first word."""
    after = src[end : end + 2]
    if after in ("", " ") and not final:
        return False
    return src[max(start - 100, 0) : start].rstrip(" \t").endswith(
        ("\r", "\n", ">")
    ) and not re.match(r" \w", after)


def _formula(state: State, silent: bool) -> bool:
    if state.src[state.pos] not in "$\\" or state.before == "$":
        return False
    is_maths: object
    if formula := state.match(_DISPLAYED):
        inner = (formula.lastindex or 0) - 1
        tex = formula[inner].strip()
        is_maths = _SIGN_OF_MATHS.search(tex) or re.fullmatch(
            r"[a-zA-Z]|\w\([\w, ]+\)|[\d.]+\w", tex
        )
        if not formula[inner + 1] and not (tex[:1].isalpha() and _is_prose(tex)):
            state.wait(silent)
    elif (formula := state.match(_DOLLARS)) and not is_in_word(state.before):
        inner, tex = 1, formula[1]
        is_tight = tex == tex.strip() and not tex.endswith(("-", "–", "/", ",", "(", "~"))
        is_word = is_tight and tex.isascii() and tex.isalpha()
        is_maths = is_word or (
            not _is_prose(tex) and (is_tight or (tex[0] == " " and _SIGN_OF_MATHS.search(tex)))
        )
        if not formula[2] and not _is_prose(tex):
            state.wait(silent)
    else:
        return False
    if not (is_maths and formula[inner + 1]):
        return False
    start = formula.end(inner) - len(formula[inner].lstrip())
    end = start + len(formula[inner].strip())
    parts = (state.pos, start, "hidden"), (start, end, "formula"), (end, formula.end(), "hidden")
    return state.accept(formula.end(), silent, *parts)


def _is_prose(tex: str) -> bool:
    """Whether words stand between two dollar signs, outside TeX's commands and braces."""
    return bool(_SIGN_OF_PROSE.search(re.sub(r"\\[a-zA-Z]+|\{[^{}]*\}?", "", tex)))


def _backslash(state: State, silent: bool) -> bool:
    start = state.pos
    if state.src[start] != "\\":
        return False
    if citation := state.match(_CITATION):
        return state.accept(citation.end(), silent, (*citation.span(), "hidden"))
    is_in_path = state.before in ":\\" or state.src.startswith(("\\\\", "\\.."), start)
    if (command := state.match(_COMMAND)) and not (is_in_path or state.before.isalpha()):
        if command[0].count("{") > command[0].count("}"):
            return state.wait(silent)
        if plain_maths(command[0]) and not state.src.startswith("\\", command.end()):
            return state.accept(command.end(), silent, (*command.span(), "formula"))
    if not (escape := state.match(_ESCAPE)) or (state.strict and is_in_path):
        return False
    return state.accept(
        escape.end(), silent, (start, start + 1, "hidden" if escape[0][1:] else "break")
    )


def _entity(state: State, silent: bool) -> bool:
    entity = state.match(_ENTITY)
    return bool(entity and state.accept(entity.end(), silent, (*entity.span(), "entity")))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("zero")
    rules: list[Callable[..., bool]] = [
        _formula,
        _backslash,
        _code,
        _delimiters,
        *markdown_dialects.RULES,
        _link,
        _tag,
        _entity,
    ]
    for rule in rules:
        parser.inline.ruler.push(rule.__name__, rule)
    # An address is never followed or shown, so none needs to be checked.
    parser.normalizeLink = str  # type: ignore[assignment, method-assign]
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    return parser
