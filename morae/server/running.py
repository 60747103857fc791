"""Starting a server, and stopping it without cutting anyone off."""

import asyncio
import gc
import logging
import os
import signal
import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager, suppress
from typing import NamedTuple

from aiohttp import web

from morae.errors import MoraeError
from morae.server.app import make_app
from morae.server.catalog import Catalog
from morae.server.engine import Engine
from morae.server.errors import log
from morae.server.settings import GRACE_SECONDS, Settings
from morae.server.wyoming import WyomingServer

_LOOPBACK = ("127.0.0.1", "::1", "localhost")
_IDLE_CONNECTION_SECONDS = 75
_SWITCH_SECONDS = 0.001


class Addresses(NamedTuple):
    http: str
    wyoming: str | None


def serve(settings: Settings, announce: Callable[[Addresses], None]) -> None:
    """Serve until SIGTERM or Ctrl-C. `announce` is called once every voice is ready."""
    # By default the event loop would wait 5 ms for a busy thread, several times in each request.
    sys.setswitchinterval(_SWITCH_SECONDS)
    with suppress(asyncio.CancelledError):
        asyncio.run(_serve_until_signalled(settings, announce))


async def _serve_until_signalled(settings: Settings, announce: Callable[[Addresses], None]) -> None:
    stopping, loop, task = asyncio.Event(), asyncio.get_running_loop(), asyncio.current_task()
    assert task is not None

    def stop() -> None:
        """The first signal lets requests finish, and a second does not."""
        if stopping.is_set():
            task.cancel()
        stopping.set()

    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(stop))
    async with running(settings) as addresses:
        # A full collection would search the dictionaries and delay a request, so they are set
        # aside. The one that follows makes Python forget their size, by which it puts off the next.
        gc.freeze()
        gc.collect()
        announce(addresses)
        await stopping.wait()


@asynccontextmanager
async def running(settings: Settings, warm: bool = True) -> AsyncIterator[Addresses]:
    """Listen for the length of the block. Requests that are under way at its end may finish."""
    async with AsyncExitStack() as stack:
        engine = Engine(Catalog(settings.voices, settings.lexicon), settings.limits, settings.jobs)
        stack.push_async_callback(engine.close)
        runner = web.AppRunner(
            make_app(engine, settings),
            access_log=None,
            logger=logging.Logger("unused", logging.CRITICAL),  # it would quote bad requests
            handler_cancellation=True,
            keepalive_timeout=_IDLE_CONNECTION_SECONDS,
            shutdown_timeout=GRACE_SECONDS / 2,  # aiohttp waits for this long twice
        )
        await runner.setup()
        closers: list[Callable[[], Awaitable[None]]] = [runner.cleanup]
        stack.push_async_callback(_close_all, closers)
        if warm:
            await engine.warm_up()

        with _binding(settings.host, settings.port, "--port"):
            await web.TCPSite(runner, settings.host, settings.port, backlog=1024).start()
        http, wyoming = _address("http", settings.host, runner.addresses[0][1]), None
        if settings.wyoming_port is not None:
            host, server = _wyoming_host(settings), WyomingServer(engine)
            with _binding(host, settings.wyoming_port, "--wyoming"):
                wyoming = _address("tcp", host, await server.listen(host, settings.wyoming_port))
            closers.append(lambda: server.close(GRACE_SECONDS))
        if settings.host not in _LOOPBACK and not settings.api_key:
            log.warning("whoever can reach this machine can use the server; --api-key guards it")
        yield Addresses(http, wyoming)


async def _close_all(closers: list[Callable[[], Awaitable[None]]]) -> None:
    await asyncio.gather(*(close() for close in closers))


def _wyoming_host(settings: Settings) -> str:
    if settings.wyoming_host:
        return settings.wyoming_host
    if settings.api_key and settings.host not in _LOOPBACK:
        log.warning(
            "Wyoming has no keys, so it listens on localhost only; to open it to anyone who can "
            "reach this machine, give --wyoming %s:%d",
            settings.host,
            settings.wyoming_port,
        )
        return _LOOPBACK[0]
    return settings.host


@contextmanager
def _binding(host: str, port: int, flag: str) -> Iterator[None]:
    try:
        yield
    except (OSError, UnicodeError) as error:
        number = getattr(error, "errno", None) or 0
        reason = os.strerror(number) if number > 0 else "no such address"
        raise MoraeError(
            f"cannot listen on {host} port {port}: {reason}; give another {flag} or --host"
        ) from error


def _address(scheme: str, host: str, port: int) -> str:
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"
