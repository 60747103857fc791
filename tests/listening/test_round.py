"""From two backends' names to a p-value, with real speech and scripted listeners in Chromium."""

import pytest
from listening.browsing import answer, chromium, save, start, visiting
from listening.scripted import always, preferring, server_process
from playwright.sync_api import expect

from morae.cli import main
from morae.listening.key import read_key

SENTENCE = "Go <b>now</b>."
NAME = "=1+1 <img src=x>"


def run(*arguments):
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["abtest", *map(str, arguments)])


@pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")
def test_the_report_recovers_what_the_listeners_were_scripted_to_prefer(tmp_path, capsys):
    folder, sentences = tmp_path / "test", tmp_path / "sentences.txt"
    sentences.write_text(f"{SENTENCE}\nCome back soon.\n")
    run("make", "tree", "pmt", "-f", sentences, "-o", folder, "--pairs", 2, "--checks", 1)
    key = read_key(folder)

    with chromium() as browser:
        with server_process(folder) as (_, url), visiting(browser, url) as page:
            for decide in [*[preferring("pmt")] * 5, always("a")]:
                start(page)
                answer(page, key, decide, 6)
                expect(page.get_by_text("have been received")).to_be_visible()
                page.get_by_role("button", name="another listener").click()
        with visiting(browser, (folder / "page/index.html").as_uri()) as page:
            start(page, NAME)
            answer(page, key, preferring("pmt"), 6)
            run("report", folder, save(page, tmp_path))

            verdict = "Listeners prefer pmt to tree (p = 0.031, 6 listeners)."
            printed = capsys.readouterr().out
            assert verdict in printed
            assert "1 left out (failed checks)" in printed
            page.goto((folder / "report/report.html").as_uri())
            expect(page.get_by_text(verdict)).to_be_visible()
            expect(page.get_by_role("img")).to_have_accessible_name(
                "Shares of answers: tree 0.0%, pmt 100.0%, no preference 0.0%"
            )
            for text in (SENTENCE, NAME):
                expect(page.get_by_role("cell", name=text, exact=True)).to_be_visible()
