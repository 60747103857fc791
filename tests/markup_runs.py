"""Runs of markup, and a count of the work that reading them takes, with no clock."""

import re
import sys
from contextlib import contextmanager, suppress
from functools import cache
from re import _compiler, _parser
from re import _constants as op

from morae.errors import MoraeError
from morae.frontend.citations import Citations
from morae.frontend.documents.document import document_from
from morae.frontend.documents.formats import format_of_text
from morae.frontend.documents.readers import flows, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.sentences import Splitter

FORMATS = ("auto", "markdown", "markdown", "html", "ssml", "text")
STARTS = (
    "",
    "",
    "# a",
    "---\na: b\n",
    "| ",
    "[a]: ",
    '<img alt="',
    "<a ",
    "<style>",
    "$",
    "[",
    "- ",
)
PIECES = (
    *" \n\ta1-*_`~$\\[](){}<>|#!&;:=%\"'.,/^【",
    *(
        "\\(",
        "\\[",
        "\\begin{a}",
        "\\cite[",
        "[a](",
        "![",
        "[[",
        "](",
        "[^",
        "{{<",
        "{%",
        "- a: 1\n",
    ),
    *("<b>", "</b>", "<!--", "<think>", "<sup>", "<title>", "<![CDATA[", " a=", "&a", "1. ", "あ"),
)


def runs_of_markup(rng, count):
    """A start, and a piece to repeat after it."""
    for _ in range(count):
        yield rng.choice(STARTS), "".join(rng.choices(PIECES, k=rng.choice((1, 1, 2, 3))))


def read(text, input_format):
    """All that is done to a text before its sentences are analysed."""
    with suppress(MoraeError):
        document_from(text.encode(), input_format, "utf-8", None, "text")
        reader = reader_for(format_of_text(text, input_format), ReaderSettings().for_trial(), text)
        citations, splitter = Citations(None), Splitter(lambda *_: False)
        for flow in flows(reader, text):
            list(splitter.feed(citations.without(flow)))


class TooMuchWork(Exception):
    pass


class Meter:
    """Counts the steps that a backtracking matcher takes over the patterns that it is shown."""

    def __init__(self, most):
        self.steps, self._most = 0, most

    def run(self, pattern, method, text, start=0, end=sys.maxsize):
        self._text, self._end = text, min(end, len(text))
        tree = _parsed(pattern)
        while start <= self._end:
            ends = self._ends(tree, 0, start)
            stop = next((e for e in ends if method != "fullmatch" or e == self._end), None)
            if method in ("match", "fullmatch") or (method == "search" and stop is not None):
                return
            start = max(stop or 0, start + 1)

    def _step(self, count=1):
        self.steps += count
        if self.steps > self._most:
            raise TooMuchWork

    def _ends(self, tree, index, place):
        """Each place at which `tree[index:]` can end, in the order that `re` tries them."""
        self._step()
        if index == len(tree):
            yield place
            return
        for end in self._node(*tree[index], place):
            yield from self._ends(tree, index + 1, end)

    def _node(self, kind, value, place):
        if kind == "simple":
            found = value.match(self._text, place, self._end)
            yield from [found.end()] if found else ()
        elif kind == "run":
            longest, least, how = value
            end = longest.match(self._text, place, self._end).end()
            ends = range(place + least, end + 1)
            self._step(0 if how is op.MIN_REPEAT else end - place)
            yield from (
                ends
                if how is op.MIN_REPEAT
                else ends[::-1][: 1 if how is op.POSSESSIVE_REPEAT else None]
            )
        elif kind is op.BRANCH:
            for branch in value:
                yield from self._ends(branch, 0, place)
        elif kind in (op.ASSERT, op.ASSERT_NOT):
            if (next(self._ends(value, 0, place), None) is not None) == (kind is op.ASSERT):
                yield place
        elif kind is op.POSSESSIVE_REPEAT:
            yield from [
                end for end in [next(self._repeats(*value, place, True), None)] if end is not None
            ]
        else:
            yield from self._repeats(*value, place, kind is op.MAX_REPEAT)

    def _repeats(self, least, most, tree, place, is_greedy):
        stack = [(place, None)]
        while stack:
            place, ends = stack.pop()
            if ends is None:
                ends = self._ends(tree, 0, place) if len(stack) < most else iter(())
                if not is_greedy and len(stack) >= least:
                    yield place
            if (end := next((end for end in ends if end > place), None)) is not None:
                stack += [(place, ends), (end, None)]
            elif is_greedy and len(stack) >= least:
                yield place


@cache
def _parsed(pattern):
    """The pattern's tree, in which `re` itself tests single characters, anchors and lookbehinds."""
    root = _parser.parse(pattern.pattern, pattern.flags)

    def compiled(*node):
        return _compiler.compile(_parser.SubPattern(root.state, [node]), pattern.flags)

    def nodes(tree):
        for kind, value in tree:
            if kind is op.SUBPATTERN:
                yield from nodes(value[-1])
            elif kind is op.BRANCH:
                yield kind, [list(nodes(branch)) for branch in value[1]]
            elif kind in (op.ASSERT, op.ASSERT_NOT) and value[0] > 0:
                yield kind, list(nodes(value[1]))
            elif kind in (op.MAX_REPEAT, op.MIN_REPEAT, op.POSSESSIVE_REPEAT):
                least, most, inside = value
                if len(inside) == 1 and inside[0][0] in (op.IN, op.ANY, op.LITERAL, op.NOT_LITERAL):
                    yield "run", (compiled(op.MAX_REPEAT, (0, most, inside)), least, kind)
                else:
                    yield kind, (least, most, list(nodes(inside)))
            elif kind is op.GROUPREF:  # taken to fail, which is the longer way
                yield "simple", re.compile("(?!)")
            else:
                yield "simple", compiled(kind, value)

    return list(nodes(root))


class _Metered:
    """Stands in for a compiled pattern."""

    def __init__(self, pattern, meters):
        self._pattern, self._meters = pattern, meters

    def __getattr__(self, method):
        def metered(*arguments, **keywords):
            for meter in self._meters:
                subject = (
                    arguments[1:2]
                    if method == "sub"
                    else arguments[: 1 if method == "split" else 3]
                )
                meter.run(self._pattern, method, *subject)
            return getattr(self._pattern, method)(*arguments, **keywords)

        return metered


@contextmanager
def metering(monkeypatch, most):
    """Meter the patterns of Morae's loaded modules. Raises `TooMuchWork` past `most`."""
    meters, compile_ = [Meter(most)], re._compile

    def compiled(pattern, flags):
        is_ours = sys._getframe(2).f_globals["__name__"].startswith("morae.")
        return _Metered(compile_(pattern, flags), meters) if is_ours else compile_(pattern, flags)

    with monkeypatch.context() as patch:
        for name, module in list(sys.modules.items()):
            for key, value in list(vars(module).items()) if name.startswith("morae.") else ():
                if isinstance(value, re.Pattern):
                    patch.setattr(module, key, _Metered(value, meters))
        patch.setattr(re, "_compile", compiled)
        try:
            yield meters[0]
        finally:
            meters.clear()
