"""Turning what speech-dispatcher asks for into speech."""

import html
import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import partial

from morae.errors import MoraeError
from morae.frontend.limits import VOLUME_RANGE
from morae.frontend.normalization.unspoken import NothingToSpeakError, UnreadableTextError
from morae.server.catalog import Catalog
from morae.support.parallel import collected_warnings
from morae.voices.options import Options
from morae.voices.speech import Speech
from morae.voices.voice import Voice

Settings = Mapping[str, str]
"""The daemon's `name=value` lines. Rate, pitch and volume run from -100 to 100."""

_FASTEST, _SLOWEST = 4.0, 0.4
_MOST_SEMITONES = 8
_TAG = r"<[^<>]*>"
_MARKUP = re.compile(rf"(<(say-as|phoneme|sub)\b.*?(?:</\2>|\Z)|{_TAG})|[^<]+|<", re.S)
_MARK = re.compile(r"<mark\s[^<>]*/>")
_SOME_PUNCTUATION = "#$%&*+/<=>@"
_PROSE_PUNCTUATION = ".,!?'’…。，、！？،؟"
_KEY_WORDS = {"kp": "keypad", "prior": "page up", "next": "page down"}


def speech_for(command: str, text: str, settings: Settings, catalog: Catalog) -> Iterator[Speech]:
    """The sound of a `SPEAK`, `CHAR`, `KEY` or `SOUND_ICON`: its first words, then sentences."""
    name = settings.get("synthesis_voice", "")
    if name not in catalog.manifests:
        name = catalog.default_for(settings.get("language")) or catalog.first
    speak = partial(_sentences, catalog.load(name), settings)
    markup, spoke = markup_for(command, text, settings), False
    try:
        for speech in speak(markup):
            spoke = True
            yield speech
    except MoraeError as error:
        # Someone who cannot see the screen must not be left with silence.
        if spoke:
            raise
        unspeakable = isinstance(error, NothingToSpeakError | UnreadableTextError)
        if second_best := _described(markup) if unspeakable else _only_marks(markup):
            yield from speak(f"<speak>{second_best}</speak>")


def _sentences(voice: Voice, settings: Settings, markup: str) -> Iterator[Speech]:
    def level(name: str, default: int = 0) -> float:
        given = settings.get(name, "")
        return min(max(int(given) if re.fullmatch(r"-?\d+", given) else default, -100), 100) / 100

    rate = _FASTEST ** level("rate") if level("rate") > 0 else _SLOWEST ** -level("rate")
    amplitude = max((level("volume", 100) + 1) / 2, 1e-9)
    volume = max(20 * math.log10(amplitude), VOLUME_RANGE[0])
    options = Options(rate=rate, pitch=_MOST_SEMITONES * level("pitch"), volume=volume, ssml=True)
    # Warnings quote the text, which may be a password, so they must not reach the daemon's log.
    with collected_warnings():
        # The language is stated, since a text that is refused could not be read in any other way.
        script = voice.plan(voice.read(markup, options, voice.lang), options)
        yield from voice.render(script, options, quick_start=True)


def markup_for(command: str, text: str, settings: Settings) -> str:
    """The SSML for a command's text."""
    if command == "SPEAK":
        return _MARKUP.sub(lambda found: found[1] or _prose(found[0], settings), text)
    if command == "CHAR":
        body = _character(text, settings) if text.strip() else "space"
    elif command == "KEY":
        body = " ".join(_key(name, settings) for name in text.split("_") if name)
    else:
        body = html.escape(re.sub("[-_]", " ", text))
    return f"<speak>{body}</speak>"


def _prose(escaped: str, settings: Settings) -> str:
    text, mode = html.unescape(escaped), settings.get("punctuation_mode", "none")
    if settings.get("spelling_mode") == "on":
        return " ".join(_character(each, settings) for each in text if not each.isspace()) + " "

    def named(found: re.Match[str]) -> str:
        sign = found[0]
        if not _is_named(sign, mode):
            return html.escape(sign, quote=False)
        ends_phrase = sign in _PROSE_PUNCTUATION and not text[found.end() :][:1].strip()
        return f" {_character(sign, settings)}{sign if ends_phrase else ' '}"

    return re.sub(r"[^\w\s]|_", named, text)


def _is_named(sign: str, mode: str) -> bool:
    """The daemon names punctuation itself, and asks for none, unless it is set up not to."""
    if mode == "some":
        return sign in _SOME_PUNCTUATION
    wanted = mode == "all" or (mode == "most" and sign not in _PROSE_PUNCTUATION)
    return wanted and unicodedata.category(sign)[0] in "PS"


def _character(text: str, settings: Settings) -> str:
    if len(text) > 1:  # a name, such as "space"
        return html.escape(text)
    spelled = f'<say-as interpret-as="characters">{html.escape(text)}</say-as>'
    capitals = settings.get("cap_let_recogn") if text.isupper() else None
    if capitals == "icon":
        return f'<prosody pitch="+4st">{spelled}</prosody>'
    return f"capital {spelled}" if capitals == "spell" else spelled


def _key(name: str, settings: Settings) -> str:
    """A key such as `a`, `f5`, `num-lock` or `kp--`."""
    words = re.findall(r"f(?=\d)|\w+|.$", name)
    return " ".join(_character(_KEY_WORDS.get(word, word), settings) for word in words)


def _only_marks(markup: str) -> str:
    """Markup that was not well formed, with its marks and text alone."""

    def kept(found: re.Match[str]) -> str:
        if _MARK.fullmatch(found[0]):
            return found[0]
        return " " if len(found[0]) > 1 and found[0][0] == "<" else _escaped_again(found[0])

    return re.sub(f"{_TAG}|[^<]+|<", kept, markup)


def _escaped_again(text: str) -> str:
    return html.escape(re.sub("[\0-\x1f]", " ", html.unescape(text)), quote=False)


def _described(markup: str) -> str:
    """For text that no voice can say: Unicode's name for its one character, or for its script."""
    text = html.unescape(re.sub(_TAG, "", markup)).strip()
    if len(text) == 1:
        return unicodedata.name(text, "").lower()
    name = unicodedata.name(next(filter(str.isalnum, text), " "), "")
    return f"{name.split()[0].lower()} text" if name not in ("", "SPACE") else ""
