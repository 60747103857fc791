"""Markup beyond Markdown's own: that of chat models, synthesisers, site generators and Obsidian."""

import re

from morae.frontend.documents.markdown_state import REACH, State, around, hide, is_in_word

_WIKI_LINK = re.compile(r"!?\[\[((?:[^\[\]|\n]*+\|)|(?:[^\[\]|\n/]*+/)*+#?)([^\[\]|\n]++)\]\]")
_PAUSE = re.compile(
    r"(?i)\[\[?(?:(long|short) )?(?:pause|break(?=[:= ]+\d)|silence(?=[:= ]+\d)|(slnc))"
    r"(?:[:= ]{1,3}(\d{1,5}(?:\.\d{1,3})?) ?(ms|s|sec|seconds?)?)?\]\]?|<#(\d{1,2}(?:\.\d{1,3})?)#>"
)
"""As other synthesisers write one."""
_THINKING = re.compile(r"<(/?)((?:\w+:)?think(?:ing)?|thought|reasoning)>|\[(/?)(THINK)\]")
_TEMPLATE = re.compile(r"(?s)\{(?:\{[<%](?:(?!\{\{).)*?([>%]\}\}|\Z)|%(?:(?!\{%).)*?(%\}|\Z))")
_ATTRIBUTES = re.compile(r"\{(?:: ?[.#\w]|[.#][a-z])[^{}\n]{0,100}\}")
_HIGHLIGHT = re.compile(r"==(?=[^\s=])[^=\n]++((?<=\S)==(?!=)|\Z)")
_REMARK = re.compile(r"(?s)%%.+?(%%|\Z)")


def closer_of(source: str) -> tuple[str, str]:
    """What the hidden text that starts so is called, and the mark that ends it."""
    if thinking := _THINKING.match(source):
        return thinking[0], f"{thinking[0][0]}/{thinking[0][1:]}"
    return "a comment", "-->"


def pause_of(source: str) -> str:
    """The length of a pause, as SSML writes it."""
    pause = _PAUSE.match(source)
    assert pause
    size, is_apples, amount, unit, seconds = pause.groups("")
    if not (amount or seconds):
        return {"long": "1.5s", "short": "0.4s"}.get(size.lower(), "0.8s")
    in_milliseconds = is_apples or unit.lower() == "ms" or (not unit and float(amount or 0) >= 100)
    return f"{amount or seconds}{'ms' if in_milliseconds else 's'}"


def _thinking(state: State, silent: bool) -> bool:
    """A chat model's reasoning. Its tag may also be only named, as in "the <think> tag"."""
    if not (tag := state.match(_THINKING)):
        return False
    closer, after = closer_of(tag[0])[1], state.src[tag.end() : tag.end() + 2]
    if tag[1] or tag[3]:
        return state.accept(tag.end(), silent, (*tag.span(), "hidden"))
    may_be_named = state.before in " (\"'“" and re.match(r" ?\Z| [a-z]|[.,;:)\"'”]", after)
    if may_be_named and state.src.find(closer, tag.end(), tag.end() + REACH) < 0:
        return state.wait(silent)
    return hide(state, silent, closer)


def _pause(state: State, silent: bool) -> bool:
    pause = state.match(_PAUSE)
    if not pause or state.src.startswith("(", pause.end()):
        return False
    return state.accept(pause.end(), silent, (*pause.span(), "pause"))


def _template(state: State, silent: bool) -> bool:
    """A tag of Hugo, Jekyll or Pandoc."""
    tag = state.match(_TEMPLATE) or (None if state.strict else state.match(_ATTRIBUTES))
    if not tag:
        return False
    if tag.lastindex and not tag[tag.lastindex]:
        return state.wait(silent)
    return state.accept(tag.end(), silent, (*tag.span(), "hidden"))


def _obsidian(state: State, silent: bool) -> bool:
    """Its links, highlights and comments, which in plain text may be something else."""
    if state.strict or is_in_word(state.before):
        return False
    start = state.pos
    if (link := state.match(_WIKI_LINK)) and not state.src.startswith("(", link.end()):
        first, last = (start, start) if link[0][0] == "!" else link.span(2)
        hidden = (start, first, "hidden"), (last, link.end(), "hidden")
        return state.accept(link.end(), silent, *hidden)
    if not (marked := state.match(_HIGHLIGHT) or state.match(_REMARK)):
        return False
    if not marked[1]:
        return state.wait(silent)
    if marked[1] == "%%":
        return state.accept(marked.end(), silent, (*marked.span(), "hidden"))
    return around(state, silent, (start + 2, marked.end() - 2), marked.end())


RULES = (_thinking, _pause, _template, _obsidian)
