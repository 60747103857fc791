"""Draw docs/images/naturalness.png from the tables of docs/performance.md and docs/voices.md.

python benchmarks/picture.py
"""

import math
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator, ScalarFormatter

DOCS = Path(__file__).parents[1] / "docs"
SPEED, SCORERS = "speed, CPU", ("Distill-MOS", "NISQA-TTS")
OURS, OTHERS = "#1d5bbf", "#6b7280"
COLUMN_SPEED, LINE_SPACING = 200, 0.14


def table_rows(page: str, first_heading: str) -> dict[str, dict[str, str]]:
    """Each row's cells by heading, from all of a page's tables that have this first heading."""
    found: dict[str, dict[str, str]] = {}
    for block in (DOCS / page).read_text("utf-8").split("\n\n"):
        if block.startswith(f"| {first_heading} |"):
            headings, _, *rows = (line.strip("| ").split(" | ") for line in block.splitlines())
            for name, *cells in rows:
                short = name.replace("*", "").replace("`", "").partition(",")[0]
                found.setdefault(short, {}).update(zip(headings[1:], cells, strict=False))
    return found


def main() -> None:
    ours = {f"Morae {name}": cells for name, cells in table_rows("voices.md", "voice").items()}
    engines = {
        name: cells | ours.get(name, {})
        for name, cells in table_rows("performance.md", "English").items()
    }
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    for axes, scorer in zip(figure.subplots(1, 2), SCORERS, strict=True):
        points = {
            name: (float(cells[SPEED].replace(",", "")), float(cells[scorer]))
            for name, cells in engines.items()
            if SPEED in cells and scorer in cells
        }
        height = math.inf
        for name, point in sorted(points.items(), key=lambda item: -item[1][1]):
            colour = OURS if name.startswith("Morae") else OTHERS
            axes.scatter(*point, s=55, color=colour, zorder=2)
            if colour == OURS:
                # Our voices lie close together, so their names stand in a column to the right.
                height = min(point[1], height - LINE_SPACING)
                line = {"arrowstyle": "-", "color": colour, "relpos": (0, 0.5), "linewidth": 0.6}
                axes.annotate(
                    name, point, (COLUMN_SPEED, height), va="center", color=colour, arrowprops=line
                )
            else:
                axes.annotate(
                    name, point, (-7, -3), textcoords="offset points", ha="right", color=colour
                )
        axes.set(xscale="log", xlim=(0.05, 15000), title=f"Naturalness by {scorer}, a model")
        axes.set(xlabel="Seconds of speech for each CPU second", xticks=[1, 10, 100, 1000])
        axes.xaxis.set(major_formatter=ScalarFormatter(), minor_locator=NullLocator())
        axes.grid(color="#e5e7eb")
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(DOCS / "images" / "naturalness.png", dpi=110)


if __name__ == "__main__":
    main()
