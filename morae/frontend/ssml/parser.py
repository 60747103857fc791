"""SSML to a flow of cleaned text, with `Notes` on how to say it."""

import math
import re
from dataclasses import replace

from morae.errors import MoraeError
from morae.frontend.analyzer import SAY_AS, Override, analyzer_for
from morae.frontend.documents.line_wrapping import BREAK
from morae.frontend.limits import MAX_FIT_SECONDS, PITCH_RANGE, RATE_RANGE, VOLUME_RANGE
from morae.frontend.normalization.cleaning import PARAGRAPH, clean
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.normalization.unspoken import warn
from morae.frontend.scripts import LANGUAGES
from morae.frontend.ssml import values
from morae.frontend.ssml.events import Events, Tag
from morae.frontend.ssml.flow import Flow
from morae.frontend.ssml.notes import Notes, Stretch, Style
from morae.utterance import Delivery

_NAMESPACE = "http://www.w3.org/2001/10/synthesis"
_ATTRIBUTES = {
    "speak": ("version",),
    "p": (),
    "s": (),
    "lang": ("onlangfailure",),
    "break": ("time", "strength"),
    "mark": ("name",),
    "prosody": ("rate", "pitch", "volume", "duration"),
    "emphasis": ("level",),
    "say-as": ("interpret-as", "format", "detail"),
    "sub": ("alias",),
    "phoneme": ("ph", "alphabet", "type"),
}
_REQUIRED = {
    "lang": "xml:lang",
    "mark": "name",
    "say-as": "interpret-as",
    "sub": "alias",
    "phoneme": "ph",
}
_TEXT_ONLY = ("say-as", "sub", "phoneme")
_NEVER_SPOKEN = ("metadata", "desc")
_ENDINGS = {"speak": PARAGRAPH, "p": PARAGRAPH, "s": BREAK}
_SAY_AS_SYNONYMS = {"spell-out": "characters", "verbatim": "characters", "number": "cardinal"}
_ALPHABETS = ("ipa", "arpabet", "cmu-arpabet", "pinyin", "kana", "katakana", "arabic")
_LANGUAGE_SYNONYMS = {"cmn": "zh", "arb": "ar"}
_LONGEST_CONTENT = 300
_MOST_WARNINGS = 12


