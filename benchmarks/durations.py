"""Run the duration benchmarks, and write the results.json behind each table of docs/benchmarks.md.

    python benchmarks/durations.py DATA --work FOLDER [RUN ...]

DATA holds the corpora, each in a folder with the name that `RUNS` gives. Every trained model is
kept in FOLDER, so the script can be stopped and started again, and trains only what is missing.
With --tables it runs nothing, and rewrites the page's tables from the results that are there.
"""

import argparse
import json
import re
import shutil
import sys
import tarfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parents[1]
RESULTS = ROOT / "benchmarks" / "results"
PAGE = ROOT / "docs" / "benchmarks.md"
SEEDS = 3
SLT, JSUT = (600, 300, 200), (4000, 500, 500)

Values = dict[str, Any]


class Run(NamedTuple):
    corpus: str
    lang: str
    recipe: str
    split: tuple[int, ...] | None = None


# The runs with many models use part of a large corpus, so that each takes one core under an hour.
RUNS = {
    "slt": Run("en_slt", "en", "durations/slt.yaml", SLT),
    "slt-all": Run("en_slt", "en", "durations/all.yaml", SLT),
    "wang": Run("zh_aishell3", "zh", "papers/wang.yaml"),
    "chen": Run("en_slt", "en", "papers/chen.yaml", SLT),
    "jsut": Run("ja_jsut_timings", "ja", "durations/jsut.yaml", JSUT),
    "shimada-slt": Run("en_slt", "en", "papers/shimada-compact.yaml", SLT),
    "shimada-ja": Run("ja_synthetic", "ja", "papers/shimada-compact.yaml", (400, 50, 100)),
    "zangar-ar": Run("ar_ammi", "ar", "papers/zangar-compact.yaml"),
    "zangar-ja": Run("ja_jsut_timings", "ja", "papers/zangar-compact.yaml", (1000, 200, 500)),
    "wei": Run("en_ljspeech_timings", "en", "papers/wei.yaml", (1500, 200, 1000)),
}


def unpacked(corpus: Path, work: Path) -> Path:
    """The corpus itself, or a copy in the work folder if its labels are in `labels.tar.xz`."""
    archive, copy = corpus / "labels.tar.xz", work / "corpora" / corpus.name
    if not archive.is_file():
        return corpus
    if not copy.is_dir():
        draft = shutil.copytree(corpus, copy.with_suffix(".draft"), dirs_exist_ok=True)
        with tarfile.open(archive) as labels:
            labels.extractall(draft, filter="data")
        draft.rename(copy)
    return copy


def run(name: str, data: Path, work: Path, seeds: int) -> None:
    from morae.cli.bars import progress_bars
    from morae.evaluation import evaluate
    from morae.files import write_whole

    corpus, lang, recipe, split = RUNS[name]
    with progress_bars() as progress:
        results = evaluate(
            unpacked(data / corpus, work),
            lang,
            work / name,
            config=ROOT / "recipes" / recipe,
            split=split,
            seeds=seeds,
            device="cpu",
            work=work / "cache",
            progress=progress,
        )
    text = json.dumps(results, indent=1, ensure_ascii=False) + "\n"
    for folder in (work / "corpora", data):
        text = text.replace(str(folder), "DATA")
    write_whole(RESULTS / f"{name}.json", text)


def _number(value: float | None, form: str = ".2f") -> str:
    return "–" if value is None else format(value, form).replace("-", "−")


def _difference(values: Values, scale: float = 1) -> str:
    gap, low, high = (
        _number(scale * x, "+.2f") for x in (values["difference"], *values["interval"])
    )
    return f"{gap} [{low}, {high}]"


def _get(values: Any, *keys: str) -> Any:
    for key in keys:
        values = values and values.get(key)
    return values


