import functools
import http.server
import json
import threading
from urllib.parse import urlsplit

import pytest
from listening.browsing import answer, chromium, hear, save, start, visiting
from listening.scripted import always, preferring, server_process, write_beeps
from playwright.sync_api import expect

from morae import listening
from morae.listening.database import Database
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
    draw = "Array.from({ length: 90 }, () => (sessions.begin(), sessions.current.trials))"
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
            assert len(json.loads(save(page, tmp_path).read_text())["answers"]) == 2
        host.shutdown()
    assert set(requests) == {"GET"}


def test_a_clip_that_cannot_be_played_is_reported(browser, tmp_path):
    key = write_beeps(tmp_path, 1)
    for clip in key.pair_of:
        (tmp_path / "page" / "clips" / clip).unlink()
    with visiting(browser, on_disk(tmp_path)) as page:
        start(page)
        page.keyboard.press("1")
        expect(page.get_by_role("alert")).to_contain_text("could not be played")
        expect(page.get_by_role("button", name="Play A")).to_contain_text("Not heard")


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
