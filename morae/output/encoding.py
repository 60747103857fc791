"""Turning samples into the bytes of an audio format, as a stream or as a whole file.

WAV and raw PCM are written here, G.711, FLAC, Vorbis and MP3 by libsndfile, and AAC by ffmpeg.
Opus is written by ffmpeg if there is one, because libsndfile takes several times as long.
"""

import io
import os
import struct
import tempfile
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path
from typing import IO, Any

import numpy as np

from morae.errors import MoraeError
from morae.output.audio_formats import G711, AudioFormat, format_named
from morae.output.ffmpeg import file_argument, has_ffmpeg, run_ffmpeg, through_ffmpeg
from morae.output.resampling import resampled

Tags = Mapping[str, str]
"""Any of "title", "artist", "album" and "track"."""

_BLOCK = 1 << 18  # samples; libvorbis takes stack space in proportion to what it is given at once
_UNKNOWN_SIZE = 0xFFFFFFFF
_WAV_HEADER = struct.Struct("<4sI4s4sIHHIIHH4sI")
_ID3_FRAMES = {"title": b"TIT2", "artist": b"TPE1", "album": b"TALB", "track": b"TRCK"}
_AAC = ("-c:a", "aac", "-aac_coder", "fast")
_FFMPEG_CODECS = {
    "opus": ("-c:a", "libopus", "-compression_level", "3", "-f", "opus"),
    "aac": (*_AAC, "-f", "adts"),
    "m4a": (*_AAC, "-f", "ipod"),
}
_FFMPEG_STREAMING = {
    "opus": ("-page_duration", "100000"),
    "m4a": ("-movflags", "empty_moov+default_base_moof", "-frag_duration", "200000"),
}


def encode(
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    format: str,
    *,
    to_rate: int | None = None,
    bitrate: int | None = None,
) -> Generator[bytes, None, None]:
    """Encode sound as it is made. No block is empty, and no header gives a length.

    `pieces` are mono float samples at `sample_rate`, and are drawn in the caller's thread.
    `format` is a name in `FORMATS`, and `to_rate` is the sample rate to convert to. Both are
    checked at the call. Close the generator to stop early.
    """
    chosen = format_named(format).with_bitrate(bitrate)
    rate = chosen.rate_for(sample_rate, to_rate)
    return _stream(_blocks(pieces, sample_rate, rate, chosen), rate, chosen)


def encode_whole(
    pieces: Iterable[np.ndarray], sample_rate: int, format: str, *, to_rate: int | None = None
) -> bytes:
    """The bytes of a whole file, whose header gives its length. The arguments are `encode`'s."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "speech")
        encode_to_file(path, pieces, sample_rate, format_named(format), to_rate, {})
        return path.read_bytes()


def encode_to_stream(
    file: IO[bytes],
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    format: str = "wav",
    *,
    to_rate: int | None = None,
    bitrate: int | None = None,
) -> None:
    """Send `encode`'s blocks to a pipe or an open file. In a file, WAV gets its true length."""
    if (chosen := format_named(format).with_bitrate(bitrate)).name == "wav" and _rewinds(file):
        rate = chosen.rate_for(sample_rate, to_rate)
        _write_wav(file, _blocks(pieces, sample_rate, rate, chosen), rate)
        return
    with closing(encode(pieces, sample_rate, format, to_rate=to_rate, bitrate=bitrate)) as blocks:
        for block in blocks:
            file.write(block)
            file.flush()


