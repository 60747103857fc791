"""What the routes are sent. openapi.yaml says what each field means."""

import asyncio
import base64
import io
import json
import wave
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

from aiohttp import web

from morae.output.audio_formats import FORMATS
from morae.output.timing_files import TIMING_FORMATS
from morae.output.visemes import SHAPE_SETS
from morae.server.errors import RequestError
from morae.server.settings import BODY_SECONDS, RECORDING_BYTES, RECORDING_SECONDS
from morae.support.settings import Between, SettingError, from_mapping
from morae.voices.options import NATURAL

Body = TypeVar("Body")
Name = Annotated[str, Between(0, 100)]
SampleRate = Annotated[int, Between(8000, 48_000)]
Speed = Annotated[float, Between(0.25, 4)]
if TYPE_CHECKING:
    AudioFormat = str
    TimingFormat = str
    ShapeSet = str
else:
    AudioFormat, TimingFormat, ShapeSet = (
        Literal[tuple(names)] for names in (FORMATS, TIMING_FORMATS, SHAPE_SETS)
    )

_CODES = {"unknown": "unknown_parameter", "missing": "missing_required_parameter"}


@dataclass(kw_only=True)
class WordLength:
    at: int
    seconds: Annotated[float, Between(0.005, 30)]


@dataclass(kw_only=True)
class WordPitch:
    at: int
    semitones: Annotated[float, Between(-12, 12)]


@dataclass(kw_only=True)
class PlainOptions:
    """The fields of `Options` that a request gives as they are. None of them names a file."""

    rate: float = NATURAL.rate
    fit: float | None = None
    pacing: Name = NATURAL.pacing
    pitch: float = NATURAL.pitch
    volume: float = NATURAL.volume
    ssml: bool = NATURAL.ssml
    input_format: Name = NATURAL.input_format
    read_code: bool = NATURAL.read_code
    variation: float = NATURAL.variation
    seed: Annotated[int, Between(0, 2**64)] = NATURAL.seed


@dataclass(kw_only=True)
class Speaking(PlainOptions):
    text: str
    voice: Name | None = None
    lang: Name | None = None
    duration: Name | None = None
    acoustic: Name | None = None
    vocoder: Name | None = None
    word_lengths: tuple[WordLength, ...] = ()
    word_pitches: tuple[WordPitch, ...] = ()
    like: str | None = None
    borrow: tuple[Name, ...] = tuple(NATURAL.borrow)

    @property
    def recording(self) -> bytes | None:
        """`like` must be plain WAV, so that no decoder is given a stranger's file."""
        if self.like is None:
            return None
        try:
            sound = base64.b64decode(self.like)
            with wave.open(io.BytesIO(sound)) as file:
                seconds = file.getnframes() / file.getframerate()
        except (ValueError, EOFError, RuntimeError, ZeroDivisionError, wave.Error):
            message = "like is not a recording; send a PCM WAV file in base64"
            raise RequestError(message, param="like") from None
        if seconds > RECORDING_SECONDS:
            message = f"the recording is over {RECORDING_SECONDS} s long; send a shorter one"
            raise RequestError(message, "recording_too_long", 413, "like")
        return sound


@dataclass(kw_only=True)
class SpeechBody(Speaking):
    format: AudioFormat = "wav"
    sample_rate: SampleRate | None = None
    stream: bool = True
    quick_start: bool = False


@dataclass(kw_only=True)
class EventsBody(Speaking):
    format: AudioFormat = "pcm"
    sample_rate: SampleRate | None = None
    mouth_shapes: ShapeSet | None = None
    quick_start: bool = False
    sentence_at: int | None = None


@dataclass(kw_only=True)
class TimingsBody(Speaking):
    format: TimingFormat = "json"


@dataclass(kw_only=True)
class VoiceId:
    id: Name


@dataclass(kw_only=True)
class Foreign:
    """A request in another synthesiser's protocol, whose unknown fields have no effect."""

    voice: Name | VoiceId = ""

    @property
    def voice_name(self) -> str:
        return self.voice if isinstance(self.voice, str) else self.voice.id


@dataclass(kw_only=True)
class OpenAIFields(Foreign):
    input: str
    lang_code: Name = ""
    response_format: Literal["mp3", "opus", "aac", "flac", "wav", "pcm"] = "mp3"
    speed: Speed = 1.0
    stream: bool = True


@dataclass(kw_only=True)
class OpenAIBody(OpenAIFields):
    stream_format: Literal["audio", "sse"] = "audio"


@dataclass(kw_only=True)
class CaptionedBody(OpenAIFields):
    return_timestamps: bool = True


@dataclass(kw_only=True)
class OutputFormat:
    container: Literal["raw", "wav", "mp3"] = "raw"
    encoding: Literal["pcm_s16le", "pcm_f32le", "pcm_mulaw", "pcm_alaw"] = "pcm_s16le"
    sample_rate: SampleRate = 24_000


@dataclass(kw_only=True)
class GenerationConfig:
    speed: Speed = 1.0
    volume: Annotated[float, Between(0.1, 4)] = 1.0


@dataclass(kw_only=True)
class CartesiaBody(Foreign):
    transcript: str
    language: Name = ""
    output_format: OutputFormat = field(default_factory=OutputFormat)
    generation_config: GenerationConfig = field(default_factory=GenerationConfig)


@dataclass(kw_only=True)
class ContextMessage(CartesiaBody):
    transcript: str = ""
    continues: bool = False
    """It is sent as `continue`."""
    flush: bool = False
    add_timestamps: bool = False
    add_phoneme_timestamps: bool = False
    max_buffer_delay_ms: Annotated[float, Between(0, 5000)] = 1000


async def read_body(request: web.Request, kind: type[Body]) -> Body:
    most = request.client_max_size + (RECORDING_BYTES if issubclass(kind, Speaking) else 0)
    too_large = RequestError(
        f"the request is over {most:,} bytes; send less at a time", "request_too_large", 413
    )
    if (request.content_length or 0) > most:
        raise too_large
    try:
        async with asyncio.timeout(BODY_SECONDS):
            sent = await request.clone(client_max_size=most).read()
    except web.HTTPRequestEntityTooLarge:
        raise too_large from None
    except TimeoutError:
        raise RequestError("the request did not arrive; send it again", "timeout", 408) from None
    except web.RequestPayloadError:
        sent = b""
    return checked(kind, json_object(sent))


def json_object(sent: str | bytes) -> dict[str, Any]:
    """The fields that were sent, less those that are null."""
    try:
        value = json.loads(
            sent, object_hook=lambda given: {k: v for k, v in given.items() if v is not None}
        )
    except (ValueError, RecursionError):
        raise RequestError(
            "the body is not JSON; send an object in UTF-8", "invalid_json"
        ) from None
    if not isinstance(value, dict):
        raise RequestError("the body must be an object; put its fields between { and }")
    return value


def checked(kind: type[Body], fields: dict[str, Any]) -> Body:
    try:
        return from_mapping(kind, fields, noun="field", ignore_unknown=issubclass(kind, Foreign))
    except SettingError as error:
        code = _CODES.get(error.problem, "invalid_value")
        raise RequestError(str(error), code, param=error.key) from None
