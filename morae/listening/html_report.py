"""Results as one HTML file."""

from morae.listening import tables
from morae.listening.clips import LOUDNESS
from morae.listening.results import PASS_MARK, Comparison, Results
from morae.support import pages
from morae.support.pages import Html, tag

_COLOURS = ("#1d5bbf", "#d9730d", "#9aa3b1")
_METHOD = (
    "One voice spoke both clips of a pair; only the duration backend differed. Both were brought "
    f"to one loudness ({LOUDNESS:g} LUFS, or less where one would clip). A listener was given each "
    "pair twice, once in each order, and could answer only after hearing both clips to the end.",
    "The verdict rests on the test across listeners: an exact, two-sided sign-flip test of each "
    "listener's votes for one backend less their votes for the other, at the 5% level, with Holm's "
    "adjustment where there are several comparisons. It speaks of these sentences. The test across "
    "sentences does the same with each sentence's votes, and speaks of these listeners. The sign "
    "test drops answers of no preference and takes the rest as independent, so it can overstate "
    "the evidence. Intervals are Wilson's, widened for the variation between listeners.",
)


def html_report(results: Results) -> str:
    design, comparisons = results.key.design, results.comparisons
    parts = [tag("p", tables.method(results.key), " ", tables.turnout(results))]
    for comparison in comparisons:
        parts += [
            tag("h2", tables.title(comparison)),
            tag("p", tag("strong", tables.verdict(comparison))),
        ]
        if comparison.listeners:
            parts += [
                _chart(comparison),
                tag(
                    "div",
                    _table(tables.shares(comparison)),
                    _table(tables.tests(comparison, len(comparisons))),
                    style="display: flex; flex-wrap: wrap; column-gap: 4rem",
                ),
                tag("h3", "By sentence"),
                _table(tables.sentences(results, comparison)),
            ]
    if results.listeners:
        parts += [tag("h2", "Listeners"), *(tag("p", line) for line in tables.reliability(results))]
        parts.append(_table(tables.listeners(results)))
    parts += [tag("h2", "Method"), *(tag("p", paragraph) for paragraph in _METHOD)]
    if any(pair.is_check for pair in results.key.pairs):
        checks = (
            "In an attention check one clip was chopped up and shuffled. A listener passes by "
            f"choosing the other in at least {PASS_MARK:.0%} of their checks."
        )
        parts.append(tag("p", checks))
    parts.append(tag("p", f"Test {results.key.test}, made by Morae {design.morae}.", class_="note"))
    return pages.page(f"Listening test: {', '.join(design.backends)}", *parts)


def _table(table: tables.TextTable) -> Html:
    return pages.table(table.header, table.rows)


def _chart(comparison: Comparison) -> Html:
    drawing, grid = pages.new_figure(height=2.1)
    axes, shares = grid[0, 0], comparison.shares
    labels = (*comparison.backends, tables.NO_PREFERENCE)
    axes.barh(range(3), [100 * share.value for share in shares], height=0.65, color=_COLOURS)
    for row, share in enumerate(shares):
        ends = [100 * share.low, 100 * share.high]
        axes.plot(ends, [row, row], "|-", color="#1c2430", markersize=9, clip_on=False)
        place = (ends[1], row)
        axes.annotate(f"{share.value:.1%}", place, (7, 0), textcoords="offset points", va="center")
    axes.set_yticks(range(3), labels, parse_math=False, fontsize=11)
    axes.set(xlim=(0, 100), ylim=(2.5, -0.5), xlabel="Share of answers (%), with its 95% interval")
    values = (f"{label} {share.value:.1%}" for label, share in zip(labels, shares, strict=True))
    return pages.figure(drawing, f"Shares of answers: {', '.join(values)}")
