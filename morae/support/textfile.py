"""Bytes to text. An encoding is chosen only on clear evidence; a doubt is an error."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from morae.errors import MoraeError

_SAMPLE_BYTES = 4096
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_WIDE = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# Files said to be in one of these are nearly always in its superset.
_SUPERSETS = {"shift_jis": "cp932", "big5": "cp950", "gb2312": "gb18030", "gbk": "gb18030"}
_FAMILIAR_NAMES = {"cp932": "shift-jis", "cp950": "big5"}
_DOCUMENTS = {b"%PDF-": "a PDF", b"{\\rtf": "an RTF", b"PK\x03\x04": "a Word, EPUB or ZIP"}
# Bell, backspace, end-of-file and escape do turn up in text.
_CONTROL = re.compile(rb"[\x00-\x06\x0e-\x19\x1c-\x1f]")


def read_text(path: Path, encoding: str | None = None, lang: str | None = None) -> str:
    """A file's text, without its byte-order mark and with its line ends as they are."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise MoraeError(f"cannot read {path}: {error.strerror}; check the path") from error
    return decode(data, encoding, lang, str(path))


def decode(
    data: bytes, encoding: str | None = None, lang: str | None = None, name: str = "the text"
) -> str:
    """A byte-order mark decides, then `encoding`, then the content, where `lang` breaks ties."""
    encoding = _stated(data, encoding) or _detect(data, lang, name)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeError as error:
        raise _invalid(name, encoding, error) from error


def decode_stream(
    chunks: Iterable[bytes], encoding: str | None = None, lang: str | None = None, name: str = ""
) -> Iterator[str]:
    """Decode chunks as they come, holding them back only while their encoding is in doubt.

    An empty chunk is passed on as an empty string.
    """
    chunks, held, chosen = iter(chunks), b"", None
    for chunk in chunks:
        held += chunk
        if not held:
            yield ""
        elif len(held) >= 4 or held.endswith((b"\n", b".", b"!", b"?")):
            chosen = _stated(held, encoding) or _detect_so_far(held, lang, name)
            if chosen not in (None, "ascii", "windows-1252"):
                break
            if chosen:  # what follows may yet be in an encoding that these are part of
                yield decode(held, chosen, name=name)
                held = b""
    else:
        yield decode(held, encoding, lang, name)
        return
    assert chosen
    decoder = codecs.getincrementaldecoder(chosen)()
    try:
        yield decoder.decode(held).lstrip("\ufeff")
        yield from map(decoder.decode, chunks)
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise MoraeError(
            f"{name} is not all {chosen}; give its encoding with --encoding"
        ) from error


def _stated(data: bytes, encoding: str | None) -> str | None:
    if encoding is not None:
        try:
            b"text".decode(encoding, "ignore")
        except (LookupError, ValueError) as error:
            raise MoraeError(
                f"unknown encoding '{encoding}'; give --encoding a name such as utf-8, utf-16, "
                "windows-1252, gb18030, big5, shift-jis or windows-1256"
            ) from error
        encoding = codecs.lookup(encoding).name
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    if encoding in ("utf-16", "utf-32"):
        return _wide(data) or f"{encoding}-le"
    return encoding and _SUPERSETS.get(encoding, encoding)


def _detect(data: bytes, lang: str | None, name: str) -> str:
    for signature, kind in _DOCUMENTS.items():
        if data.startswith(signature):
            raise MoraeError(f"{name} is {kind} file; save it as plain text")
    if _CONTROL.search(data):
        if wide := _wide(data):
            return wide
        # Padding at the end, or a stray control character, does not make a file binary.
        body = data.rstrip(b"\0")[: 16 * _SAMPLE_BYTES]
        if not body or b"\0" in body or len(_CONTROL.findall(body)) > len(body) / 40:
            raise MoraeError(f"{name} is not text; if it is, give its encoding with --encoding")
    if data.isascii():
        return "iso2022_jp" if b"\x1b$B" in data else "ascii"
    try:
        data.decode()
    except UnicodeError as error:
        text = data.decode(errors="replace")
        faults = text.count("\ufffd")
        sound = len(text) - len(text.encode("ascii", "ignore")) - faults
        if sound > 3 * faults:
            raise _invalid(name, "utf-8", error) from error
        return _legacy(data, lang, name)
    return "utf-8"


def _detect_so_far(data: bytes, lang: str | None, name: str) -> str | None:
    """As `_detect`, for data that may stop inside a character; None if more must be seen."""
    with suppress(UnicodeError):
        text = codecs.getincrementaldecoder("utf-8")().decode(data)
        if not data.isascii() and not _CONTROL.search(data):
            return None if text.isascii() else "utf-8"
    whole = data if _CONTROL.search(data) or data.isascii() else data[: data.rfind(b"\n") + 1]
    if len(data) > _SAMPLE_BYTES and whole.isascii():
        whole = data
    elif whole.isascii() and whole != data:
        return None
    # A long line may be cut inside a character, so one of its endings must do.
    for cut in range(4 if len(data) > _SAMPLE_BYTES else 1):
        with suppress(MoraeError):
            return _detect(whole[: len(whole) - cut], lang, name)
    return _detect(whole, lang, name) if len(data) > _SAMPLE_BYTES else None


def _wide(data: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark, if the data reads well as such."""
    from morae.support.charsets import cost

    costs = {}
    for encoding in _WIDE:
        with suppress(UnicodeError):
            text = codecs.getincrementaldecoder(encoding)().decode(data[:_SAMPLE_BYTES])
            if text and not _CONTROL.search(text.rstrip("\0").encode() or b"\0"):
                costs[encoding] = cost(text, encoding) / len(text)
    best = min(costs, key=costs.__getitem__, default=None)
    return best if best and costs[best] < 12.5 else None


def _legacy(data: bytes, lang: str | None, name: str) -> str:
    from morae.support.charsets import LEGACY, plausible, unrecognised_encoding_of

    if declared := re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", data):
        return _stated(data, declared[1].decode()) or "utf-8"
    lang = lang and lang.partition("-")[0]
    if usual := unrecognised_encoding_of(lang):
        raise MoraeError(
            f"{name} is not UTF-8; give its encoding with --encoding (perhaps {usual}), "
            "or save it as UTF-8"
        )
    if len(data) <= _SAMPLE_BYTES:
        sample, encodings = data, [*LEGACY, *_WIDE[:2]]
    else:
        # No byte below "0" is ever part of a longer character.
        runs = (match[0] for match in re.finditer(rb"[0-\xff]+", data) if not match[0].isascii())
        sample, encodings = b" ".join(islice(runs, 1000)), list(LEGACY)
    choices = plausible(sample, encodings, lang)
    if len(choices) == 1 and choices[0]:
        return choices[0]
    names = [_FAMILIAR_NAMES.get(choice, choice) for choice in choices if choice]
    doubt = f"could be {' or '.join(names)}" if names else "is in no encoding that can be told"
    raise MoraeError(
        f"{name} is not UTF-8 and {doubt}; give its encoding with --encoding, or save it as UTF-8"
    )


def _invalid(name: str, encoding: str, error: UnicodeError) -> MoraeError:
    place = name
    if isinstance(error, UnicodeDecodeError):
        before = error.object[: error.start].decode(encoding, "replace")
        place += f", line {len(f'{before}.'.splitlines())}"
    return MoraeError(
        f"{place}: not valid {_FAMILIAR_NAMES.get(encoding, encoding)}; "
        "mend the text, or give its encoding with --encoding"
    )
