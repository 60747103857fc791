import functools
import http.server
import shutil
import threading
from urllib.parse import urlsplit

import pytest
from listening.browsing import answer, chromium, hear, save, start, visiting
from listening.scripted import (
    BACKENDS,
    RATE,
    always,
    beep,
    preferring,
    save_all,
    server_process,
    submission,
    write_beeps,
)
from playwright.sync_api import expect
from release.recorded import RELEASES

from morae import listening
from morae.listening.assembly import SpokenPair, assemble
from morae.listening.database import Database
from morae.listening.folder import write_test
from morae.listening.key import read_key
from morae.listening.page import wording_for

PHONE = {"viewport": {"width": 320, "height": 640}, "has_touch": True, "is_mobile": True}
MARKUP = '</script><img src=x onerror="document.title=1"> <!-- <body> {total} & <b>bold</b>'


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def on_disk(folder):
    return (folder / "page" / "index.html").as_uri()


def test_choosing_needs_both_clips_heard_to_the_end(browser, tmp_path):
    write_beeps(tmp_path, 2)
    with visiting(browser, on_disk(tmp_path)) as page:
        expect(page.get_by_role("button", name="Start", exact=True)).to_be_disabled()
        start(page)
        choice = page.get_by_role("radio", name="No preference")
        page.evaluate("window.speed = 0.07")
        page.get_by_role("button", name="Play A").click()
        expect(page.get_by_role("button", name="Play A")).to_contain_text("Playing")
        expect(page.locator("#play-a")).to_have_accessible_name("Play A, Not heard yet")
        page.evaluate("window.speed = 16")
        hear(page, "b")  # cuts A short
        page.keyboard.press("a")
        page.keyboard.press("Enter")
        expect(choice).to_be_disabled()
        expect(page.get_by_role("heading")).to_have_text("Comparison 1 of 4")

        hear(page, "a")
        expect(page.get_by_role("button", name="Next")).to_be_disabled()
        choice.check()
        page.get_by_role("button", name="Next").click()
        expect(page.get_by_role("heading", name="Comparison 2 of 4")).to_be_focused()
        expect(page.get_by_role("progressbar")).to_have_js_property("value", 1)
        expect(choice).to_be_disabled()
        expect(choice).not_to_be_checked()


def test_from_disk_a_reload_resumes_and_the_answers_come_as_a_file(browser, tmp_path):
    key = write_beeps(tmp_path / "test", [MARKUP, "Plain."])
    with visiting(browser, on_disk(tmp_path / "test")) as page:
        start(page, "Zoë")
        shown, offered = [], []
        for number in range(1, 5):
            expect(page.get_by_role("heading")).to_have_text(f"Comparison {number} of 4")
            shown.append(page.text_content("#sentence"))
            assert page.locator("img, b").count() == 0
            hear(page, "b")
            page.reload()
            page.get_by_role("button", name="Carry on as").click()
            offered += answer(page, key, preferring("slow-one"))
        file = save(page, tmp_path)
        page.get_by_role("button", name="another listener").click()
        expect(page.get_by_label("Your name")).to_have_value("")
    assert sorted(shown) == [MARKUP, MARKUP, "Plain.", "Plain."]
    assert sorted(offered) == sorted(pair.clips[::step] for pair in key.pairs for step in (1, -1))
    results = listening.report(tmp_path / "test", file)
    assert [(one.a, one.b) for one in results.answers] == offered
    assert {(one.name, one.played) for one in results.answers} == {("Zoë", "ab")}
    assert all(0 < one.seconds < 60 for one in results.answers)
    assert [share.count for share in results.comparisons[0].shares] == [0, 4, 0]


def test_each_listener_gets_a_subset_in_an_order_of_their_own(browser, tmp_path):
    key = write_beeps(tmp_path, 24, per_listener=8, checks=1)
    draw = "Array.from({ length: 90 }, () => sessions.draft().trials)"
    with visiting(browser, on_disk(tmp_path)) as page:
        plans = [[(t["a"], t["b"]) for t in trials] for trials in page.evaluate(draw)]
        page.goto(on_disk(tmp_path) + "?subset=2")
        assert {key.pair_of[trials[0]["a"]].subset for trials in page.evaluate(draw)} == {2}
    assert len(set(map(tuple, plans))) == 90
    assert {key.pair_of[plan[0][0]].subset for plan in plans} == {1, 2, 3}
    for plan in plans:
        pairs = key.subsets[key.pair_of[plan[0][0]].subset]
        assert sorted(plan) == sorted(pair.clips[::step] for pair in pairs for step in (1, -1))
        assert plan[8] != plan[9][::-1]
    assert {plan[0] == key.pair_of[plan[0][0]].clips for plan in plans} == {True, False}