SCORES: dict[str, Callable[[Values], str]] = {
    "RMSE": lambda row: _number(row["rmse_ms"]),
    "each seed": lambda row: ", ".join(map(_number, row["rmse_ms_by_seed"])),
    "from text": lambda row: _number(_get(row, "from_text", "rmse_ms")),
    "MAE": lambda row: _number(row["mae_ms"]),
    "best 90%": lambda row: _number(row["best_90"]["rmse_ms"]),
    "counting pauses": lambda row: _number(row["with_pauses"]["rmse_ms"]),
    "syllable SD": lambda row: _number(row["syllable_sd_ms"], ".1f"),
    "precision": lambda row: _number(row["precision"], ".1%"),
    "precision_3": lambda row: _number(row["precision_3"], ".1%"),
    "distortion": lambda row: _number(_get(row, "distortion", "mcd_db")),
    "runs a second": lambda row: _number(row["network_runs_per_second"], ".1f"),
}
DIFFERENCES: dict[str, Callable[[Values], str]] = {
    "RMSE": lambda pair: _difference(pair["rmse_ms"]),
    "MAE": lambda pair: _difference(pair["mae_ms"]),
    "best 90%": lambda pair: _difference(pair["best_90_rmse_ms"]),
    "precision": lambda pair: _difference(pair["precision"], 100),
    "distortion": lambda pair: _difference(pair["mcd_db"]),
    "geminates": lambda pair: _difference(pair["classes"]["geminate"]["rmse_ms"]),
    "long vowels": lambda pair: _difference(pair["classes"]["long_vowel"]["rmse_ms"]),
}


def _reversed(values: Any) -> Any:
    """Differences and their intervals, with the two sides swapped."""
    if not isinstance(values, dict):
        return values
    if "interval" not in values:
        return {key: _reversed(value) for key, value in values.items()}
    low, high = values["interval"]
    return {"difference": -values["difference"], "interval": [-high, -low]}


def _differences(results: Values, pairs: list[str], columns: list[str]) -> Iterator[list[str]]:
    known = {}
    for pair in results["comparisons"] + results["told_rate_comparisons"]:
        known[f"{pair['first']}:{pair['second']}"] = pair
        known[f"{pair['second']}:{pair['first']}"] = _reversed(pair)
    for name in pairs:
        title = "`{}` − `{}`".format(*name.split(":"))
        yield [title, *(DIFFERENCES[column](known[name]) for column in columns)]


def _scores(results: Values, columns: list[str]) -> Iterator[list[str]]:
    for name, row in results["backends"].items():
        yield [f"`{name}`", *(SCORES[column](row) for column in columns)]


def with_tables(page: str) -> str:
    """The page, with its tables filled in from the results.

    A table follows `<!-- scores: RUN -->`, or `<!-- differences: RUN A:B C:D -->` for the rows
    A − B and C − D. Its own heading says which columns it has.
    """

    def filled(match: re.Match[str]) -> str:
        run, *pairs = match["names"].split()
        results = json.loads((RESULTS / f"{run}.json").read_text("utf-8"))
        columns = [cell.strip() for cell in match["heading"].split("|")[2:-1]]
        rows = _differences(results, pairs, columns) if pairs else _scores(results, columns)
        return match["top"] + "".join(f"| {' | '.join(row)} |\n" for row in rows)

    top = r"<!-- (?:scores|differences): (?P<names>.+) -->\n(?P<heading>\|.*)\n\|-.*\n"
    return re.sub(rf"(?P<top>{top})(\|.*\n)*", filled, page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, nargs="?", help="the folder of corpora")
    parser.add_argument("runs", nargs="*", help=f"some of {', '.join(RUNS)}; by default all")
    parser.add_argument("--work", type=Path, help="the folder for models and reports")
    parser.add_argument("--seeds", type=int, default=SEEDS)
    parser.add_argument("--tables", action="store_true", help="only rewrite the page's tables")
    arguments = parser.parse_intermixed_args()
    if unknown := [name for name in arguments.runs if name not in RUNS]:
        parser.error(f"there is no run '{unknown[0]}'; choose from {', '.join(RUNS)}")
    if not (arguments.tables or (arguments.data and arguments.work)):
        parser.error("give DATA and --work, or --tables")
    for name in () if arguments.tables else arguments.runs or RUNS:
        if not (arguments.data / RUNS[name].corpus).is_dir():
            print(f"{name}: skipped, as DATA has no {RUNS[name].corpus}", file=sys.stderr)
            continue
        run(name, arguments.data.resolve(), arguments.work.resolve(), arguments.seeds)
        print(f"{name}: wrote benchmarks/results/{name}.json")
    PAGE.write_text(with_tables(PAGE.read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    main()
