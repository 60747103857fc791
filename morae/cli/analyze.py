"""`tts analyze`: how a text will be read."""

import io
import json
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import click

from morae.cli.source import check_has_lines, read_lines, read_source, text_options
from morae.errors import MoraeError
from morae.frontend.documents.line_wrapping import columns
from morae.frontend.documents.reading import read_utterances
from morae.frontend.documents.settings import ReaderSettings, Speaker
from morae.frontend.lexicon import Lexicon
from morae.frontend.normalization.unspoken import NothingToSpeakError, warn
from morae.frontend.registry import DEFAULT_LANGUAGE, built_in_names
from morae.frontend.scripts import ARABIC, scripts_of
from morae.frontend.written import written_words
from morae.utterance import Boundary, Utterance, Word

_WIDEST_COLUMN = 36
_BOUNDARIES = {Boundary.PHRASE: "phrase ends", Boundary.PAUSE: "pause"}


@click.command("analyze", short_help="Show how a text will be read.")
@text_options
@click.option(
    "--json", "as_json", is_flag=True, help="Print JSON; with --lines, one object a line."
)
def command(
    text: str | None,
    file: Path | None,
    encoding: str | None,
    lang: str | None,
    input_format: str,
    read_code: bool,
    ssml: bool,
    lexicon: Path | None,
    lines: bool,
    as_json: bool,
) -> None:
    """Show how a text will be read: its words, their readings and their phones.

    The text is TEXT, a file, or standard input.

    \b
    Examples:
      tts analyze 'It costs $2.'
      tts analyze --lang ja "東京"
      tts analyze -f sentences.txt --lines --json
      echo "Restart nginx." | tts analyze --lexicon words.yaml
    """
    entries = Lexicon.load(lexicon, lang, encoding) if lexicon else None
    if ssml and input_format not in ("auto", "ssml"):
        raise click.UsageError("Give either --ssml or --input-format, not both.")
    document, source = read_source(text, file, encoding, lang, "ssml" if ssml else input_format)
    settings = ReaderSettings(read_code, speakers=_built_in_speakers)
    read = partial(
        read_utterances,
        lang=lang,
        input_format=document.input_format,
        lexicon=entries,
        settings=settings,
    )
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8" if as_json else None, errors="replace")
    if not lines:
        _show(read(source), lang, as_json)
        return
    check_has_lines(document)
    any_spoken = False
    for line in read_lines(source):
        try:
            utterances = list(read(line.text, hint=line.hint))
        except NothingToSpeakError as error:
            warn(f"line {line.number}: {error}")
            utterances = []
        except MoraeError as error:
            raise MoraeError(f"line {line.number}: {error}") from error
        any_spoken = any_spoken or bool(utterances)
        _show(utterances, lang or line.hint, as_json)
    if not any_spoken:
        raise MoraeError(f"no line can be spoken; give words in {built_in_names()}")


def _built_in_speakers() -> list[Speaker]:
    from morae.voices.folder import built_in_voices, find_voice, read_manifest

    manifests = {name: read_manifest(find_voice(name)) for name in built_in_voices()}
    return [Speaker(name, each.language, each.pitch_hz) for name, each in manifests.items()]


def _show(utterances: Iterable[Utterance], lang: str | None, as_json: bool) -> None:
    if as_json:
        print(json.dumps(_described(utterances, lang), ensure_ascii=False), flush=True)
        return
    for utterance in utterances:
        if utterance.words:
            print(_table(utterance), end="\n\n", flush=True)


def _described(utterances: Iterable[Utterance], lang: str | None) -> dict[str, Any]:
    words = []
    for utterance in utterances:
        for word in written_words(utterance):
            entry = {
                "text": word.text,
                "start": word.start,
                "end": word.end,
                "spoken": word.spoken,
                "reading": word.reading,
                "phones": [phone.symbol for phone in word.phones],
                "lang": utterance.lang,
            }
            words.append(entry if word.accent is None else entry | {"accent": word.accent})
    counts = Counter(str(entry["lang"]) for entry in words)
    if lang not in counts:
        lang = max(counts, key=counts.__getitem__, default=lang or DEFAULT_LANGUAGE)
    for entry in words:
        if entry["lang"] == lang:
            del entry["lang"]
    return {"lang": lang, "words": words}


def _table(utterance: Utterance) -> str:
    """One sentence, with a row for each word that is spoken."""
    rows = [["text", "spoken", "reading", "accent", "phones", "then"]]
    for written in written_words(utterance):
        for index in written.indices:
            word = utterance.words[index]
            rows.append(
                [
                    _printable(word.text) if index == written.indices[0] else "",
                    _printable(word.spoken),
                    word.reading,
                    "" if word.accent is None else str(word.accent),
                    " ".join(phone.symbol for phone in word.phones),
                    _what_follows(word, last=index == len(utterance.words) - 1),
                ]
            )
    if all(row[2] == row[4] for row in rows[1:]):
        rows = [row[:2] + row[3:] for row in rows]
    shown = [column for column in zip(*rows, strict=True) if any(column[1:])]
    lines = ("  ".join(cells).rstrip() for cells in zip(*map(_padded, shown), strict=True))
    return "\n".join([f"{utterance.lang}, {utterance.kind.replace('-', ' ')}", *lines])


def _what_follows(word: Word, last: bool) -> str:
    if word.pause_after:
        return f"pause {word.pause_after:g} s"
    return "" if last else _BOUNDARIES.get(word.boundary, "")


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _padded(column: Sequence[str]) -> list[str]:
    width = min(max(map(columns, column)), _WIDEST_COLUMN)
    # The left-to-right mark keeps neighbouring Arabic cells from changing places.
    return [
        cell + "\u200e" * (ARABIC in scripts_of(cell)) + " " * (width - columns(cell))
        for cell in column
    ]
