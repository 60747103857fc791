"""Telling the user what is wrong with a corpus, and deciding whether to go on."""

import warnings
from collections.abc import Sequence
from pathlib import Path

from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError, MoraeWarning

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


def repeated_ids(recordings: Sequence[Recording]) -> tuple[list[Recording], list[Problem]]:
    """The first recording with each id, and a problem for each later one."""
    firsts: dict[str, Recording] = {}
    problems = []
    for each in recordings:
        if (first := firsts.setdefault(each.id.casefold(), each)) is not each:
            message = f"'{each.id}' is also at {first.origin}; remove one of the two"
            problems.append(Problem(each.id, each.origin, message))
    return list(firsts.values()), problems


def accept_losses(problems: Sequence[Problem], kept: int) -> None:
    """Warn of each problem, then raise if too much is lost.

    Too much is everything, or more than five recordings and more than a tenth of them.
    """
    for problem in sorted(problems, key=lambda problem: problem.skipped):
        warnings.warn(f"{'skipped ' * problem.skipped}{problem}", MoraeWarning, stacklevel=2)
    lost = len({problem.id for problem in problems if problem.skipped})
    if not kept:
        raise MoraeError("no recording can be used; put right what is listed above")
    if lost > max(_FEW, _MOST_SKIPPED_SHARE * (lost + kept)):
        raise MoraeError(
            f"{lost} of {lost + kept} recordings cannot be used, which is more than a tenth; "
            "put right or remove those listed above"
        )
