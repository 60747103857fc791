"""Runs a voice agents' library against the server, and prints as JSON what it received.

python clients.py pipecat|livekit|cartesia HOST:PORT KEY
"""

import asyncio
import json
import re
import sys

TEXT = "Well, I think so. It costs $2.50 in all! Shall I order it?"
TOKENS = re.findall(r" ?\w{1,4}|\W", TEXT)
LONG = "This sentence is not going to be heard to its end. " * 40
UNREADABLE = "Αυτό δεν μπορεί να διαβαστεί. "


def only_loopback(event, arguments):
    """Whatever a library would report or download fails before it leaves the process."""
    if event == "socket.getaddrinfo":
        assert arguments[0] == "127.0.0.1", arguments[0]
    if event == "socket.connect" and isinstance(arguments[1], tuple):
        assert arguments[1][0] == "127.0.0.1", arguments[1]


async def pipecat(address, key):
    from pipecat.frames import frames
    from pipecat.pipeline.task import PipelineParams
    from pipecat.services.cartesia.tts import CartesiaTTSService
    from pipecat.services.tts_service import TextAggregationMode
    from pipecat.tests.utils import SleepFrame, run_test

    def answer(tokens):
        pieces = map(frames.LLMTextFrame, tokens)
        return [frames.LLMFullResponseStartFrame(), *pieces, frames.LLMFullResponseEndFrame()]

    async def run(sent, **options):
        service = CartesiaTTSService(
            api_key=key,
            url=f"ws://{address}/tts/websocket",
            settings=CartesiaTTSService.Settings(voice="alloy"),
            stop_frame_timeout_s=30,
            **options,
        )
        params = PipelineParams(audio_out_sample_rate=24_000)
        down, up = await run_test(
            service, frames_to_send=sent, pipeline_params=params, start_timeout=60
        )
        sound = [each.audio for each in down if isinstance(each, frames.TTSAudioRawFrame)]
        return {
            "seconds": sum(map(len, sound)) / 48_000,
            "words": [each.text for each in down if isinstance(each, frames.TTSTextFrame)],
            "errors": [each.error for each in up if isinstance(each, frames.ErrorFrame)],
        }

    broken_into = [*answer([LONG]), SleepFrame(0.3), frames.InterruptionFrame(), SleepFrame(0.1)]
    return {
        "sentences": await run(answer(TOKENS)),
        "tokens": await run(answer(TOKENS), text_aggregation_mode=TextAggregationMode.TOKEN),
        "interrupted": await run(broken_into + answer(TOKENS)),
    }


async def livekit(address, key):
    import aiohttp
    from livekit.agents import APIConnectOptions, APIError
    from livekit.agents.types import USERDATA_TIMED_TRANSCRIPT
    from livekit.plugins import cartesia

    once = APIConnectOptions(max_retry=0, timeout=60)

    def streaming(tokens):
        stream = service.stream(conn_options=once)
        for token in tokens:
            stream.push_text(token)
        stream.end_input()
        return stream

    async def heard(stream):
        async with stream:
            frames = [event.frame async for event in stream]
        words = [w for frame in frames for w in frame.userdata.get(USERDATA_TIMED_TRANSCRIPT, ())]
        return {"seconds": sum(frame.duration for frame in frames), "words": words}

    async with aiohttp.ClientSession() as session:
        service = cartesia.TTS(api_key=key, base_url=f"http://{address}", http_session=session)
        async with streaming([LONG]) as interrupted:
            await anext(interrupted)
        found = {
            "tokens": await heard(streaming(TOKENS)),
            "bytes": await heard(service.synthesize(TEXT, conn_options=once)),
        }
        try:
            await heard(streaming([UNREADABLE]))
        except APIError as error:
            found["error"] = str(error)
        await service.aclose()
    return found


async def cartesia(address, key):
    from cartesia import Cartesia

    def heard(context):
        events = list(context.receive())
        times = [each.word_timestamps for each in events if each.type == "timestamps"]
        return {
            "seconds": sum(len(each.audio) for each in events if each.type == "chunk") / 8000,
            "words": [word for each in times for word in each.words],
            "last": events[-1].to_dict(),
        }

    telephone = {"container": "raw", "encoding": "pcm_mulaw", "sample_rate": 8000}
    said = {"model_id": "sonic-3", "voice": "alloy", "output_format": telephone}
    client = Cartesia(
        api_key=key, base_url=f"http://{address}", websocket_base_url=f"ws://{address}"
    )
    with client, client.tts.websocket_connect() as socket:
        first, second, wrong = (socket.context(**said, add_timestamps=True) for _ in range(3))
        for token in TOKENS:
            first.push(token)
            second.push(token)
        wrong.push(UNREADABLE)
        for context in (first, second, wrong):
            context.no_more_inputs()
        found = {"second": heard(second), "tokens": heard(first), "wrong": heard(wrong)}
        sound = client.tts.generate(transcript=TEXT, **said).read()
    return found | {"bytes": {"seconds": len(sound) / 8000}}


if __name__ == "__main__":
    sys.addaudithook(only_loopback)
    name, *server = sys.argv[1:]
    print(json.dumps(asyncio.run(globals()[name](*server))))
