"""Looks for text that takes Morae's patterns and readers more than linear time.

    python benchmarks/growth.py patterns   # every regular expression in the package
    python benchmarks/growth.py readers    # whole readers, on runs of markup

Each is given a short piece of text repeated, at two lengths. `patterns` lists suspects only: it
tries a long text, where the code may give a few characters.
"""

import argparse
import ast
import importlib
import pkgutil
import random
import re
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import FrameType

import morae
from morae.errors import MoraeError

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from markup_runs import FORMATS, read, runs_of_markup

_LONGEST_SECONDS = 0.5


def growth(work: Callable[[str], object], start: str, unit: str, size: int) -> float:
    """How much longer each character takes in a text four times as long; 0 if it is quick."""

    def seconds(length: int) -> float:
        text, began = start + unit * (length // len(unit)) + "\0", time.thread_time()
        signal.setitimer(signal.ITIMER_VIRTUAL, _LONGEST_SECONDS)
        with suppress(MoraeError, TimeoutError):
            work(text)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return time.thread_time() - began

    long = seconds(4 * size)
    if long > 0.95 * _LONGEST_SECONDS:
        return float("inf")
    return long / max(seconds(size), 1e-6) / 4 if long > 4e-6 * size else 0


def anchored(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """One that is tried only at the start, and must backtrack in vain for the end."""
    own, rest = re.fullmatch(r"(?s)(\(\?[a-z]+\))?(.*)", pattern).groups("")
    return re.compile(rf"{own}\A(?:{rest})\Z", flags)


def patterns() -> Iterator[tuple[str, re.Pattern[str]]]:
    """Those that modules hold, and those that are written out in calls of `re`."""
    for found in pkgutil.walk_packages(morae.__path__, "morae."):
        source = Path(found.module_finder.find_spec(found.name).origin).read_text()
        if not re.search(r"(?m)^import re$|\bRule\b", source):
            continue
        for name, value in vars(importlib.import_module(found.name)).items():
            if isinstance(value, re.Pattern) and isinstance(value.pattern, str):
                is_searched = re.search(rf"{name}\.(?!match|fullmatch)|\({name},", source)
                yield (
                    f"{found.name}.{name}",
                    value if is_searched else anchored(value.pattern, value.flags),
                )
            for rule in value if name.endswith("RULES") and isinstance(value, list) else ():
                yield f"{found.name}.{name}", anchored(rule[0])
        for call in ast.walk(ast.parse(source)):
            function = ast.unparse(call.func) if isinstance(call, ast.Call) else ""
            if re.fullmatch(r"re\.(?:\w*match|search|sub|split|find\w+)", function):
                with suppress(ValueError, TypeError, re.error):
                    written = ast.literal_eval(call.args[0])
                    pattern = (
                        anchored(written) if function.endswith("match") else re.compile(written)
                    )
                    yield f"{found.name}:{call.lineno}", pattern


def try_patterns(rng: random.Random) -> None:
    seen = {pattern: name for name, pattern in patterns()}
    for pattern, name in seen.items():
        plain = re.sub(r"\\(\W)", r"\1", pattern.pattern)
        pieces = sorted([*set(re.findall(r"[^\W\d]{2,9}|.", plain)), *" \n1aA" * 3])
        for _ in range(60):
            start, unit = ("".join(rng.choices(pieces, k=rng.randint(k, 3))) for k in (0, 1))
            if (factor := growth(partial(pattern.sub, ""), start, unit, 500)) > 3:
                print(f"{name}\t{factor:.0f}\t{start!r} + {unit!r} * n", flush=True)
                break
    print(len(seen), "patterns")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["patterns", "readers"])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=200)
    arguments = parser.parse_args()

    def stop(_signal: int, _frame: FrameType | None) -> None:
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, stop)
    warnings.simplefilter("ignore")
    rng = random.Random(arguments.seed)
    if arguments.what == "patterns":
        try_patterns(rng)
        return
    for name in FORMATS:
        read("*a* <b>c</b>", name)  # loads the modules
    for start, unit in runs_of_markup(rng, arguments.cases):
        name = rng.choice(FORMATS)
        if (factor := growth(partial(read, input_format=name), start, unit, 2000)) > 2.5:
            print(f"{name}\t{factor:.0f}\t{start!r} + {unit!r} * n", flush=True)


if __name__ == "__main__":
    main()
