"""Measure `tts serve` and the speech-dispatcher module, all on loopback. It needs the dev extra.

python benchmarks/serving.py [--jobs 2] [--only first-sound streams agents memory screen-reader]
"""

import argparse
import asyncio
import base64
import hashlib
import re
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path
from typing import Any

import aiohttp
import psutil

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from server.dispatcher import Client, dispatcher
from server.serving import server_process

Socket = aiohttp.ClientWebSocketResponse

PARTS = ("first-sound", "streams", "agents", "memory", "screen-reader")
SENTENCES = (
    resources.files("morae.listening").joinpath("sentences/en.txt").read_text("utf-8").splitlines()
)
LABELS = ("File menu", "OK button", "Search, entry", "heading level 2", "check box, not checked")
LABELS += ("Documents folder", "link, Privacy", "Save as", "row 3, column 2", "New tab")
BYTES_PER_SECOND = 2 * 24_000
FLAT_MEGABYTES = 10
TOKEN_SECONDS = 0.02
AGENT = {"voice": "alloy", "language": "en", "add_timestamps": True, "continue": True}
CROWD_TARGET_MS = 460


@dataclass
class Heard:
    """One stream of PCM. Times count from when this was made."""

    began: float = field(default_factory=time.perf_counter)
    first_sound: float = 0
    seconds_taken: float = 0
    seconds_of_speech: float = 0
    seconds_starved: float = 0
    """How long a player that began with the first bytes would have had nothing to play."""
    digest: Any = field(default_factory=hashlib.sha256)

    def add(self, sound: bytes) -> None:
        self.seconds_taken = time.perf_counter() - self.began
        self.first_sound = self.first_sound or self.seconds_taken
        lacking = self.seconds_taken - self.first_sound - self.seconds_of_speech
        self.seconds_starved = max(self.seconds_starved, lacking)
        self.seconds_of_speech += len(sound) / BYTES_PER_SECOND
        self.digest.update(sound)


async def listen(session: aiohttp.ClientSession, text: str) -> Heard:
    """Ask OpenAI's route for PCM, and take it as fast as it comes."""
    heard = Heard()
    body = {"model": "tts-1", "voice": "alloy", "input": text, "response_format": "pcm"}
    async with session.post("/v1/audio/speech", json=body) as response:
        async for sound in response.content.iter_any():
            heard.add(sound)
    return heard


def paragraph(number: int, sentences: int) -> str:
    return " ".join(SENTENCES[(number + step) % len(SENTENCES)] for step in range(sentences))


def long_sentence(number: int) -> str:
    """Three sentences run into one, of about 27 words."""
    return re.sub(r"[.?!] ", ", and ", paragraph(number, 3))


def show(name: str, figure: str, target: str = "", met: bool = False) -> None:
    verdict = f"  [target {target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"{name:<48}{figure}{verdict}", flush=True)


def show_delays(name: str, seconds: list[float], target_ms: int | None = None) -> None:
    """A target counts as met if 95% of the delays meet it."""
    delays = sorted(1000 * each for each in seconds)
    median, most = statistics.median(delays), delays[round(0.95 * (len(delays) - 1))]
    figure = f"median {median:.0f} ms, 95% within {most:.0f} ms, of {len(delays)}"
    show(name, figure, f"{target_ms} ms" if target_ms else "", most <= (target_ms or 0))


def show_crowd(name: str, heard: Sequence[Heard]) -> None:
    slowest = min(each.seconds_of_speech / each.seconds_taken for each in heard)
    total = sum(each.seconds_of_speech for each in heard)
    speed = total / max(each.seconds_taken for each in heard)
    show(name, f"{total:.0f} s of speech at {speed:.0f} times real time")
    show("  the slowest", f"{slowest:.1f} times real time", "over 1", slowest > 1)
    show("  ran dry after they began", f"{sum(each.seconds_starved > 0.02 for each in heard)}")


async def first_sound(session: aiohttp.ClientSession, trials: int) -> None:
    heard = [await listen(session, paragraph(number, 2)) for number in range(trials)]
    show_delays("first PCM, warm", [each.first_sound for each in heard], 50)
    heard = [await listen(session, long_sentence(number)) for number in range(trials)]
    show_delays("first PCM of a long sentence", [each.first_sound for each in heard], 50)


