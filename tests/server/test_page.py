import json
import re
import wave

import pytest
from listening.browsing import chromium, visiting
from playwright.sync_api import expect
from server.serving import serving, wait_until

# Notes each word that is lit, and the length of each sound that is played.
WATCH = """
window.lit = []; window.played = [];
new MutationObserver((changes) => {
  for (const { target } of changes) {
    if (target.matches(".word.lit") && lit.at(-1) !== target.ariaLabel) lit.push(target.ariaLabel);
  }
}).observe(document, { subtree: true, attributeFilter: ["class"] });
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (...given) {
  played.push(this.buffer.duration);
  start.apply(this, given);
};
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def page(browser, server):
    with visiting(browser, server.url, WATCH) as opened:
        yield opened


def speak(page, text):
    expect(page.locator("#samples button").first).to_be_visible()
    page.fill("#text", text)
    page.keyboard.press("Control+Enter")
    expect(page.locator("#summary")).to_contain_text(" s ")


def length(word):
    return int(word.get_attribute("aria-valuenow"))


def drag(page, word, pixels):
    word.scroll_into_view_if_needed()
    box = word.locator(".grip").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + pixels, y, steps=3)
    page.mouse.up()


def played(page, count):
    expect(page.locator("#error")).to_be_empty()
    wait_until(lambda: len(page.evaluate("played")) >= count)
    return page.evaluate("played")


def download(page, name):
    page.select_option("#format", name)
    with page.expect_download() as started:
        page.click("#download")
    return started.value.path()


def test_words_are_lit_in_order_and_nothing_comes_from_elsewhere(page, server):
    page.fill("#rate", "0.5")
    speak(page, "Slowly rising moonlight.")
    expect(page.locator("#speak")).to_have_text("Speak")
    assert page.evaluate("lit") == ["Slowly", "rising", "moonlight"]
    fetched = page.evaluate("performance.getEntriesByType('resource').map((each) => each.name)")
    assert fetched and all(url.startswith(server.url) for url in fetched)


def test_a_dragged_word_is_heard_and_downloaded_longer(page):
    page.select_option("#duration", "mdn-hsmm")
    speak(page, "That was close.")
    word = page.get_by_role("spinbutton", name="close")
    wanted = (length(word) + 500) / 1000
    drag(page, word, 150)
    before, after = played(page, 2)
    assert after - before == pytest.approx(0.5, abs=0.001)
    with wave.open(str(download(page, "wav"))) as file:
        assert file.getnframes() / file.getframerate() == pytest.approx(after)
    last = json.loads(download(page, "json").read_text())["words"][-1]
    assert last["end"] - last["start"] == pytest.approx(wanted)
    page.click("#reset")
    assert played(page, 3)[2] == before


def test_the_keyboard_is_enough(page):
    speak(page, "Hello there.")
    page.focus("#speak")
    for key in ("Tab", "ArrowRight", "PageUp"):
        page.keyboard.press(key)
    before, after = played(page, 2)
    assert after - before == pytest.approx(0.1, abs=0.001)
    expect(page.get_by_role("spinbutton", name="there")).to_be_focused()
    page.keyboard.press("Delete")
    assert played(page, 3)[2] == before
    page.keyboard.press("Escape")
    expect(page.locator("#speak")).to_have_text("Speak")


def test_right_to_left_on_a_phone(browser, server):
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
    with visiting(browser, server.url, WATCH, **phone) as page:
        speak(page, "صَبَاحُ الْخَيْرِ")
        first, second = page.locator(".word").all()
        assert first.bounding_box()["x"] > second.bounding_box()["x"]
        drag(page, first, -44)
        before, after = played(page, 2)
        assert after - before == pytest.approx(0.2, abs=0.001)
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_text_stays_text_and_trouble_is_shown(page):
    speak(page, '<speak><sub alias="tag">&lt;img src=x&gt;</sub> Жук</speak>')
    expect(page.locator("#warnings")).to_contain_text("Жук")
    assert page.locator(".word").count() == 1 and not page.locator("img").count()
    page.fill("#text", "🙂")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#error")).to_have_text(re.compile("^Nothing can be spoken"))
    expect(page.locator("#result")).to_be_hidden()


def test_the_page_asks_for_the_key(browser):
    with serving(api_key="s3cret") as server, visiting(browser, server.url, WATCH) as page:
        expect(page.locator("#text")).not_to_be_empty()
        page.click("#speak")
        expect(page.locator("#error")).to_contain_text("API key")
        page.fill("#key", "s3cret")
        speak(page, "Hi.")
