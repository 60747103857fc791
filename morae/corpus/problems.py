"""Telling the user what is wrong with a corpus, and deciding whether to go on."""

import warnings
from collections.abc import Sequence
from pathlib import Path

from morae.corpus.recording import Problem
from morae.errors import MoraeError, MoraeWarning
from morae.files import write_whole

_MOST_SHOWN = 20
_FEW = 5
_MOST_SKIPPED_SHARE = 0.1


def problem_with_file(name: str, path: Path, error: MoraeError) -> Problem:
    """The error as a problem, with the file named once whether or not the error names it."""
    message = str(error)
    if not message.startswith(str(path)):
        return Problem(name, str(path), message)
    rest = message.removeprefix(str(path))
    line, colon, cause = rest.partition(": ")
    if colon and (not line or line.startswith(" line ")):
        return Problem(name, f"{path}{line}", cause)
    return Problem(name, str(path), f"it{rest}")


def accept_losses(problems: Sequence[Problem], kept: int, listing: Path | None = None) -> None:
    """Warn of each problem, then raise if too much is lost. `listing` gets all of a long list.

    Too much is everything, or more than five recordings and more than a tenth of them.
    """
    ordered = sorted(problems, key=lambda problem: not problem.skipped)
    lines = [f"{'skipped ' if problem.skipped else ''}{problem}" for problem in ordered]
    shown = lines if listing is None else lines[:_MOST_SHOWN]
    if listing is not None and len(shown) < len(lines):
        write_whole(listing, "".join(f"{line}\n" for line in lines))
        shown.append(f"and {len(lines) - len(shown)} more; all are listed in {listing}")
    for line in shown:
        warnings.warn(line, MoraeWarning, stacklevel=2)
    lost = len({problem.id for problem in problems if problem.skipped})
    if not kept:
        raise MoraeError("no recording can be used; put right what is listed above")
    if lost > max(_FEW, _MOST_SKIPPED_SHARE * (lost + kept)):
        raise MoraeError(
            f"{lost} of {lost + kept} recordings cannot be used, which is more than a tenth; "
            "put right or remove those listed above"
        )
