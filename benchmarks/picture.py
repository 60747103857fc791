"""Draw docs/images/naturalness.png from the tables of docs/performance.md and docs/voices.md.

python benchmarks/picture.py
"""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator, ScalarFormatter

DOCS = Path(__file__).parents[1] / "docs"
SPEED, SCORERS = "speed, CPU", ("Distill-MOS", "NISQA-TTS")
OURS, OTHERS = "#1d5bbf", "#6b7280"


def english_rows(page: str) -> dict[str, dict[str, str]]:
    """Each engine's cells by heading, from all tables whose first heading is `English`."""
    engines: dict[str, dict[str, str]] = {}
    for block in page.split("\n\n"):
        if block.startswith("| English |"):
            headings, _, *rows = (line.strip("| ").split(" | ") for line in block.splitlines())
            for name, *cells in rows:
                short = name.replace("*", "").replace("`", "").partition(",")[0]
                engines.setdefault(short, {}).update(zip(headings[1:], cells, strict=False))
    return engines


def with_our_scores(engines: dict[str, dict[str, str]], page: str) -> dict[str, dict[str, str]]:
    """The engines, with the scores that the page of voices gives for Morae's."""
    table = page[page.index(f"| voice | {' | '.join(SCORERS)} |") :].partition("\n\n")[0]
    rows = (line.replace("`", "").strip("| ").split(" | ") for line in table.splitlines()[2:])
    ours = {f"Morae {name}": dict(zip(SCORERS, cells, strict=False)) for name, *cells in rows}
    return {name: cells | ours.get(name, {}) for name, cells in engines.items()}


def main() -> None:
    engines = english_rows((DOCS / "performance.md").read_text("utf-8"))
    engines = with_our_scores(engines, (DOCS / "voices.md").read_text("utf-8"))
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    for axes, scorer in zip(figure.subplots(1, 2), SCORERS, strict=True):
        for name, cells in engines.items():
            point = float(cells[SPEED].replace(",", "")), float(cells[scorer])
            colour = OURS if name.startswith("Morae") else OTHERS
            axes.scatter(*point, s=55, color=colour, zorder=2)
            # Our voices lie at the right edge, close to the nearest rival.
            shift, side = (7, "left") if colour == OURS else (-7, "right")
            axes.annotate(
                name, point, (shift, -3), textcoords="offset points", ha=side, color=colour
            )
        axes.set(xscale="log", xlim=(0.1, 4000), title=f"Naturalness by {scorer}, a model")
        axes.set(xlabel="Seconds of speech for each CPU second", xticks=[1, 10, 100, 1000])
        axes.xaxis.set(major_formatter=ScalarFormatter(), minor_locator=NullLocator())
        axes.grid(color="#e5e7eb")
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(DOCS / "images" / "naturalness.png", dpi=110)


if __name__ == "__main__":
    main()