async def streams(session: aiohttp.ClientSession, count: int, sentences: int) -> None:
    texts = [paragraph(number, sentences) for number in range(count)]
    together = [asyncio.create_task(listen(session, text)) for text in texts]
    newcomers = []
    await asyncio.sleep(0.2)
    while not all(task.done() for task in together):
        newcomers.append((await listen(session, paragraph(len(newcomers), 1))).first_sound)
        await asyncio.sleep(0.2)
    heard = [task.result() for task in together]
    alone = [await listen(session, text) for text in texts]

    show_crowd(f"{count} streams at once", heard)
    equal = sum(a.digest.digest() == b.digest.digest() for a, b in zip(heard, alone, strict=True))
    show("  equal to a lone request", f"{equal} of {count}", "all", equal == count)
    delays = [each.first_sound for each in heard]
    show_delays("  their first PCM", delays)
    median = 1000 * statistics.median(delays)
    show("    the median", f"{median:.0f} ms", f"{CROWD_TARGET_MS} ms", median <= CROWD_TARGET_MS)
    if newcomers:
        show_delays("  first PCM of requests that came later", newcomers)


def tokens_of(text: str) -> list[str]:
    """Much as a chat model's tokenizer would cut it."""
    return re.findall(r" ?\w{1,6}|\W", text)


async def send_tokens(socket: Socket, name: str, tokens: Sequence[str], pace: float) -> float:
    """Returns when the last was sent."""
    for token in tokens:
        await asyncio.sleep(pace)
        sent = time.perf_counter()
        await socket.send_json(AGENT | {"context_id": name, "transcript": token})
    return sent


async def next_sound(socket: Socket, name: str) -> bytes:
    """Nothing once the context is done."""
    while True:
        reply = await socket.receive_json()
        assert reply["type"] != "error", reply
        if reply["context_id"] == name and reply["type"] in ("chunk", "done"):
            return base64.b64decode(reply.get("data", ""))


async def first_clause(session: aiohttp.ClientSession, socket: Socket, number: int) -> float:
    """From the comma that ends a first clause of about nine words to the first sound."""
    name, text = f"clause {number}", long_sentence(number)
    clause = text[: text.index(",", text.index(" ")) + 1]  # one word alone is no clause
    sent = await send_tokens(socket, name, tokens_of(clause), TOKEN_SECONDS / 4)
    await next_sound(socket, name)
    delay = time.perf_counter() - sent
    await cancel(session, socket, name)
    return delay


async def cancel(session: aiohttp.ClientSession, socket: Socket, name: str) -> float:
    """From a cancel until the server has no request. A request lasts as long as any of its work."""
    sent = time.perf_counter()
    await socket.send_json({"context_id": name, "cancel": True})
    while (await (await session.get("/health")).json())["requests"]:
        await asyncio.sleep(0.002)
    return time.perf_counter() - sent


async def interrupt(session: aiohttp.ClientSession, socket: Socket, number: int) -> float:
    """Cancel a long answer at some point in the making of a sentence."""
    name = f"interrupted {number}"
    await send_tokens(socket, name, [paragraph(number, 30)], 0)
    await next_sound(socket, name)
    await asyncio.sleep(0.001 * (7 * number % 50))
    return await cancel(session, socket, name)


async def agent(session: aiohttp.ClientSession, text: str) -> Heard:
    """Send tokens at a chat model's pace. Time counts from the first of them."""

    async def write(socket: Socket) -> None:
        await send_tokens(socket, "answer", tokens_of(text), TOKEN_SECONDS)
        await socket.send_json(AGENT | {"context_id": "answer", "continue": False})

    async with session.ws_connect("/tts/websocket") as socket, asyncio.TaskGroup() as tasks:
        heard = Heard()
        tasks.create_task(write(socket))
        while sound := await next_sound(socket, "answer"):
            heard.add(sound)
    return heard


async def agents(session: aiohttp.ClientSession, trials: int, count: int, sentences: int) -> None:
    async with session.ws_connect("/tts/websocket") as socket:
        delays = [await first_clause(session, socket, number) for number in range(trials)]
        show_delays("an agent's first sound after its first clause", delays, 30)
        delays = [await interrupt(session, socket, number) for number in range(trials)]
        show_delays("its work has stopped after a cancel", delays, 50)
    texts = (paragraph(number, sentences) for number in range(count))
    heard = await asyncio.gather(*(agent(session, text) for text in texts))
    show_crowd(f"{count} agents at once", heard)
    show_delays("  their first sound, from their first token", [h.first_sound for h in heard])


