"""Results as one HTML file."""

from pathlib import Path

from morae.listening import tables
from morae.listening.clips import LOUDNESS
from morae.listening.results import PASS_MARK, Results
from morae.support import pages
from morae.support.pages import Html

_TEMPLATE = Path(__file__).parent / "assets" / "report.html"


def html_report(results: Results) -> str:
    return pages.render(
        _TEMPLATE,
        title=f"Listening test: {', '.join(results.key.design.backends)}",
        results=results,
        tables=tables,
        table=_table,
        loudness=f"{LOUDNESS:g}",
        pass_mark=f"{PASS_MARK:.0%}",
    )


def _table(table: tables.TextTable) -> Html:
    return pages.table(table.header, table.rows)