def encode_to_file(
    path: Path,
    pieces: Iterable[np.ndarray],
    sample_rate: int,
    format: AudioFormat,
    to_rate: int | None,
    tags: Tags,
    cover: bytes | None = None,
) -> None:
    """Write `path` in place and in constant memory.

    WAV, AAC and raw formats get no tags, and only MP3 and M4A get the cover, which is a JPEG.
    """
    rate = format.rate_for(sample_rate, to_rate)
    blocks = _blocks(pieces, sample_rate, rate, format)
    if _by_ffmpeg(format):
        with tempfile.TemporaryDirectory() as folder:
            arguments = _ffmpeg_input(rate)
            if format.name == "m4a" and cover:
                (picture := Path(folder, "cover.jpg")).write_bytes(cover)
                arguments += ["-f", "jpeg_pipe", "-i", file_argument(picture), "-map", "0"]
                arguments += ["-map", "1", "-c:v", "copy", "-disposition:v", "attached_pic"]
            arguments += ["-movflags", "faststart"] * (format.name == "m4a")
            arguments += [word for name in tags for word in ("-metadata", f"{name}={tags[name]}")]
            arguments += [*_ffmpeg_codec(format, rate), file_argument(path)]
            run_ffmpeg(arguments, f"writing {format.name}", blocks)
        return
    with path.open("w+b") as file:
        if format.is_raw:
            file.writelines(blocks)
        elif format.name == "wav" and format.coding == "pcm":
            _write_wav(file, blocks, rate)
        else:
            if format.name == "mp3":
                os.write(file.fileno(), _id3(tags, cover))
            has_tags = format.name not in ("mp3", "wav")
            with _libsndfile(file, rate, format, tags if has_tags else {}) as encoder:
                for block in blocks:
                    encoder.buffer_write(block, "int16")


def _stream(
    blocks: Iterator[bytes], rate: int, format: AudioFormat
) -> Generator[bytes, None, None]:
    if format.is_raw:
        yield from blocks
    elif format.name == "wav":
        yield _wav_header(rate, None) + next(blocks, b"")
        yield from blocks
    elif _by_ffmpeg(format):
        arguments = [*_ffmpeg_input(rate), *_ffmpeg_codec(format, rate)]
        arguments += [*_FFMPEG_STREAMING.get(format.name, ()), "-flush_packets", "1", "pipe:1"]
        yield from through_ffmpeg(arguments, f"writing {format.name}", blocks)
    else:
        yield from _libsndfile_stream(blocks, rate, format)


def sample_bytes(samples: np.ndarray, coding: str) -> bytes:
    """Float samples as `pcm` (16-bit) or `f32`, both little-endian, or as `mulaw` or `alaw`."""
    if coding == "f32":
        return samples.clip(-1, 1).astype("<f4").tobytes()
    whole = np.rint(samples.clip(-1, 1) * 32767).astype("<i2")
    return (_g711_table(coding)[whole] if coding in G711 else whole).tobytes()


@cache
def _g711_table(coding: str) -> np.ndarray:
    """The byte for each 16-bit sample. Negative samples count from the end, as indices do."""
    import soundfile

    samples = np.arange(1 << 16).astype(np.int16)
    soundfile.write(coded := io.BytesIO(), samples, 8000, G711[coding], format="raw")
    return np.frombuffer(coded.getvalue(), np.uint8)


def _blocks(
    pieces: Iterable[np.ndarray], sample_rate: int, rate: int, format: AudioFormat
) -> Iterator[bytes]:
    """Samples at `rate`: as a raw format stores them, or else in 16 bits for its encoder."""
    cut = (piece[at : at + _BLOCK] for piece in pieces for at in range(0, len(piece), _BLOCK))
    for block in resampled(cut, sample_rate, rate):
        if len(block):
            yield sample_bytes(block, format.coding if format.is_raw else "pcm")


def _write_wav(file: IO[bytes], blocks: Iterable[bytes], rate: int) -> None:
    beginning, size = file.tell(), 0
    file.write(_wav_header(rate, None))
    for block in blocks:
        size += len(block)
        if size + _WAV_HEADER.size >= _UNKNOWN_SIZE:
            raise MoraeError("the speech is too long for WAV, which holds 4 GB; write .flac")
        file.write(block)
        file.flush()
    end = file.tell()
    file.seek(beginning)
    file.write(_wav_header(rate, size))
    file.seek(end)
    file.flush()


def _rewinds(file: IO[bytes]) -> bool:
    """Whether what was written can be written again. After the shell's `>>` it cannot."""
    try:
        import fcntl

        return file.seekable() and not fcntl.fcntl(file.fileno(), fcntl.F_GETFL) & os.O_APPEND
    except (ImportError, OSError):
        return file.seekable()