async def memory(session: aiohttp.ClientSession, server: psutil.Process, count: int) -> None:
    """Four clients ask for one or two words, by every route that speaks, and a few leave early."""
    words = " ".join(SENTENCES).split()
    kinds = (
        lambda text: ("/v1/audio/speech", {"input": text, "response_format": "pcm"}),
        lambda text: ("/v1/audio/speech", {"input": text, "stream_format": "sse"}),
        lambda text: ("/speech", {"text": text, "stream": False}),
        lambda text: ("/speech/events", {"text": text, "mouth_shapes": "oculus"}),
        lambda text: ("/speech/timings", {"text": text, "format": "marks"}),
        lambda text: ("/dev/captioned_speech", {"input": text, "response_format": "wav"}),
    )

    async def client(numbers: range) -> None:
        for number in numbers:
            text = " ".join(
                words[(number * step) % len(words)] for step in (1, 7)[: 1 + number % 2]
            )
            leaves = number % 50 == 0
            path, body = kinds[0](f"{text}. " * 9) if leaves else kinds[number % len(kinds)](text)
            async with session.post(path, json=body) as response:
                if not leaves:
                    await response.read()

    sizes, tenth = [], count // 10
    for start in range(0, 10 * tenth, tenth):
        await asyncio.gather(*(client(range(start + n, start + tenth, 4)) for n in range(4)))
        processes = [server, *server.children(recursive=True)]
        sizes.append(sum(each.memory_info().rss for each in processes) / 1e6)
    growth = max(sizes) - sizes[0]
    show(f"memory after every {tenth:,} requests, MB", " ".join(f"{size:.0f}" for size in sizes))
    show(
        "  the most above the first",
        f"{growth:+.1f} MB",
        f"under {FLAT_MEGABYTES} MB",
        growth < FLAT_MEGABYTES,
    )


def screen_reader(client: Client, trials: int) -> None:
    """From a client's command until the daemon reports that its playback has begun or stopped."""

    def until(event: str, began: float) -> float:
        while client.event() != event:
            pass
        return time.perf_counter() - began

    def interrupted(command: str, text: str) -> tuple[float, float]:
        began = time.perf_counter()
        client.speak(text) if command == "SPEAK" else client.ask(f"{command} {text}")
        begins = until("begin", began)
        time.sleep(0 if command == "CHAR" or text in LABELS else 0.4)
        began = time.perf_counter()
        client.ask("CANCEL self")
        while client.event() not in ("cancel", "end"):
            pass
        stops = time.perf_counter() - began
        time.sleep(0.05)
        return begins, stops

    client.ask("SET self OUTPUT_MODULE morae")
    interrupted("SPEAK", SENTENCES[-1])
    letters = [interrupted("CHAR", chr(ord("a") + n % 26)) for n in range(trials)]
    labels = [interrupted("SPEAK", LABELS[n % len(LABELS)]) for n in range(trials)]
    sentences = [interrupted("SPEAK", paragraph(n, 1)) for n in range(trials)]
    long = [interrupted("SPEAK", long_sentence(n)) for n in range(trials)]
    kinds = {"a letter": letters, "a label": labels, "a sentence": sentences, "a long one": long}
    for name, delays in kinds.items():
        show_delays(f"the screen reader begins {name}", [begins for begins, _ in delays], 30)
    show_delays("the screen reader stops in a sentence", [stops for _, stops in sentences], 60)


async def over_http(url: str, server: psutil.Process, arguments: argparse.Namespace) -> None:
    async with aiohttp.ClientSession(url, raise_for_status=True) as session:
        await listen(session, "Ready.")
        if "first-sound" in arguments.only:
            await first_sound(session, arguments.trials)
        if "streams" in arguments.only:
            await streams(session, arguments.streams, arguments.sentences)
        if "agents" in arguments.only:
            await agents(session, arguments.trials, arguments.streams, arguments.sentences)
        if "memory" in arguments.only:
            await memory(session, server, arguments.requests)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--jobs", default="2", help="the server's")
    parser.add_argument("--trials", type=int, default=60, help="for each delay")
    parser.add_argument("--streams", type=int, default=50)
    parser.add_argument("--sentences", type=int, default=8, help="in each stream")
    parser.add_argument("--requests", type=int, default=10_000, help="for the memory")
    arguments = parser.parse_args()

    if set(arguments.only) - {"screen-reader"}:
        with server_process("--jobs", arguments.jobs) as server:
            asyncio.run(over_http(server.url, psutil.Process(server.process.pid), arguments))
            server.process.terminate()
            server.process.wait()
    if "screen-reader" in arguments.only:
        if not shutil.which("speech-dispatcher"):
            raise SystemExit("the screen reader's figures need speech-dispatcher; install it")
        with tempfile.TemporaryDirectory() as home, dispatcher(Path(home)) as client:
            screen_reader(client, arguments.trials)


if __name__ == "__main__":
    main()
