"""From collected and returned answers to a report."""

from collections.abc import Iterable
from pathlib import Path

from morae.errors import MoraeError
from morae.files import check_outputs, write_whole
from morae.listening.answers import answer_file, merge
from morae.listening.database import DATABASE, Database
from morae.listening.html_report import html_report
from morae.listening.key import read_key
from morae.listening.page import PAGE_FOLDER
from morae.listening.results import Results, analyse
from morae.listening.returned import read_returned
from morae.listening.spreadsheets import CSV_FILES, csv_files

REPORT_FOLDER = "report"
HTML_REPORT = "report.html"


def report(
    folder: str | Path,
    answers: str | Path | Iterable[str | Path] = (),
    *,
    output: str | Path | None = None,
    exclude: str | Iterable[str] = (),
    keep_inattentive: bool = False,
) -> Results:
    """Analyse a test's answers, write the report as HTML and CSV, and return the results.

    Args:
        folder: The test, with the answers that its server has collected.
        answers: Further answers: files that listeners saved, or folders of such files. They
            are kept with the report, and count in every later one that is written to that place.
        output: Where to write the report. By default it is `report` in the test's folder.
        exclude: Listeners to leave out, by id or by name.
        keep_inattentive: Whether to count the listeners who failed the attention checks.
    """
    folder = Path(folder)
    key = read_key(folder)
    output = Path(output or folder / REPORT_FOLDER)
    if output.resolve().is_relative_to((folder / PAGE_FOLDER).resolve()):
        raise MoraeError(f"listeners could read a report in {output}; choose another folder")
    collected = Database(folder, key.test).answers()
    if any(answer.a not in key.pair_of for answer in collected):
        raise MoraeError(f"{folder / DATABASE} does not fit the key; restore both from a copy")
    paths = [Path(each) for each in ([answers] if isinstance(answers, str | Path) else answers)]
    kept = output / f"returned-{key.test}.json"
    written = [output / name for name in (HTML_REPORT, *CSV_FILES)]
    check_outputs(written, paths)
    ours = [path.resolve() for path in (folder / PAGE_FOLDER, folder / DATABASE, kept, *written)]
    returned = read_returned(
        [*paths, kept] if kept.exists() else paths,
        key,
        is_ours=lambda path: any(map(path.resolve().is_relative_to, ours)),
    )
    merged = merge([*collected, *returned])
    unwanted = [exclude] if isinstance(exclude, str) else list(exclude)
    results = analyse(key, merged, unwanted, keep_inattentive)
    if returned:
        given = set(returned)
        write_whole(kept, answer_file([each for each in merged if each in given], key))
    for name, content in {HTML_REPORT: html_report(results).encode(), **csv_files(results)}.items():
        write_whole(output / name, content)
    return results