def _wav_header(rate: int, size: int | None) -> bytes:
    outer, inner = (_UNKNOWN_SIZE,) * 2 if size is None else (size + _WAV_HEADER.size - 8, size)
    layout = (16, 1, 1, rate, 2 * rate, 2, 16)  # PCM, one channel, two bytes
    return _WAV_HEADER.pack(b"RIFF", outer, b"WAVE", b"fmt ", *layout, b"data", inner)


def _by_ffmpeg(format: AudioFormat) -> bool:
    return format.needs_ffmpeg or (format.name == "opus" and has_ffmpeg())


def _ffmpeg_input(rate: int) -> list[str]:
    # Without the first two options, ffmpeg reads seconds of sound before it writes any.
    return f"-probesize 32 -analyzeduration 1 -f s16le -ar {rate} -ac 1 -i pipe:0".split()


def _ffmpeg_codec(format: AudioFormat, rate: int) -> list[str]:
    return ["-b:a", f"{format.bitrate_at(rate)}k", *_FFMPEG_CODECS[format.name]]


def _libsndfile_stream(blocks: Iterable[bytes], rate: int, format: AudioFormat) -> Iterator[bytes]:
    # Through a real file: with a Python object in its place, libsndfile would swallow Ctrl-C.
    with tempfile.TemporaryFile(buffering=0) as spool:
        sent = 0

        def unsent() -> Iterator[bytes]:
            nonlocal sent
            spool.seek(sent)
            if data := spool.read():
                sent += len(data)
                yield data

        with _libsndfile(spool, rate, format, {}) as encoder:
            for block in blocks:
                encoder.buffer_write(block, "int16")
                yield from unsent()
        yield from unsent()


@contextmanager
def _libsndfile(file: IO[bytes], rate: int, format: AudioFormat, tags: Tags) -> Iterator[Any]:
    import soundfile

    settings: dict[str, Any] = {"format": format.name, "subtype": G711.get(format.coding)}
    if format.name == "opus":
        settings = {"format": "ogg", "subtype": "opus"}
    elif format.name == "mp3":
        settings["bitrate_mode"] = "CONSTANT"  # so that a stream's length shows in its size
    if format.name == "mp3" or format.bitrate:
        # libsndfile takes a bit rate as a place between the highest and the lowest.
        least, *_, most = format.bitrates(rate)[1]
        settings["compression_level"] = min(
            (most - format.bitrate_at(rate)) / (most - least), 0.999
        )
    try:
        # By descriptor: libsndfile cannot open every name that Python can.
        with soundfile.SoundFile(file.fileno(), "w", rate, 1, closefd=False, **settings) as encoder:
            for name, value in tags.items():
                setattr(encoder, "tracknumber" if name == "track" else name, value)
            yield encoder
        _check_room(file.fileno())
    except soundfile.LibsndfileError as error:
        _check_room(file.fileno())
        reason = error.error_string.rstrip(".")
        raise MoraeError(
            f"cannot write {format.name}: {reason}; try wav or another place"
        ) from error


def _check_room(descriptor: int) -> None:
    """Raise the system's error if a file cannot grow. libsndfile ignores one in its last write."""
    size = os.lseek(descriptor, 0, os.SEEK_END)
    os.write(descriptor, b"\0")
    os.ftruncate(descriptor, size)


def _id3(tags: Tags, cover: bytes | None) -> bytes:
    """An ID3v2.4 tag in UTF-8. libsndfile's own would be in Latin-1."""

    def sized(name: bytes, flags: bytes, body: bytes) -> bytes:
        return name + bytes(len(body) >> shift & 0x7F for shift in (21, 14, 7, 0)) + flags + body

    frames = [sized(_ID3_FRAMES[name], b"\0\0", b"\3" + tags[name].encode()) for name in tags]
    if cover:
        frames.append(sized(b"APIC", b"\0\0", b"\0image/jpeg\0\3\0" + cover))  # 3: the front
    return sized(b"ID3\4\0\0", b"", b"".join(frames)) if frames else b""
