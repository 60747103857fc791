import csv
import json

import pytest
from listening.scripted import always, preferring, request, save_all, submission, write_beeps

from morae import listening
from morae.cli import main
from morae.errors import MoraeError, MoraeWarning


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "test"


def rows(folder, name):
    with (folder / "report" / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def printed(capsys, *arguments):
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["abtest", "report", *map(str, arguments)])
    return capsys.readouterr().out


def crowd(key, count, decide, prefix="l"):
    return [submission(key, f"{prefix}{n}", decide) for n in range(count)]


def test_collected_and_returned_answers_are_merged(folder, tmp_path, capsys):
    key = write_beeps(folder, 4)
    fans = crowd(key, 7, preferring("slow-one"))
    with listening.serve(folder, port=0) as server:
        for body in fans[:4]:
            request(server.url, "/answers", body)
    others = [submission(key, "left", always("a")), submission(key, "unsure", always("none"))]
    text = printed(capsys, folder, save_all(tmp_path / "returned", [*fans[2:], *others]))

    assert "Listeners prefer slow-one to quick-one (p = 0.016, 9 listeners)." in text
    assert "chosen by the largest difference" in text
    assert "the same answer in both orders in 32 of 36 pairs" in text
    assert "56.2% of preferences went to the clip offered as A" in text
    (result,) = rows(folder, "comparisons.csv")
    assert [result[f"{c}_count"] for c in ("first", "second", "none")] == ["4", "60", "8"]
    assert float(result["p_value"]) == 2 / 2**7
    assert float(result["p_sentences"]) == 2 / 2**4
    assert float(result["second_low"]) < 60 / 72 < float(result["second_high"])
    assert [row["second_count"] for row in rows(folder, "sentences.csv")] == ["15"] * 4
    left = next(row for row in rows(folder, "listeners.csv") if row["listener"] == "left")
    assert (left["consistent"], left["chose_a"], left["chose_b"]) == ("0", "8", "0")
    answers = rows(folder, "answers.csv")
    assert len(answers) == 72
    assert all(row["preferred"] == row.get(row["choice"], "") for row in answers)
    assert 'aria-label="Shares of answers' in (folder / "report/report.html").read_text("utf-8")


@pytest.mark.parametrize("count", [0, 1, 5])
def test_too_few_answers_give_no_verdict(folder, tmp_path, capsys, count):
    key = write_beeps(folder, 10)
    files = save_all(tmp_path / "returned", crowd(key, count, preferring("slow-one"))).iterdir()
    assert "Too few answers" in printed(capsys, folder, *files)
    assert "at least 6" in (folder / "report/report.html").read_text("utf-8")
    assert rows(folder, "comparisons.csv")[0]["preferred"] == ""


def test_side_bias_is_not_taken_for_a_preference(folder, tmp_path):
    key = write_beeps(folder)
    results = listening.report(folder, save_all(tmp_path / "r", crowd(key, 8, always("b"))))
    assert results.side_a.value == 0 and results.side_a.high < 0.5 and results.p_side < 0.01
    assert (results.comparisons[0].p_value, results.comparisons[0].too_few) == (1, False)


def test_several_comparisons_are_adjusted(folder, tmp_path):
    key = write_beeps(folder, 2, backends=("x", "y", "z"))
    results = listening.report(folder, save_all(tmp_path / "r", crowd(key, 7, preferring("y"))))
    found = [(one.backends, one.preferred, one.p_value) for one in results.comparisons]
    assert found == [
        (("x", "y"), "y", 6 / 2**7),
        (("x", "z"), None, 1),
        (("y", "z"), "y", 6 / 2**7),
    ]


def test_who_is_left_out(folder, tmp_path, capsys):
    key = write_beeps(folder, 2, checks=1)
    good = preferring("quick-one")
    early = submission(key, "early", good)
    del early["answers"][1:]
    people = [early, submission(key, "careless"), submission(key, "me", good, name="pilot")]
    files = save_all(tmp_path / "r", people)
    assert (
        "1 listener counted, of whom 1 did not finish; 1 left out (failed checks); "
        "1 left out (on request)."
    ) in printed(capsys, folder, files, "--exclude", "pilot")
    assert rows(folder, "comparisons.csv")[0]["first_count"] == "1"
    everyone = listening.report(folder, files, keep_inattentive=True).comparisons[0]
    assert [share.count for share in everyone.shares] == [7, 2, 0]
    with pytest.raises(MoraeError, match="did you mean 'pilot'"):
        listening.report(folder, files, exclude="pilto")


def test_someone_who_may_have_taken_the_test_twice_is_pointed_out(folder, tmp_path, capsys):
    key = write_beeps(folder, 1)
    people = [submission(key, f"l{n}", name=name) for n, name in enumerate(["P1", "P1", "", ""])]
    assert "share a name (P1)." in printed(capsys, folder, save_all(tmp_path / "r", people))


