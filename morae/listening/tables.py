"""Results in words and in tables, for the terminal and for the HTML report alike."""

from collections import Counter
from dataclasses import dataclass

from morae.listening.key import Key
from morae.listening.results import Comparison, Results
from morae.listening.statistics import Share

NO_PREFERENCE = "no preference"


@dataclass(frozen=True)
class TextTable:
    header: list[str]
    rows: list[list[str]]


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def p_text(p: float) -> str:
    return f"{p:#.2g}" if p < 0.04 or 0.06 < p < 0.99 else f"{p:.3f}"


def _percent(count: int, total: int) -> str:
    return f"{count / total:.0%}" if total else "–"


def _interval(share: Share) -> str:
    return f"{100 * share.low:.1f}–{share.high:.1%}"


def title(comparison: Comparison) -> str:
    return " against ".join(comparison.backends)


def method(key: Key) -> str:
    design = key.design
    rule = {"largest": "by the largest difference in one phone's length", "random": "at random"}
    pairs = sum(not pair.is_check for pair in key.pairs)
    subsets = f" Each listener has one of {len(key.subsets)} subsets." * (len(key.subsets) > 1)
    origin = " (learned from synthetic speech)" * design.synthetic
    voice = f"Voice {design.voice}{origin}: " if design.voice else ""
    rate = "" if design.timing_only else f" All clips are at {design.sample_rate} Hz."
    return (
        f"{voice}{plural(pairs, 'pair')} from "
        f"{plural(design.candidates, 'sentence')}, chosen {rule[design.selection]} "
        f"(seed {design.seed}).{subsets}{rate}"
    )


def turnout(results: Results) -> str:
    counted = [listener for listener in results.listeners if not listener.excluded]
    reasons = [listener.excluded for listener in results.listeners if listener.excluded]
    text = f"{plural(len(counted), 'listener')} counted"
    if unfinished := sum(listener.answered < listener.expected for listener in counted):
        text += f", of whom {unfinished} did not finish"
    for reason in sorted(set(reasons)):
        text += f"; {reasons.count(reason)} left out ({reason})"
    if counted and len(results.key.subsets) > 1:
        given = Counter(listener.subset for listener in counted)
        counts = (f"{given[number]} in subset {number}" for number in results.key.subsets)
        text += f". Of those counted, there are {', '.join(counts)}"
    names = Counter(listener.name for listener in counted if listener.name)
    if shared := [name for name, count in names.items() if count > 1]:
        text += (
            f". Check that nobody is counted twice: listeners share a name ({', '.join(shared)})"
        )
    return f"{text}."


def verdict(results: Results, comparison: Comparison) -> str:
    votes = [row for pair, row in results.sentences.items() if pair.backends == comparison.backends]
    unheard = sum(not any(row) for row in votes) if comparison.listeners else 0
    gap = f" No listener who counts has heard {unheard} of its {len(votes)} pairs."
    return _preference(comparison) + gap * (unheard > 0)


def _preference(comparison: Comparison) -> str:
    if comparison.too_few:
        return (
            f"Too few answers for a result: {plural(comparison.listeners, 'listener')} so far, "
            f"and it takes at least {comparison.listeners_needed}."
        )
    evidence = f"(p = {p_text(comparison.p_value)}, {comparison.listeners} listeners)"
    if comparison.preferred is None:
        return f"No significant preference {evidence}."
    (other,) = set(comparison.backends) - {comparison.preferred}
    return f"Listeners prefer {comparison.preferred} to {other} {evidence}."


def labelled_shares(comparison: Comparison) -> list[tuple[str, Share]]:
    return list(zip((*comparison.backends, NO_PREFERENCE), comparison.shares, strict=True))


def shares(comparison: Comparison) -> TextTable:
    rows = [
        [label, str(share.count), f"{share.value:.1%}", _interval(share)]
        for label, share in labelled_shares(comparison)
    ]
    return TextTable(["Choice", "Answers", "Share", "95% interval"], rows)


def tests(comparison: Comparison, among: int) -> TextTable:
    rows = [
        ["Across listeners", p_text(comparison.p_listeners)],
        ["Across sentences", p_text(comparison.p_sentences)],
        ["Sign test, as if answers were independent", p_text(comparison.p_sign)],
    ]
    if among > 1:
        adjusted = f"Across listeners, adjusted for {among} comparisons"
        rows.insert(0, [adjusted, p_text(comparison.p_value)])
    return TextTable(["Test", "p"], rows)


def reliability(results: Results) -> list[str]:
    counted = [listener for listener in results.listeners if not listener.excluded]
    lines = []
    if repeated := sum(listener.repeated for listener in counted):
        consistent = sum(listener.consistent for listener in counted)
        lines.append(
            f"Consistency: the same answer in both orders in {consistent} of "
            f"{plural(repeated, 'pair')} ({_percent(consistent, repeated)})."
        )
    if (side := results.side_a).total:
        lines.append(
            f"Side bias: {side.value:.1%} of preferences went to the clip offered as A "
            f"(95% interval {_interval(side)}, p = {p_text(results.p_side)})."
        )
    return lines


def listeners(results: Results) -> TextTable:
    header = [
        "Listener",
        "Name",
        "Subset",
        "Answers",
        "Consistent",
        "Chose A",
        "Median time",
        "Checks",
    ]
    rows = [
        [
            one.id,
            one.name,
            str(one.subset) if len(results.key.subsets) > 1 else "",
            f"{one.answered}/{one.expected}",
            _percent(one.consistent, one.repeated),
            _percent(one.chose_a, one.chose_a + one.chose_b),
            f"{one.median_seconds:.1f} s",
            f"{one.checks_passed}/{one.checks}" if one.checks else "",
            one.excluded,
        ]
        for one in results.listeners
    ]
    columns = [c for c in zip([*header, "Left out"], *rows, strict=True) if any(c[1:])]
    kept_header, *kept_rows = map(list, zip(*columns, strict=True))
    return TextTable(kept_header, kept_rows)


def sentences(results: Results, comparison: Comparison) -> TextTable:
    rows = []
    for pair, votes in sorted(results.sentences.items(), key=lambda s: s[1][1] - s[1][0]):
        if pair.backends == comparison.backends:
            gap = pair.difference
            place = [gap.word, gap.phone, f"{gap.milliseconds} ms"] if gap else []
            rows.append([pair.text, *place, *map(str, votes)])
    place = ["Differs most in", "Phone", "By"] if results.key.design.timing_only else []
    return TextTable(["Sentence", *place, *comparison.backends, NO_PREFERENCE], rows)