def test_answers_wait_while_the_server_is_away(browser, tmp_path):
    key = write_beeps(tmp_path, 2)
    database = Database(tmp_path, key.test)
    with server_process(tmp_path) as (process, url), visiting(browser, url) as page:
        start(page)
        page.wait_for_function("clipNames.size === 4")
        with page.expect_response("**/answers"):
            answer(page, key, always("a"))
        process.kill()
        process.wait()
        answer(page, key, always("b"))
        expect(page.get_by_text("your answers are kept here")).to_be_visible()
        answer(page, key, always("b"), 2)
        expect(page.get_by_text("it will keep trying")).to_be_visible()
        file = save(page, tmp_path)
        assert len(database.answers()) == 1
        with listening.serve(tmp_path, port=urlsplit(url).port):
            expect(page.get_by_text("have been received")).to_be_visible()
    assert [one.choice for one in database.answers()] == ["a", "b", "b", "b"]
    assert len(listening.report(tmp_path, file).answers) == 4


def test_two_tabs_share_one_session(browser, tmp_path):
    key = write_beeps(tmp_path, 1)
    with listening.serve(tmp_path, port=0) as server, visiting(browser, server.url) as page:
        start(page)
        other = page.context.new_page()
        other.goto(server.url)
        other.get_by_role("button", name="Carry on as").click()
        answer(other, key, always("a"))
        expect(page.get_by_role("heading")).to_have_text("Comparison 2 of 2")
        answer(page, key, always("b"))
        expect(other.get_by_text("have been received")).to_be_visible()
    answers = Database(tmp_path, key.test).answers()
    assert [(one.listener, one.choice) for one in answers] == [
        (answers[0].listener, c) for c in "ab"
    ]


