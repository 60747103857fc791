"""What SSML's elements mean: a flow of text, with `Notes` on how to say it."""

import math
import re
from dataclasses import replace

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.documents.line_wrapping import BREAK, LineFlow
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.limits import (
    MAX_FIT_SECONDS,
    PITCH_RANGE,
    RATE_RANGE,
    VOLUME_RANGE,
    WIDTH_RANGE,
)
from morae.frontend.normalization.cleaning import PARAGRAPH, clean
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.registry import closest_language, lacks_extra, languages
from morae.frontend.ssml import say_as, speakers, values
from morae.frontend.ssml.events import Tag
from morae.frontend.ssml.flow import Flow
from morae.frontend.ssml.notes import Notes, Stretch, Style
from morae.frontend.ssml.phonemes import alphabet_named
from morae.utterance import Delivery

_NAMESPACE = "http://www.w3.org/2001/10/synthesis"
_ATTRIBUTES = {
    "speak": ("version",),
    "p": (),
    "s": (),
    "lang": ("onlangfailure",),
    "break": ("time", "strength"),
    "mark": ("name",),
    "bookmark": ("mark",),
    "voice": ("name", "gender", "language", "languages", "variant", "age", "required", "ordering"),
    "w": (),
    "token": (),
    "prosody": ("rate", "pitch", "volume", "duration", "range", "contour"),
    "emphasis": ("level",),
    "say-as": ("interpret-as", "format", "detail"),
    "sub": ("alias",),
    "phoneme": ("ph", "alphabet", "type"),
}
_REQUIRED = {
    "lang": "xml:lang",
    "mark": "name",
    "bookmark": "mark",
    "say-as": "interpret-as",
    "sub": "alias",
    "phoneme": "ph",
}
TEXT_ONLY = ("say-as", "sub", "phoneme")
_NEVER_SPOKEN = ("metadata", "desc")
_ENDINGS = {"speak": PARAGRAPH, "p": PARAGRAPH, "s": BREAK}
_LONGEST_CONTENT = 300
_CENSORED_SECONDS = 0.4
_MOST_WARNINGS = 12