def test_markup_and_formulas_stay_text(folder, tmp_path, capsys):
    sentence = "=1+1 <script>alert(1)</script>"
    key = write_beeps(folder, [sentence], backends=("x", "$\\y$<i>"))
    names = [
        '=HYPERLINK("x")',
        "\t+1",
        "-1",
        "@SUM(1)",
        "＝1",
        "a;=1",
        "<b>[/red]\x1b[2J",
        "李 O'Neil",
    ]
    people = [submission(key, f"l{n}", name=name) for n, name in enumerate(names)]
    text = printed(capsys, folder, save_all(tmp_path / "r", people))
    assert "<b>[/red] [2J" in text
    assert [row["name"] for row in rows(folder, "listeners.csv")] == [
        *('\'=HYPERLINK("x")', "'+1", "'-1", "'@SUM(1)", "'＝1", "a;'=1"),
        *("<b>[/red] [2J", "李 O'Neil"),
    ]
    for name in ("answers.csv", "sentences.csv"):
        assert rows(folder, name)[0]["sentence"] == f"'{sentence}"
    page = (folder / "report/report.html").read_text("utf-8")
    assert "&lt;script&gt;alert(1)" in page
    assert not any(markup in page for markup in ("<script", "<b>", "<i>"))


def test_an_answer_file_may_have_been_saved_again_by_an_editor(folder, tmp_path):
    content = json.dumps(submission(write_beeps(folder), "one"), indent=1)
    for encoding in ("utf-8-sig", "utf-16"):
        (tmp_path / f"{encoding}.json").write_text(content, encoding, newline="\r\n")
    assert len(listening.report(folder, tmp_path).answers) == 6


def test_a_returned_file_is_read_or_named_wherever_it_lies(folder, tmp_path):
    key, returned = write_beeps(folder), tmp_path / "returned"
    for number, name in enumerate(["ann/deep/a.json", "b.json.txt", "C.JSON", "attachment"]):
        (returned / name).parent.mkdir(parents=True, exist_ok=True)
        (returned / name).write_text(json.dumps(submission(key, f"l{number}")))
    for name in ("all.zip", "ann/cut.json", ".DS_Store"):
        (returned / name).write_text('{"format": 1, "te')
    (returned / "link").symlink_to(tmp_path)
    with pytest.warns(MoraeWarning, match=r"file: all\.zip, ann/cut\.json, link; unpack"):
        assert len(listening.report(folder, returned).listeners) == 4


@pytest.mark.filterwarnings("error::morae.MoraeWarning")
def test_returned_answers_stay_in_later_reports_in_that_place(folder, tmp_path):
    key = write_beeps(folder)
    first = listening.report(folder, save_all(tmp_path / "r", [submission(key, "a", name="李")]))
    assert listening.report(folder) == first
    save_all(folder / "more", [submission(key, "b")])
    assert len(listening.report(folder, folder, exclude="a").listeners) == 2
    assert listening.report(folder).comparisons[0].listeners == 2
    assert listening.report(folder, output=tmp_path / "apart").listeners == ()


def test_pairs_that_nobody_heard_are_pointed_out(folder, tmp_path, capsys):
    key = write_beeps(folder, 4, per_listener=2)
    fans = [submission(key, f"l{n}", preferring("slow-one"), subset=2) for n in range(6)]
    text = printed(capsys, folder, save_all(tmp_path / "r", fans))
    for report in (text, (folder / "report/report.html").read_text("utf-8")):
        assert "6 listeners). No listener who counts has heard 2 of its 4 pairs." in report
        assert "0 in subset 1, 6 in subset 2" in report and "Subset" in report
    assert [row["subset"] for row in rows(folder, "listeners.csv")] == ["2"] * 6
    assert "has heard" not in printed(
        capsys, folder, save_all(tmp_path / "s", [submission(key, "x")])
    )


def test_copies_that_disagree_are_reported(folder, tmp_path):
    key = write_beeps(folder)
    files = save_all(tmp_path / "r", [submission(key, "one", always(side)) for side in "ab"])
    with pytest.warns(MoraeWarning, match="listener one disagree"):
        assert {one.choice for one in listening.report(folder, files).answers} == {"a"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 3}, "format 3 .* upgrade Morae"),
        ({"format": 2, "listeners": [7]}, "is damaged"),
        ({"test": "0"}, "belongs to another test"),
        ({"answers": None}, "holds no answers"),
        ({"answers": [{}]}, "is damaged"),
    ],
)
def test_a_wrong_file_is_named_and_nothing_is_written(folder, tmp_path, change, message):
    files = save_all(tmp_path / "r", [submission(write_beeps(folder), "one") | change])
    with pytest.raises(MoraeError, match=rf"0\.json .*{message}"):
        listening.report(folder, files)
    assert not (folder / "report").exists()


def test_the_report_is_kept_from_listeners(folder):
    write_beeps(folder, 1)
    with pytest.raises(MoraeError, match="listeners could read"):
        listening.report(folder, output=folder / "page" / "results")
