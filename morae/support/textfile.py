"""Bytes to text."""

import codecs
from collections.abc import Iterable, Iterator
from pathlib import Path

from morae.errors import MoraeError

_BYTE_ORDER_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\f\r"))
# Files said to be in one of these are nearly always in its superset.
_SUPERSETS = {"shift_jis": "cp932", "big5": "cp950", "gb2312": "gb18030", "gbk": "gb18030"}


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
    """Without `encoding`, chardet tells it from the content, and `lang` settles a doubt."""
    if encoding is None and _is_plain_utf8(data):
        encoding = "utf-8"  # chardet would say so too, but takes longer to load than a voice
    elif encoding is None or data.startswith(_BYTE_ORDER_MARKS):
        import chardet

        found = chardet.detect_all(
            data,
            encoding_era=chardet.EncodingEra.MODERN_WEB | chardet.EncodingEra.LEGACY_ISO,
            max_bytes=len(data) + 1,
            prefer_superset=True,
        )
        # English has too few letters beyond ASCII to speak for any encoding.
        encoding = max(found, key=lambda each: each["language"] == lang != "en")["encoding"]
        if encoding is None:
            raise MoraeError(f"{name} is not text; if it is, give its encoding with --encoding")
    return "".join(decode_stream([data], encoding, name))


def _is_plain_utf8(data: bytes) -> bool:
    """Control characters may mean UTF-16, ISO 2022, or no text at all."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return len(data.translate(None, _CONTROLS)) == len(data)


def decode_stream(
    chunks: Iterable[bytes], encoding: str | None = None, name: str = ""
) -> Iterator[str]:
    """Decode chunks as they come, as UTF-8 unless told. An empty chunk gives an empty string."""
    encoding = "utf-8" if encoding is None else encoding
    decoder, lines = codecs.getincrementaldecoder(_codec(encoding))(), 1
    started = False
    try:
        for chunk in chunks:
            text = decoder.decode(chunk)
            if (text := text if started else text.lstrip("\ufeff")) or not chunk:
                yield text
            started, lines = started or bool(text), lines + text.count("\n")
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            lines += error.object[: error.start].count(b"\n")
        raise MoraeError(
            f"{name}, line {lines}: not valid {encoding}; "
            "mend the text, or give its encoding with --encoding"
        ) from error


def _codec(encoding: str) -> str:
    try:
        b"text".decode(encoding, "ignore")
    except (LookupError, ValueError) as error:
        raise MoraeError(
            f"unknown encoding '{encoding}'; give --encoding a name such as utf-8, utf-16, "
            "windows-1252, gb18030, big5, shift-jis or windows-1256"
        ) from error
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)
