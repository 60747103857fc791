"""Results as one HTML file."""

from pathlib import Path

from morae.listening import tables
from morae.listening.clips import LOUDNESS
from morae.listening.results import PASS_MARK, Comparison, Results
from morae.support import pages
from morae.support.pages import Html

_TEMPLATE = Path(__file__).parent / "assets" / "report.html"
_COLOURS = ("#1d5bbf", "#d9730d", "#9aa3b1")


def html_report(results: Results) -> str:
    return pages.render(
        _TEMPLATE,
        title=f"Listening test: {', '.join(results.key.design.backends)}",
        results=results,
        tables=tables,
        table=_table,
        chart=_chart,
        loudness=f"{LOUDNESS:g}",
        pass_mark=f"{PASS_MARK:.0%}",
    )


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
