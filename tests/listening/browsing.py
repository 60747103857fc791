"""Driving the page in Chromium: the one on PATH, or the one that MORAE_CHROMIUM names."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)

# Clips really play, but fast. The script also notes their names, which the page keeps to itself.
_EARS = """
window.clipNames = new Map();
const [play, blob, toUrl] = [HTMLMediaElement.prototype.play, Response.prototype.blob, URL.createObjectURL];
Response.prototype.blob = async function () { return Object.assign(await blob.call(this), { from: this.url }); };
URL.createObjectURL = (sound) => { const url = toUrl(sound); clipNames.set(url, sound.from); return url; };
HTMLMediaElement.prototype.play = function () {
  window.lastClip = (clipNames.get(this.src) ?? this.src).split("/").pop();
  this.playbackRate = window.speed ?? 16;
  return play.call(this);
};
"""  # noqa: E501


@contextmanager
def chromium():
    names = (os.environ.get("MORAE_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Chromium is not on PATH; install it or set MORAE_CHROMIUM")
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-gpu"]
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


@contextmanager
def visiting(browser, url, before="", **options):
    """A page in a fresh profile. An uncaught error in its script fails the test."""
    with browser.new_context(**options) as context:
        context.add_init_script(_EARS + before)
        errors = []
        context.on("weberror", lambda error: errors.append(error.error))
        page = context.new_page()
        page.goto(url)
        yield page
        assert not errors


def hear(page, role, key=None):
    """Play a clip to its end, by a click or a key, and return its name."""
    if key:
        page.keyboard.press(key)
    else:
        page.dispatch_event(f"#play-{role}", "click")
    return page.evaluate(
        """async (role) => {
          const button = document.getElementById(`play-${role}`);
          for (let i = 0; i < 3000 && button.dataset.state !== "heard"; i++)
            await new Promise((resume) => setTimeout(resume, 10));
          if (button.dataset.state !== "heard") throw new Error(`${role} was never heard`);
          return lastClip;
        }""",
        role,
    )


def start(page, name=""):
    page.fill("#name", name)
    hear(page, "sample")
    page.click("#start")


def answer(page, key, decide, count=1):
    """Answer by keyboard, and return the (A, B) that were played."""
    offered = []
    for _ in range(count):
        a, b = hear(page, "a", "1"), hear(page, "b", "2")
        page.keyboard.press(decide(key.pair_of[a], a, b)[0])
        page.keyboard.press("Enter")
        offered.append((a, b))
    return offered


def save(page, folder):
    with page.expect_download() as download:
        page.click("#save")
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path
