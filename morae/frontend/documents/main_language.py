"""The main language of a text, judged by what it shows and not by its markup."""

import itertools
import re
from collections.abc import Iterator

from morae.frontend.documents.formats import format_of_arriving, format_of_text, joined
from morae.frontend.documents.readers import flows, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.identification import stated_language, text_language
from morae.frontend.scripts import guess_language

_ENOUGH_CHARACTERS = 20_000
_LONGEST_WAIT = 2000
_XML_LANG = re.compile(r"""<speak\s[^<>]*xml:lang=["']([\w-]+)""")
_FIRST_CLAUSE = re.compile(r"\w.{0,9}[,.!?;:\n،؟।]|(?:\w\W{0,9} \S{0,40}?){4}|[\u3040-\u9fff]")
"""Finds that enough has come to show a language. Nothing can be spoken any sooner."""


def document_language(text: str, input_format: str = "auto") -> str | None:
    """The main language of a whole text, or None if its letters do not tell.

    Raises `MoraeError` if that is a language which Morae cannot read.
    """
    input_format = format_of_text(text, input_format)
    if input_format != "ssml":
        return text_language(_shown(text, input_format))
    stated = _XML_LANG.search(text[:_ENOUGH_CHARACTERS])
    if stated and (lang := stated_language(stated[1])):
        return lang
    shown = re.sub(r"<[^<>]*>|&#?\w+;", "", text)
    has_chosen = "xml:lang" in text or "<voice" in text
    return guess_language(shown) if has_chosen else text_language(shown)


def arriving_language(
    pieces: Iterator[str], input_format: str = "auto"
) -> tuple[str | None, str | Iterator[str]]:
    """The language of the first words to arrive, or of all SSML, and the text from its start."""
    input_format, text = format_of_arriving(pieces, input_format)
    if isinstance(text, str) or input_format == "ssml":
        text = text if isinstance(text, str) else joined(text)
        return document_language(text, input_format), text
    seen, start = [], ""
    for piece in text:
        seen.append(piece)
        start += piece
        in_tag = start.rfind("<") > start.rfind(">") and not start.endswith("\n")
        shown = _shown(start, format_of_text(start, input_format))
        is_enough = _FIRST_CLAUSE.search(shown) or (shown.strip() and not piece)
        if (is_enough and not in_tag) or len(start) > _LONGEST_WAIT:
            break
    return document_language(start, input_format), itertools.chain(seen, text)


def _shown(text: str, input_format: str) -> str:
    """The start of the text without its markup."""
    if input_format == "text":
        return text
    shown = ""
    for flow in flows(reader_for(input_format, ReaderSettings().for_trial(), text), text):
        if len(shown := shown + flow.text) > _ENOUGH_CHARACTERS:
            break
    return shown