def test_a_static_host_is_sent_nothing_and_blocked_storage_is_survived(browser, tmp_path):
    key = write_beeps(tmp_path, 1)
    requests = []

    class Host(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            requests.append(self.command)

    blocked = "Object.defineProperty(window, 'localStorage', { get() { throw new Error(); } });"
    handler = functools.partial(Host, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        with visiting(browser, f"http://127.0.0.1:{host.server_port}/page/", blocked) as page:
            expect(page.get_by_text("cannot store your progress")).to_be_visible()
            start(page)
            answer(page, key, always("none"), 2)
            assert len(listening.report(tmp_path, save(page, tmp_path)).answers) == 2
        host.shutdown()
    assert set(requests) == {"GET"}


def answers_by_name(results):
    return {one.name: (one.chose_a, one.chose_b) for one in results.listeners}


def test_on_a_shared_computer_each_answer_is_its_own_listeners(browser, tmp_path):
    key, name = write_beeps(tmp_path, 1), "<b>Bo</b> {total}"
    with listening.serve(tmp_path, port=0) as server, visiting(browser, server.url) as first:
        start(first, "Ann")
        answer(first, key, always("a"))
        second = first.context.new_page()
        second.goto(server.url)
        expect(second.get_by_role("heading", name="Who is listening?")).to_be_focused()
        expect(second.get_by_role("button", name="Carry on as")).to_contain_text("1 of 2 answered")
        second.get_by_role("button", name="I am a new listener").click()
        start(second, name)
        answer(second, key, always("b"))
        expect(first.locator("#listener")).to_contain_text("Ann")

        # Ann comes back to the page that the other has left open.
        second.get_by_role("button", name="another listener").click()
        expect(second.get_by_role("button", name=name)).to_be_visible()
        second.get_by_role("button", name="Ann").click()
        answer(second, key, always("a"))
        expect(second.get_by_text("have been received")).to_be_visible()
        second.wait_for_function("!sessions.undelivered.length")
    assert answers_by_name(listening.report(tmp_path)) == {"Ann": (2, 0), name: (0, 1)}


def test_with_no_server_a_file_has_all_the_answers_on_the_computer(browser, tmp_path):
    key = write_beeps(tmp_path / "test", 1)
    with visiting(browser, on_disk(tmp_path / "test")) as page:
        start(page, "Ann")
        answer(page, key, always("a"), 2)
        save(page, tmp_path).unlink()
        page.get_by_role("button", name="another listener").click()
        expect(page.get_by_role("button", name="Save answers")).to_be_visible()
        start(page, "Bo")
        answer(page, key, always("b"))
        page.reload()
        results = listening.report(tmp_path / "test", save(page, tmp_path))
    assert answers_by_name(results) == {"Ann": (2, 0), "Bo": (0, 1)}


def test_a_clip_that_does_not_play_is_reported_with_its_cause(browser, tmp_path):
    key = write_beeps(tmp_path, 1)

    def told(page, words):
        page.click("#play-sample")
        expect(page.get_by_role("alert")).to_contain_text(words)
        expect(page.locator("#play-sample")).to_contain_text("Not heard")

    with listening.serve(tmp_path, port=0) as server, visiting(browser, server.url) as page:
        (tmp_path / "page/clips" / key.volume_clip).unlink()
        told(page, f"clips/{key.volume_clip} is missing")
        server.close()
        told(page, "Check your connection")
        page.goto(on_disk(tmp_path))
        told(page, "must be beside this page")


def test_a_refusal_is_reported_with_the_servers_reason(browser, tmp_path):
    key = write_beeps(tmp_path, 1)
    with listening.serve(tmp_path, port=0) as server, visiting(browser, server.url) as page:
        (tmp_path / "answers.sqlite").unlink()
        start(page)
        answer(page, key, always("a"))
        expect(page.get_by_text("refused the answers (the answers could not").last).to_be_visible()
        expect(page.get_by_role("button", name="Save answers")).to_be_visible()


def test_the_filling_of_a_short_clip_is_not_played(browser, tmp_path):
    pair = SpokenPair("Go.", BACKENDS, (beep(300, 0.5), beep(300, 2)))
    design = write_beeps(tmp_path, 1).design
    write_test(tmp_path, *assemble(design, [pair], [("Hi.", beep(400))], RATE), force=True)
    with visiting(browser, on_disk(tmp_path)) as page:
        start(page)
        lengths = [(hear(page, role), page.evaluate("player.audio.duration"))[1] for role in "ab"]
    assert sorted(lengths) == pytest.approx([0.5, 2], abs=0.01)


def test_the_reports_chart_keeps_its_room_beside_any_name(browser, tmp_path):
    names = ("他社の音声", "/".join(["a_rather_long_name_for_a_folder"] * 6))
    key = write_beeps(tmp_path, 1, backends=names)
    listening.report(tmp_path, save_all(tmp_path / "r", [submission(key, "one")]))
    with visiting(browser, (tmp_path / "report/report.html").as_uri()) as page:
        assert page.locator(".chart bdi").all_inner_texts() == [*names, "no preference"]
        track, bar = (
            page.locator(part).first.bounding_box()["width"] for part in (".track", ".bar")
        )
        assert track > 600 and bar == pytest.approx(track / 2, abs=1)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_the_page_of_an_earlier_release_works_with_this_server(browser, release, tmp_path):
    folder = shutil.copytree(release / "listening", tmp_path / "test")
    with listening.serve(folder, port=0) as server, visiting(browser, server.url) as page:
        start(page, "Late")
        with page.expect_response("**/answers"):
            answer(page, read_key(folder), always("a"))
    assert "Late" in answers_by_name(listening.report(folder))


@pytest.mark.parametrize("language", ["en", "zh", "ja", "ar"])
def test_the_page_fits_a_phone_in_its_own_language(browser, tmp_path, language):
    write_beeps(tmp_path, ["word " * 12], language=language)
    say = wording_for(language)
    assert say.keys() == wording_for("en").keys()
    with visiting(browser, on_disk(tmp_path), **PHONE) as page:
        assert page.get_attribute("html", "lang").startswith(language)
        assert "{" not in page.inner_text("main")
        start(page)
        a, b = (page.get_by_role("button", name=say[f"play_{side}"]) for side in "ab")
        assert (a.bounding_box()["x"] > b.bounding_box()["x"]) == (language == "ar")
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        for control in page.locator("#trial button, #trial label").all():
            assert min(control.bounding_box()[side] for side in ("width", "height")) >= 44
        hear(page, "a"), hear(page, "b")
        # The key marked B, as a keyboard set to Arabic reports it.
        page.dispatch_event("#trial", "keydown", {"key": "لا", "code": "KeyB"})
        choices = page.get_by_role("group", name=say["question_timing"])
        expect(choices.get_by_role("radio", name=say["choose_b"], exact=True)).to_be_checked()
