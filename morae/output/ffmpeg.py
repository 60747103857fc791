"""Finding and running the system's ffmpeg."""

import io
import queue
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from morae.errors import MoraeError

_READ_BYTES = 1 << 16
# After a block of input, ffmpeg's answer is awaited for a time in proportion to the block's size,
# and is taken to be complete once nothing more has come for a moment.
_LONGEST_WAIT_SECONDS, _WAIT_SECONDS_PER_BYTE = 0.5, 1e-5
_QUIET_SECONDS = 0.015


def has_ffmpeg() -> bool:
    """Whether ffmpeg is on the path."""
    return shutil.which("ffmpeg") is not None


def require_ffmpeg(purpose: str) -> None:
    """Fail if there is no ffmpeg. `purpose` is what needs it, such as "writing M4A"."""
    if not has_ffmpeg():
        raise MoraeError(
            f"{purpose} needs ffmpeg, which is not on the path; install it, or choose mp3 or opus"
        )


def file_argument(path: Path) -> str:
    """A path in the form that ffmpeg cannot take for an option or an address."""
    return f"file:{path.absolute()}"


def run_ffmpeg(arguments: Sequence[str], purpose: str, blocks: Iterable[bytes] = ()) -> None:
    """Run ffmpeg to its end, with `blocks` on its standard input. It may overwrite its output."""
    with _running(arguments, purpose, subprocess.DEVNULL) as (stdin, _):
        for block in blocks:
            stdin.write(block)


def through_ffmpeg(
    arguments: Sequence[str], purpose: str, blocks: Iterable[bytes]
) -> Iterator[bytes]:
    """Feed `blocks` to ffmpeg and yield its standard output. Closing the iterator stops ffmpeg."""
    output: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    with _running(arguments, purpose, subprocess.PIPE) as (stdin, stdout):
        # Read by a thread, or ffmpeg and we could each wait for the other to empty a pipe.
        reader = threading.Thread(target=_pump, args=(stdout, output), daemon=True)
        reader.start()
        for block in blocks:
            stdin.write(block)
            stdin.flush()
            yield from _drain(
                output, min(len(block) * _WAIT_SECONDS_PER_BYTE, _LONGEST_WAIT_SECONDS)
            )
        stdin.close()
        reader.join()
        yield from _drain(output, 0)


def _pump(stdout: io.BufferedReader, output: "queue.SimpleQueue[bytes]") -> None:
    with stdout:
        while data := stdout.read1(_READ_BYTES):
            output.put(data)


def _drain(output: "queue.SimpleQueue[bytes]", wait: float) -> Iterator[bytes]:
    parts = []
    with suppress(queue.Empty):
        while True:
            parts.append(output.get(timeout=wait))
            wait = min(wait, _QUIET_SECONDS)
    if parts:
        yield b"".join(parts)


@contextmanager
def _running(
    arguments: Sequence[str], purpose: str, stdout: int
) -> Iterator[tuple[IO[bytes], IO[bytes] | None]]:
    require_ffmpeg(purpose)
    command = ["ffmpeg", "-nostdin", "-loglevel", "error", "-y", *arguments]
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=stdout, stderr=log)
        assert process.stdin is not None
        try:
            try:
                yield process.stdin, process.stdout
                process.stdin.close()
                failed = process.wait() != 0
            except BrokenPipeError:
                failed = True
        finally:
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()
        if failed:
            log.seek(0)
            said = log.read(_READ_BYTES).decode(errors="replace").strip().splitlines()
            reason = said[0].strip() if said else f"status {process.returncode}"
            raise MoraeError(f"ffmpeg failed in {purpose}: {reason}; try another format or place")
