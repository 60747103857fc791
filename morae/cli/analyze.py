"""`tts analyze`: how a text will be read."""

import io
import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from typing import Any

import click

from morae.cli.source import Text, TextFlags, read_lines, text_options
from morae.errors import MoraeError
from morae.frontend.documents.contents import Chapter
from morae.frontend.documents.line_wrapping import columns
from morae.frontend.documents.main_language import document_language
from morae.frontend.documents.settings import ReaderSettings, Speaker
from morae.frontend.normalization.unspoken import NothingToSpeakError, UnreadableTextError, warn
from morae.frontend.pipeline import read_utterances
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
@click.option("--list-chapters", is_flag=True, help="List the chapters with their lengths.")
@click.option(
    "--guessed",
    is_flag=True,
    help="List the words whose readings were guessed, as a lexicon to correct and give back.",
)
def command(
    read_code: bool, as_json: bool, list_chapters: bool, guessed: bool, **arguments: Any
) -> None:
    """Show how a text will be read: its words, their readings and their phones.

    The text is TEXT, a file, or standard input.

    \b
    Examples:
      tts analyze 'It costs $2.'
      tts analyze --lang ja "東京"
      tts analyze -f sentences.txt --lines --json
      tts analyze -f novel.epub --list-chapters
      tts analyze -f novel.epub --guessed > words.yaml
      echo "Restart nginx." | tts analyze --lexicon words.yaml
    """
    flags = TextFlags(**arguments)
    if list_chapters and (guessed or flags.lines):
        raise click.UsageError("Give --list-chapters without --guessed and --lines.")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8" if as_json or guessed else None, errors="replace")
    text = flags.read()
    if list_chapters:
        _list_chapters(text.whole().document.chapters, flags.chapters, as_json)
        return
    readings = _readings(flags, text, read_code)
    if guessed:
        _list_guesses((each for utterances, _ in readings for each in utterances), as_json)
        return
    for utterances, lang in readings:
        _show(utterances, lang, as_json)


def _readings(
    flags: TextFlags, text: Text, read_code: bool
) -> Iterator[tuple[Iterable[Utterance], str | None]]:
    """The sentences and the likely language of the text, or of each of its lines."""
    lang, input_format = flags.lang, text.document.input_format
    if flags.lexicon and not lang and isinstance(text.content, str):
        lang = document_language(text.content, input_format)
    read = partial(
        read_utterances,
        lang=flags.lang,
        input_format=input_format,
        lexicon=flags.load_lexicon(lang, text),
        settings=ReaderSettings(read_code, speakers=_built_in_speakers),
    )
    if not flags.lines:
        utterances = read(text.content)
        if (chosen := flags.some_chapters(text)) is not None:
            from morae.frontend.documents.chapters import in_sections

            starts = [chapter.start for chapter in text.document.chapters]
            utterances = (u for _, own in in_sections(utterances, starts, chosen) for u in own)
        yield utterances, flags.lang
        return
    any_spoken = False
    for line in read_lines(text.content, hinted=not flags.lang):
        try:
            sentences = list(read(line.text, hint=line.hint))
        except (NothingToSpeakError, UnreadableTextError) as error:
            warn(f"line {line.number}: {error}")
            sentences = []
        except MoraeError as error:
            raise MoraeError(f"line {line.number}: {error}") from error
        any_spoken = any_spoken or bool(sentences)
        yield sentences, flags.lang or line.hint
    if not any_spoken:
        raise MoraeError(f"no line can be spoken; give words in {built_in_names()}")


def _list_chapters(chapters: Sequence[Chapter], wanted: str | None, as_json: bool) -> None:
    from morae.frontend.documents.chapters import choose_chapters

    def clock(seconds: float) -> str:
        return str(timedelta(seconds=round(seconds)))

    listed = [(i + 1, chapters[i]) for i in sorted(choose_chapters(chapters, wanted or "all"))]
    if as_json:
        rows = [{"number": number} | asdict(chapter) for number, chapter in listed]
        print(json.dumps({"chapters": rows}, ensure_ascii=False))
        return
    spoken = [chapter for _, chapter in listed if wanted or not chapter.left_out]
    for number, chapter in listed:
        note = "  (the publisher's; left out)" * (chapter.left_out and not wanted)
        print(f"{number:3}  {clock(chapter.seconds):>8}  {_printable(chapter.title)}{note}")
    print(f"     {clock(sum(chapter.seconds for chapter in spoken)):>8}  in all, roughly")


def _list_guesses(utterances: Iterable[Utterance], as_json: bool) -> None:
    from morae.frontend.lexicon.guesses import as_lexicon, guessed_words

    guesses = guessed_words(utterances)
    if as_json:
        print(json.dumps({"guessed": [each._asdict() for each in guesses]}, ensure_ascii=False))
    else:
        print(*as_lexicon(guesses), sep="\n")


def _built_in_speakers() -> list[Speaker]:
    from morae.voices.folder import installed_voices

    return [
        Speaker(name, m.language, m.pitch_hz, m.is_male) for name, m in installed_voices().items()
    ]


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