class Parser:
    def __init__(self, pitch_hz: float, quiet: bool = False) -> None:
        self.notes = Notes()
        self.flow = Flow()
        self._pitch_hz = pitch_hz
        self._events = Events()
        self._open: list[tuple[Tag, Style]] = []
        self._content: Mapped | None = None
        """What an open `say-as`, `sub` or `phoneme` holds so far."""
        self._unspoken_depth = 0
        self._prefixes: set[str] = set()
        self._warned: set[str] = set()
        self._quiet = quiet

    def check(self, text: str) -> None:
        """Find the faults in a whole document, so that none stops it half spoken."""
        trial = Parser(self._pitch_hz, quiet=True)
        for start in range(0, len(text) + 1, step := 4096):
            trial.feed(text[start : start + step], final=start + step > len(text))
            trial.notes = Notes()

    def feed(self, text: str, final: bool) -> Mapped:
        for event in self._events.feed(text, final):
            if isinstance(event, Tag):
                self._tag(event)
            elif self._content is not None:
                self._content.extend(event)
            elif not self._unspoken_depth:
                self.flow.add(event)
        return self.flow.take()

    def _tag(self, tag: Tag) -> None:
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
        ending = _ENDINGS.get(tag.name) or BREAK * (self._style.lang != before.lang)
        if ending:
            self.flow.end(ending, tag.place)
        else:
            self.flow.part(tag.place, firmly=tag.name == "break")

    @property
    def _style(self) -> Style:
        return self._open[-1][1] if self._open else Style()

    def _start(self, tag: Tag, attributes: dict[str, str]) -> Style:
        self._check(tag.name, attributes)
        style = self._style
        if lang := self._language(attributes.get("xml:lang", "")):
            is_root = tag.name == "speak"
            style = replace(style, document_lang=lang) if is_root else replace(style, lang=lang)
        if tag.name == "s":
            return replace(style, in_sentence=True)
        if tag.name == "prosody":
            return replace(style, delivery=self._prosody(attributes, style.delivery, tag.place))
        if tag.name == "emphasis":
            delivery = values.emphasised(attributes.get("level", "moderate"), style.delivery)
            return replace(style, delivery=_within_limits(delivery))
        if tag.name == "break":
            self.notes.points.append((tag.place, values.break_seconds(attributes)))
        elif tag.name == "mark":
            self.notes.points.append((tag.place, attributes["name"]))
        elif tag.name in _TEXT_ONLY:
            self._content = Mapped()
        return style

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
            alphabet = _alphabet(attributes.get("alphabet"))
            if not (reading := attributes["ph"].strip()):
                raise ValueError("ph is empty; give the pronunciation")
            override = replace(override, reading=reading)
            if not re.search(r"\w", clean(content.text)):
                content = Mapped.standing_for("x", start, end)
            if max(len(content), len(reading) // 4) > _LONGEST_CONTENT // 3:
                raise ValueError("it is too long; use one for each word or phrase")
        elif (kind := attributes["interpret-as"]) in (*SAY_AS, *_SAY_AS_SYNONYMS):
            say_as = _SAY_AS_SYNONYMS.get(kind, kind)
            override = replace(override, say_as=say_as, format=attributes.get("format"))
            if len(content) > _LONGEST_CONTENT:
                raise ValueError(f"it holds over {_LONGEST_CONTENT} characters; use several")
        else:
            self._warn(f"interpret-as={kind[:40]!r} is not supported; its text is spoken as usual")
        self.notes.stretches.append(Stretch(override, alphabet, opening.line))
        self.flow.add(content)

    def _prosody(self, attributes: dict[str, str], current: Delivery, place: int) -> Delivery:
        rate, pitch, volume, slot = current.rate, current.pitch, current.volume, current.slot
        if "rate" in attributes:
            rate = values.rate(attributes["rate"], rate)
        if "pitch" in attributes:
            pitch = values.pitch(attributes["pitch"], pitch, self._pitch_hz)
        if "volume" in attributes:
            volume = values.volume(attributes["volume"], volume)
        if "duration" in attributes:
            seconds = values.seconds("duration", attributes["duration"], MAX_FIT_SECONDS)
            if slot:
                self._warn("a duration inside another duration was ignored")
            slot = slot or (place, seconds)
        asked = Delivery(rate, pitch, volume, slot)
        if (allowed := _within_limits(asked)) != asked:
            self._warn(
                "<prosody> was limited to rate {:.0%} to {:.0%}, pitch {:+g}st to {:+g}st, "
                "volume {:+g}dB to {:+g}dB".format(*RATE_RANGE, *PITCH_RANGE, *VOLUME_RANGE)
            )
        return allowed

    def _language(self, code: str) -> str | None:
        lang = re.split("[-_]", code.strip().lower())[0]
        lang = _LANGUAGE_SYNONYMS.get(lang, lang)
        try:
            return lang if not lang or lang in LANGUAGES else analyzer_for(lang).lang
        except MoraeError:
            self._warn(f"there is no language {code[:40]!r}; its text is read like the rest")
            return None

    def _warn(self, message: str) -> None:
        if not self._quiet and message not in self._warned and len(self._warned) <= _MOST_WARNINGS:
            self._warned.add(message)
            more = len(self._warned) > _MOST_WARNINGS
            warn(f"SSML: {'more markup was not followed' if more else message}")


def _alphabet(name: str | None) -> str | None:
    if name is not None and (name := name.lower().removeprefix("x-")) not in _ALPHABETS:
        raise ValueError(f"alphabet cannot be {name[:40]!r}; use ipa, or leave it out")
    return name


def _within_limits(delivery: Delivery) -> Delivery:
    def held(value: float, limits: tuple[float, float]) -> float:
        return min(max(value, limits[0]), limits[1])

    silent = delivery.volume == -math.inf
    return Delivery(
        held(delivery.rate, RATE_RANGE),
        held(delivery.pitch, PITCH_RANGE),
        delivery.volume if silent else held(delivery.volume, VOLUME_RANGE),
        delivery.slot,
    )