class Interpreter:
    """Is given tags and text in order, properly nested. It writes to `flow` and to its `notes`."""

    def __init__(self, flow: Flow | LineFlow, settings: ReaderSettings) -> None:
        self.notes = Notes()
        self._flow, self._settings = flow, settings
        self._open: list[tuple[Tag, Style]] = []
        self._content: Mapped | None = None
        """What an open `say-as`, `sub` or `phoneme` holds so far."""
        self._unspoken_depth = 0
        self._prefixes: set[str] = set()
        self._warned: set[str] = set()
        self._for_azure = False

    def text(self, text: Mapped) -> None:
        if self._content is not None:
            self._content.extend(text)
        elif not self._unspoken_depth:
            self._flow.add(text)

    def emphasise(self, place: int, starts: bool) -> None:
        """Start or end an emphasis that, unlike SSML's own, may lie inside a word."""
        if starts:
            tag = Tag("emphasis", {}, place, 0)
            self._open.append((tag, self._emphasised(values.ITALICS)))
        else:
            self._open.pop()
        self.notes.styles.append((place, self._style))

    def tag(self, tag: Tag) -> None:
        """Take a start or end tag. A bad attribute raises `MoraeError`."""
        self._prefixes |= {
            key[6:] for key, value in (tag.attributes or {}).items() if value == _NAMESPACE
        }
        prefix, _, name = tag.name.rpartition(":")
        tag = replace(tag, name=name) if prefix in self._prefixes else tag
        before = self._style
        try:
            if self._unspoken_depth:
                self._unspoken_depth += -1 if tag.attributes is None else 1
            elif tag.attributes is None:
                self._end(self._open[-1][0], tag.place)
                self._open.pop()
            elif tag.name in _NEVER_SPOKEN:
                self._warn(f"<{tag.name}> is not for speaking and was skipped")
                self._unspoken_depth = 1
            else:
                self._open.append((tag, self._start(tag, tag.attributes)))
        except ValueError as error:
            raise MoraeError(f"SSML line {tag.line}: <{tag.name}>: {error}") from error
        if self._style != before:
            self.notes.styles.append((tag.place, self._style))
        ending = _ENDINGS.get(tag.name) or BREAK * (
            (self._style.lang, self._style.voice) != (before.lang, before.voice)
        )
        if ending:
            self._flow.end(ending, tag.place)
        else:
            self._flow.part(tag.place, firmly=tag.name == "break")

    @property
    def _style(self) -> Style:
        return self._open[-1][1] if self._open else Style()

    def _start(self, tag: Tag, attributes: dict[str, str]) -> Style:
        self._check(tag.name, attributes)
        self._for_azure = self._for_azure or _is_for_azure(attributes)
        style = self._style
        if tag.name == "voice":
            return self._voice(attributes, style)
        if lang := self._language(attributes.get("xml:lang", "")):
            is_root = tag.name == "speak"
            style = replace(style, document_lang=lang) if is_root else replace(style, lang=lang)
        if tag.name == "s":
            return replace(style, in_sentence=True)
        if tag.name == "prosody":
            return replace(style, delivery=self._prosody(attributes, style, tag.place))
        if tag.name == "emphasis":
            emphasised = self._emphasised(values.emphasis(attributes.get("level", "moderate")))
            return replace(style, delivery=emphasised.delivery)
        if tag.name == "break":
            self.notes.points.append((tag.place, values.break_seconds(attributes)))
        elif tag.name in ("mark", "bookmark"):
            self.notes.points.append((tag.place, attributes[_REQUIRED[tag.name]]))
        elif tag.name in TEXT_ONLY:
            self._content = Mapped()
        return style

    def _emphasised(self, change: Delivery) -> Style:
        delivery = values.emphasised(self._style.delivery, change)
        return replace(self._style, delivery=_within_limits(delivery))

    def _voice(self, attributes: dict[str, str], style: Style) -> Style:
        installed, name = self._settings.speakers(), attributes.get("name", "")
        gender = attributes.get("gender", "").strip().lower()
        tags = [attributes.get(key, "") for key in ("xml:lang", "language", "languages")]
        lang = self._language(
            re.split("[ :]", next(filter(None, tags), speakers.locale_of(name)))[0]
        )
        speaker = speakers.named(installed, name)
        if speaker is None:
            if lang or gender:
                speaker = speakers.described(installed, lang or style.document_lang, gender)
            if name or (gender and not speaker):
                wanted = f"voice {name[:60]!r}" if name else f"{gender[:20]} voice of that language"
                self._warn(f"there is no {wanted}, so another speaks; 'tts voices' lists them")
        if speaker is None:
            return replace(style, document_lang=lang or style.document_lang)
        return replace(style, voice=speaker, lang=None, document_lang=speaker.lang)

    def _check(self, name: str, attributes: dict[str, str]) -> None:
        if self._content is not None:
            raise ValueError(f"<{self._open[-1][0].name}> may hold only text; move this outside")
        if name not in _ATTRIBUTES:
            self._warn(f"<{name}> is not supported; its text is spoken as usual")
            return
        if name in _REQUIRED and _REQUIRED[name] not in attributes:
            raise ValueError(f"it needs the attribute {_REQUIRED[name]}; add it")
        for key in attributes:
            if key not in _ATTRIBUTES[name] and not key.startswith(("xml", "xsi:")):
                self._warn(f"the attribute {key} of <{name}> is not supported and was ignored")

    def _end(self, opening: Tag, place: int) -> None:
        if self._content is None:
            return
        content, self._content = self._content.strip(), None
        attributes = opening.attributes or {}
        start, end = (content.starts[0], content.ends[-1]) if content else (opening.place, place)
        override, alphabet = Override(start, end), None
        if opening.name == "sub":
            content = Mapped.standing_for(attributes["alias"], start, end)
        elif opening.name == "phoneme":
            if (name := attributes.get("alphabet")) and not (alphabet := alphabet_named(name)):
                self._warn(f"the alphabet {name[:40]!r} is not known; its text is spoken as usual")
                self._flow.add(content)
                return
            if not (reading := attributes["ph"].strip()):
                raise ValueError("ph is empty; give the pronunciation")
            override = replace(override, reading=reading)
            if not re.search(r"\w", clean(content.text)):
                content = Mapped.standing_for("x", start, end)
            if max(len(content), len(reading) // 4) > _LONGEST_CONTENT // 3:
                raise ValueError("it is too long; use one for each word or phrase")
        elif (kind := attributes["interpret-as"]) in say_as.CENSORED:
            self._warn(f"the text of interpret-as={kind!r} is left out for a pause")
            self.notes.points.append((opening.place, _CENSORED_SECONDS))
            return
        elif found := say_as.interpreted(content, kind, attributes.get("format", "")):
            content = found.text
            override = replace(override, say_as=found.say_as, format=found.date_order)
            if len(content) > _LONGEST_CONTENT:
                raise ValueError(f"it holds over {_LONGEST_CONTENT} characters; use several")
        else:
            self._warn(f"interpret-as={kind[:40]!r} is not supported; its text is spoken as usual")
        self.notes.stretches.append(Stretch(override, alphabet, opening.line))
        self._flow.add(content)

    def _prosody(self, attributes: dict[str, str], style: Style, place: int) -> Delivery:
        asked = style.delivery
        usual_hz = style.voice.pitch_hz if style.voice else self._settings.pitch_hz
        if "rate" in attributes:
            asked = replace(
                asked, rate=values.rate(attributes["rate"], asked.rate, self._for_azure)
            )
        if "volume" in attributes:
            volume = values.volume(attributes["volume"], asked.volume, self._for_azure)
            asked = replace(asked, volume=volume)
        if "duration" in attributes:
            seconds = values.seconds("duration", attributes["duration"], MAX_FIT_SECONDS)
            if asked.slot:
                self._warn("a duration inside another duration was ignored")
            asked = replace(asked, slot=asked.slot or (place, seconds))
        if "pitch" in attributes:
            asked = replace(asked, pitch=values.pitch(attributes["pitch"], asked.pitch, usual_hz))
        if "range" in attributes:
            asked = replace(asked, range=values.width(attributes["range"], asked.range, usual_hz))
        if attributes.get("contour", "").strip():
            targets, is_absolute = values.contour(attributes["contour"], asked.pitch, usual_hz)
            if targets:
                width = 0.0 if is_absolute else asked.range
                asked = replace(asked, contour=(place, tuple(targets)), pitch=0.0, range=width)
        if (allowed := _within_limits(asked)) != asked:
            self._warn(
                "<prosody> was limited to rate {:.0%} to {:.0%}, pitch {:+g}st to {:+g}st, "
                "volume {:+g}dB to {:+g}dB, range {:.0%} to {:.0%}".format(
                    *RATE_RANGE, *PITCH_RANGE, *VOLUME_RANGE, *WIDTH_RANGE
                )
            )
        return allowed

    def _language(self, code: str) -> str | None:
        if not code.strip():
            return None
        known = [self._settings.lang] if self._settings.lang else []
        lang = closest_language(code, known) or closest_language(code, languages())
        if lang is None:
            voiced = (each.lang for each in self._settings.speakers() if not lacks_extra(each.lang))
            lang = closest_language(code, voiced)
        if lang is None:
            self._warn(f"there is no language {code[:40]!r}; its text is read like the rest")
        return lang

    def _warn(self, message: str) -> None:
        if message not in self._warned and len(self._warned) <= _MOST_WARNINGS:
            self._warned.add(message)
            more = len(self._warned) > _MOST_WARNINGS
            self._settings.warn(f"SSML: {'more markup was not followed' if more else message}")


def _is_for_azure(attributes: dict[str, str]) -> bool:
    """Whether a tag declares Azure's namespace or names one of its voices."""
    return "xmlns:mstts" in attributes or attributes.get("name", "").endswith("Neural")


def _within_limits(delivery: Delivery) -> Delivery:
    def held(value: float, limits: tuple[float, float]) -> float:
        return min(max(value, limits[0]), limits[1])

    silent = delivery.volume == -math.inf
    contour = delivery.contour
    return replace(
        delivery,
        rate=held(delivery.rate, RATE_RANGE),
        pitch=held(delivery.pitch, PITCH_RANGE),
        volume=delivery.volume if silent else held(delivery.volume, VOLUME_RANGE),
        range=held(delivery.range, WIDTH_RANGE),
        contour=contour and (contour[0], tuple((t, held(st, PITCH_RANGE)) for t, st in contour[1])),
    )
