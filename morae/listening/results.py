"""What the answers say, by comparison, by sentence and by listener."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from statistics import median

from morae.errors import MoraeError
from morae.listening import statistics
from morae.listening.answers import Answer
from morae.listening.key import Key, Pair
from morae.listening.statistics import Share
from morae.support.settings import suggestion

PASS_MARK = 0.8
"""The share of attention checks that a listener must get right."""


@dataclass(frozen=True)
class Comparison:
    """What listeners made of two systems."""

    backends: tuple[str, ...]
    """The names of the two systems."""
    listeners: int
    """How many listeners' answers are counted."""
    shares: tuple[Share, ...]
    """The shares of answers for the first system, for the second, and for no preference."""
    p_sign: float
    """The sign test's p-value. It takes the answers as independent, which they are not."""
    p_sentences: float
    """The p-value of the sign-flip test across sentences."""
    p_listeners: float
    """The p-value of the sign-flip test across listeners."""
    p_value: float
    """`p_listeners`, adjusted for the number of comparisons. The verdict rests on it."""
    listeners_needed: int
    """The fewest listeners who could give a significant result."""

    @property
    def preferred(self) -> str | None:
        """The system that listeners prefer at the 5% level, if there is one."""
        if self.p_value >= statistics.ALPHA:
            return None
        return self.backends[self.shares[1].count > self.shares[0].count]

    @property
    def too_few(self) -> bool:
        """Whether there are too few listeners for any result."""
        return self.preferred is None and self.listeners < self.listeners_needed


@dataclass(frozen=True)
class Listener:
    """How one listener took the test."""

    id: str
    """The random id that the page gave them."""
    name: str
    """The name that they typed, which may be empty."""
    answered: int
    """How many answers they gave."""
    expected: int
    """How many answers a whole session has."""
    median_seconds: float
    """The median time that an answer took."""
    checks_passed: int
    """How many attention checks they got right."""
    checks: int
    """How many attention checks they answered. The counts below leave these out."""
    repeated: int
    """How many pairs they answered in both orders."""
    consistent: int
    """How many of those got the same system, or no preference, both times."""
    chose_a: int
    """How often they chose the clip that was offered as A."""
    chose_b: int
    """How often they chose the clip that was offered as B."""
    excluded: str
    """Why their answers are not counted. It is empty if they are."""
    subset: int = 1
    """The number of the subset of pairs that they were given."""


@dataclass(frozen=True)
class Results:
    """The outcome of a listening test."""

    key: Key
    """How the test was made."""
    answers: tuple[Answer, ...]
    """Every answer, even of the listeners who are left out."""
    comparisons: tuple[Comparison, ...]
    """The result for every two systems."""
    sentences: dict[Pair, tuple[int, ...]]
    """Each pair's votes for the first system, for the second, and for neither."""
    listeners: tuple[Listener, ...]
    """Everyone who answered."""
    side_a: Share
    """How often a preference went to the clip that was offered as A."""
    p_side: float
    """The p-value of that bias towards one side, tested across listeners."""


def analyse(
    key: Key,
    answers: Sequence[Answer],
    exclude: Collection[str] = (),
    keep_inattentive: bool = False,
) -> Results:
    sessions = defaultdict(list)
    for answer in answers:
        sessions[answer.listener].append(answer)
    known = {label for answer in answers for label in (answer.listener, answer.name) if label}
    for label in exclude:
        if label not in known:
            remedy = suggestion(label, sorted(known)) if known else "nobody has answered yet"
            raise MoraeError(f"no listener is called '{label}'; {remedy}")
    listeners = [_listener(key, own, exclude, keep_inattentive) for own in sessions.values()]
    counted = [listener for listener in listeners if not listener.excluded]

    sentences = {pair: [0, 0, 0] for pair in key.pairs if not pair.is_check}
    votes: dict[tuple[str, ...], dict[str, list[int]]] = {pair.backends: {} for pair in sentences}
    for answer in (answer for listener in counted for answer in sessions[listener.id]):
        if not (pair := key.pair_of[answer.a]).is_check:
            outcome = (*pair.clips, None).index(answer.chosen_clip)
            sentences[pair][outcome] += 1
            votes[pair.backends].setdefault(answer.listener, [0, 0, 0])[outcome] += 1
    return Results(
        key,
        tuple(answers),
        _comparisons(votes, sentences),
        {pair: tuple(row) for pair, row in sentences.items()},
        tuple(listeners),
        *statistics.side_bias(
            [one.chose_a for one in counted], [one.chose_a + one.chose_b for one in counted]
        ),
    )


def _comparisons(
    votes: dict[tuple[str, ...], dict[str, list[int]]], sentences: dict[Pair, list[int]]
) -> tuple[Comparison, ...]:
    tables = [list(by_listener.values()) for by_listener in votes.values()]
    p_values = [statistics.sign_flip_test([a - b for a, b, _ in rows]) for rows in tables]
    comparisons = []
    for backends, rows, p, adjusted in zip(
        votes, tables, p_values, statistics.holm(p_values), strict=True
    ):
        totals = [sum(row) for row in rows]
        shares = [statistics.clustered_share([row[i] for row in rows], totals) for i in range(3)]
        margins = [a - b for pair, (a, b, _) in sentences.items() if pair.backends == backends]
        comparisons.append(
            Comparison(
                backends,
                len(rows),
                tuple(shares),
                p_sign=statistics.sign_test(shares[0].count, shares[1].count),
                p_sentences=statistics.sign_flip_test(margins),
                p_listeners=p,
                p_value=adjusted,
                listeners_needed=statistics.listeners_needed(len(votes)),
            )
        )
    return tuple(comparisons)


def _listener(
    key: Key, answers: Sequence[Answer], exclude: Collection[str], keep_inattentive: bool
) -> Listener:
    checks: list[bool] = []
    choices, sides = defaultdict(list), Counter[str]()
    for answer in answers:
        if (pair := key.pair_of[answer.a]).is_check:
            checks.append(answer.chosen_clip == pair.clips[0])
        else:
            choices[pair].append(answer.chosen_clip)
            sides[answer.choice] += 1
    repeated = [both for both in choices.values() if len(both) == 2]
    first, excluded = answers[0], ""
    subset = key.pair_of[first.a].subset
    if first.listener in exclude or first.name in exclude:
        excluded = "on request"
    elif checks and sum(checks) / len(checks) < PASS_MARK and not keep_inattentive:
        excluded = "failed checks"
    return Listener(
        first.listener,
        first.name,
        answered=len(answers),
        expected=2 * len(key.subsets[subset]),
        median_seconds=median(answer.seconds for answer in answers),
        checks_passed=sum(checks),
        checks=len(checks),
        repeated=len(repeated),
        consistent=sum(one == other for one, other in repeated),
        chose_a=sides["a"],
        chose_b=sides["b"],
        excluded=excluded,
        subset=subset,
    )
