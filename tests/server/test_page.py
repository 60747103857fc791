import json
import re
import wave

import pytest
from listening.browsing import chromium, visiting
from playwright.sync_api import expect
from server.serving import pcm_of, serving, wait_until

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
PHONE = {"viewport": {"width": 320, "height": 640}, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def page(browser, server):
    with visiting(browser, server.url, WATCH) as opened:
        yield opened


@pytest.fixture
def phone(browser, server):
    with visiting(browser, server.url, WATCH, **PHONE) as opened:
        yield opened


def submit(page, text):
    expect(page.locator("#samples button").first).to_be_visible()
    page.fill("#text", text)
    page.keyboard.press("Control+Enter")


def speak(page, text):
    submit(page, text)
    expect(page.locator("#summary")).to_contain_text(" s · ")


def word_named(page, name):
    return page.get_by_role("spinbutton", name=name, exact=True)


def edited(page):
    return page.locator(".word.edited .text")


def length(word):
    return int(word.get_attribute("aria-valuenow"))


def middle(page, part):
    page.keyboard.press("Escape")  # or the page would follow the speech
    part.evaluate("(part) => part.scrollIntoView({ block: 'center' })")
    box = part.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, word, right=0, up=0):
    x, y = middle(page, word.locator(".grip" if right else "svg"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y - up, steps=3)
    page.mouse.up()


def swipe(page, part, right=0, up=0):
    """A real touch, which the browser may take for a scroll."""
    (x, y), session = middle(page, part), page.context.new_cdp_session(page)
    for step in range(6):
        point = {"x": x + right * step / 5, "y": y - up * step / 5}
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    page.wait_for_timeout(150)  # a finger that leaves in motion flings, and the next tap is lost
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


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
    page.focus("#download")
    for key in ("Tab", "ArrowRight", "PageUp"):
        page.keyboard.press(key)
    before, after = played(page, 2)
    assert after - before == pytest.approx(0.1, abs=0.001)
    expect(page.get_by_role("spinbutton", name="there")).to_be_focused()
    page.keyboard.press("Delete")
    assert played(page, 3)[2] == before
    page.keyboard.press("Escape")
    expect(page.locator("#speak")).to_have_text("Speak")


def test_a_drag_is_undone_and_the_typing_is_not(page):
    speak(page, "That was close.")
    word = word_named(page, "close")
    before = length(word)
    drag(page, word, 150)
    drag(page, word, up=32)
    expect(word).to_contain_text(f"{before + 500} · +4 st")
    page.keyboard.press("Control+z")
    expect(word.locator(".length")).to_have_text(f"{before + 500}")
    page.keyboard.press("Control+z")
    expect(word.locator(".length")).to_have_text(f"{before}")
    expect(page.locator("#text")).to_have_value("That was close.")


def test_a_word_dragged_up_is_downloaded_higher(page, english):
    speak(page, "That was close.")
    drag(page, word_named(page, "close"), up=32)
    with wave.open(str(download(page, "wav"))) as file:
        sound = file.readframes(file.getnframes())
    assert sound == pcm_of(english.speak("That was close.", word_pitches={9: 4}))


def test_edits_stay_with_their_words(page):
    def kept_after(text):
        speak(page, text)
        expect(edited(page)).to_have_text(["two"])
        assert length(page.locator(".word.edited")) == wanted

    speak(page, "One two, and two more.")
    second = word_named(page, "two").last
    wanted = length(second) + 500
    drag(page, second, 150)
    kept_after(" One two,  and two more. ")
    page.select_option("#voice", "en")
    kept_after("🙂 Say one two, and two more!")
    assert page.locator(".word.edited + .word").get_attribute("aria-label") == "more"

    page.click("#samples button >> nth=1")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#summary")).to_contain_text(" s · zh")
    expect(edited(page)).to_have_count(0)
    page.click("#undo")
    kept_after(page.input_value("#text"))
    page.reload()
    expect(edited(page)).to_have_text(["two"])
    expect(page.locator("#voice")).to_have_value("en")

    speak(page, "🙂 Say one two, andtwo more!")
    expect(page.locator("#error")).to_be_empty()
    expect(edited(page)).to_have_count(0)


def test_download_gives_what_the_form_shows(page, english):
    speak(page, "Old words.")
    page.fill("#text", "New ones.")
    page.fill("#rate", "1.5")
    timings = json.loads(download(page, "json").read_text())
    assert [word["text"] for word in timings["words"]] == ["New", "ones"]
    assert timings["duration"] == pytest.approx(english.speak("New ones.", rate=1.5).duration)
    expect(page.locator(".word .text")).to_have_text(["New", "ones"])


def test_a_slow_download_shows_itself_comes_once_and_is_never_stale(page):
    held, files = [], []
    speak(page, "Hello.")
    page.on("download", lambda file: files.append(file))
    page.route("**/speech/events", lambda route: held.append(route))
    page.select_option("#format", "mp3")
    for _ in range(2):
        page.click("#download", force=True)
    expect(page.locator("#progress")).to_be_in_viewport()
    wait_until(lambda: page.evaluate("true") and held)
    with page.expect_download():
        held.pop().continue_()
    expect(page.locator("#progress")).to_be_hidden()
    page.click("#download")
    submit(page, "Another.")
    expect(page.locator("#progress")).to_be_hidden()
    assert len(files) == 1 and files[0].path().stat().st_size > 1000


def test_an_edit_makes_one_sentence_again_and_all_can_then_be_played(page):
    speak(page, "One. Two. Three.")
    first, second, third = played(page, 3)
    with page.expect_response("**/speech/events") as response:
        drag(page, word_named(page, "Three"), 150)
    assert response.value.request.post_data_json["sentence_at"] == 10
    played(page, 4)
    word_named(page, "One").click()
    longer = pytest.approx(third + 0.5, abs=0.001)
    assert played(page, 7)[3:] == [longer, first, second, longer]
    shown = float(page.inner_text("#summary").split()[0])
    assert shown == pytest.approx(first + second + third + 0.5, abs=0.006)


def test_a_word_is_shown_as_short_as_it_really_is(page):
    speak(page, "Pay $2.50 now.")
    drag(page, word_named(page, "$2.50"), -500)
    word = json.loads(download(page, "json").read_text())["words"][1]
    assert length(word_named(page, "$2.50")) == round(1000 * (word["end"] - word["start"])) < 200


def test_the_summary_says_when_the_speech_was_cut_short(page, server):
    speak(page, "A much longer text was spoken before.")
    lines = server.read("/speech/events", {"text": "One. Two."}).splitlines(keepends=True)
    page.route("**/speech/events", lambda route: route.fulfill(body=b"".join(lines[:3])))
    submit(page, "One. Two.")
    expect(page.locator("#error")).to_contain_text("connection to the server was lost")
    seconds = json.loads(lines[1])["end"]
    shown, state = page.inner_text("#summary").split(" · ")[0].split(" s, ")
    assert (float(shown), state) == (pytest.approx(seconds, abs=0.006), "cut short")


def test_on_a_phone_the_page_follows_the_word_and_stop_stays_in_reach(phone):
    phone.fill("#rate", "2")
    speak(phone, "Go. " * 8 + "Now we stop.")
    wait_until(lambda: "stop" in phone.evaluate("lit"))
    expect(word_named(phone, "stop")).to_be_in_viewport(ratio=1)
    expect(phone.locator("#speak")).to_be_in_viewport(ratio=1)
    expect(phone.locator("#text")).not_to_be_in_viewport()
    assert phone.evaluate("document.documentElement.scrollWidth") == 320


def test_a_finger_scrolls_plays_drags_and_resets_one_word(phone):
    speak(phone, "It is a cat. " + "Go. " * 6)
    short, cat = word_named(phone, "a"), word_named(phone, "cat")
    before = length(cat)
    middle(phone, cat)
    scrolled = phone.evaluate("scrollY")
    swipe(phone, cat.locator(".grip"), 8, 120)
    wait_until(lambda: phone.evaluate("scrollY") > scrolled)
    assert length(cat) == before and not edited(phone).count()

    count = len(played(phone, 7))
    short.locator(".grip").tap()
    played(phone, count + 1)
    swipe(phone, short.locator("svg"), up=24)
    swipe(phone, cat.locator(".grip"), 44)
    expect(edited(phone)).to_have_text(["a", "cat"])
    short.locator(".revert").tap()
    expect(edited(phone)).to_have_text(["cat"])


def test_each_sentence_has_its_own_direction(phone):
    speak(phone, "صَبَاحُ الْخَيْرِ. Good day.")
    right, left, good, day = phone.locator(".word").all()
    assert right.bounding_box()["x"] > left.bounding_box()["x"]
    assert good.bounding_box()["x"] < day.bounding_box()["x"]
    before = length(right)
    drag(phone, right, -44)
    expect(right).to_have_attribute("aria-valuenow", str(before + 200))


def test_a_double_click_speaks(page):
    expect(page.locator("#text")).not_to_be_empty()
    page.dblclick("#speak")
    wait_until(lambda: page.evaluate("lit"))


def test_a_language_narrows_the_voices_and_brings_its_sample(page):
    page.select_option("#lang", "zh")
    expect(page.locator("#voice optgroup option")).to_have_text([re.compile("^zh · Mandarin")])
    speak(page, page.input_value("#text"))
    expect(page.locator("#summary")).to_contain_text("zh")


def test_a_file_or_the_microphone_gives_the_delivery(page, english, tmp_path):
    slow = english.speak(text := "We can all go home now.", rate=0.7)
    slow.save(path := tmp_path / "slow.flac")
    expect(page.locator("#text")).not_to_be_empty()
    page.set_input_files("#file", path)
    expect(page.locator("#like-shown")).to_contain_text("slow.flac")
    speak(page, text)
    assert played(page, 1) == [pytest.approx(slow.duration, abs=0.02)]

    page.click("#forget")
    page.evaluate("""() => { navigator.mediaDevices.getUserMedia = async () => {
      const context = new AudioContext(), out = context.createMediaStreamDestination();
      const tone = context.createOscillator();
      tone.connect(out); tone.start(); window.microphone = context;
      return out.stream;
    }}""")
    page.click("#record")
    wait_until(lambda: page.evaluate("window.microphone?.currentTime > 0.5"))
    page.click("#record")
    expect(page.locator("#like-shown")).to_contain_text("Your recording")


def test_text_stays_text_and_trouble_is_shown_in_the_pages_terms(page):
    speak(page, '<speak><sub alias="tag">&lt;img src=x&gt;</sub> Жук</speak>')
    expect(page.locator("#warnings")).to_contain_text("Жук")
    assert page.locator(".word").count() == 1 and not page.locator("img").count()
    assert "--" not in page.inner_text("#warnings")
    speak(page, "Run this.\n\n```\nx = 1\n```\n")
    expect(page.locator("#warnings")).to_contain_text("take it out of its code block")
    for text in ("🙂", "Αυτό δεν μπορεί να διαβαστεί."):
        submit(page, text)
        expect(page.locator("#error")).to_have_text(re.compile(r"^(?!.*--).+"))
        expect(page.locator("#result")).to_be_hidden()


def test_the_page_asks_for_the_key(browser):
    with serving(api_key="s3cret–密") as server, visiting(browser, server.url, WATCH) as page:
        submit(page, "Hi.")
        expect(page.locator("#error")).to_have_text("This server needs its API key.")
        for wrong in ("s3cret", "a–b", "密码"):
            page.fill("#key", wrong)
            page.click("#speak")
            expect(page.locator("#error")).to_have_text("That key is wrong.")
            expect(page.locator("#key")).to_be_focused()
        page.fill("#key", "s3cret–密")
        speak(page, "Hi.")
