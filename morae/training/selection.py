"""Which recordings a voice learns from, and which are held out."""

import math
import warnings
from collections.abc import Sequence

from morae.corpus.recording import Problem
from morae.corpus.transcripts import Transcript
from morae.duration.backend import Example
from morae.errors import MoraeError, MoraeWarning
from morae.support.store import fingerprint
from morae.training.aligning import Timed, Workspace, given_timings, own_timings
from morae.training.auditing import find_suspects
from morae.training.config import AuditSettings, TrainingConfig

_FEWEST_RECORDINGS = 5
_DEV_SHARE, _TEST_SHARE = 0.04, 0.03
_MOST_SUSPECT_SHARE = 0.1
_SUSPECTS_NAMED = 10


def trustworthy(
    transcripts: Sequence[Transcript],
    problems: list[Problem],
    lang: str,
    settings: TrainingConfig,
    workspace: Workspace,
) -> list[Timed]:
    """The recordings that align and pass the audit."""
    _require_enough(len(transcripts))
    if settings.alignments == "given":
        timed = given_timings(transcripts, problems)
    else:
        timed = own_timings(transcripts, problems, lang, workspace)
    dropped = _rejected(timed, lang, settings.audit, workspace)
    problems += dropped
    _require_enough(len(timed) - len(dropped))
    rejected_ids = {problem.id for problem in dropped}
    return [item for item in timed if item.id not in rejected_ids]


def _rejected(
    timed: Sequence[Timed], lang: str, settings: AuditSettings, workspace: Workspace
) -> list[Problem]:
    if settings.threshold == math.inf and not settings.drop_share:
        return []
    suspects = find_suspects(timed, lang, workspace)
    over = sum(suspect.score > settings.threshold for suspect in suspects)
    count = max(min(over, _MOST_SUSPECT_SHARE * len(timed)), settings.drop_share * len(timed))
    origins = {item.id: item.transcript.recording.origin for item in timed}
    problems = [
        Problem(
            each.id,
            origins[each.id],
            f"'{each.id}' may not match its text near '{each.word}' at {each.start:.2f} s; "
            "listen, and correct the text",
        )
        for each in suspects[: int(count)]
    ]
    for problem in problems[:_SUSPECTS_NAMED]:
        warnings.warn(f"skipped {problem}", MoraeWarning, stacklevel=2)
    if (more := len(problems) - _SUSPECTS_NAMED) > 0:
        warnings.warn(f"and {more} more, which the report lists", MoraeWarning, stacklevel=2)
    return problems


def _require_enough(count: int) -> None:
    if count < _FEWEST_RECORDINGS:
        raise MoraeError(
            f"only {count} recordings can be used; a voice needs {_FEWEST_RECORDINGS} at the very "
            "least, and about ten minutes to be usable"
        )


def require_references(settings: TrainingConfig, ids: Sequence[str]) -> None:
    if not any(map(settings.is_reference, ids)):
        raise MoraeError(
            f"sound_like '{settings.sound_like}' matches no recording to learn from; "
            f"give a pattern of ids, such as '{ids[0][:-1]}*'"
        )


def split(examples: Sequence[Example]) -> tuple[list[Example], list[Example], list[Example]]:
    """Training, development and test, by a hash, so that more recordings move few of the old."""
    shuffled = sorted(examples, key=lambda example: fingerprint(example.id))
    dev = max(1, round(_DEV_SHARE * len(examples)))
    test = max(1, round(_TEST_SHARE * len(examples)))
    return shuffled[test + dev :], shuffled[test : test + dev], shuffled[:test]
