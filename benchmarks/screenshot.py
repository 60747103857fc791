"""Take the README's picture of the server's page.

    python benchmarks/screenshot.py

Needs: playwright, and Chromium on the path.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

PICTURE = Path(__file__).parents[1] / "docs" / "images" / "page.png"


def photograph(page: Page) -> None:
    """With one word made longer, one made higher, and a third being spoken."""
    page.get_by_role("button", name="English").click()
    page.press("#text", "Control+Enter")
    page.locator("#summary", has_text=" s · ").wait_for()
    for word, key in (("time", "PageUp"), ("gap", "Shift+ArrowUp")):
        for _ in range(4):
            page.get_by_role("spinbutton", name=word, exact=True).press(key)
    page.wait_for_timeout(2000)
    page.get_by_role("spinbutton", name="platform", exact=True).press("Enter")
    page.locator(".word.lit").wait_for()
    page.screenshot(path=PICTURE, full_page=True)


def main() -> None:
    command = [sys.executable, "-m", "morae", "serve", "--port", "0"]
    server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    try:
        address = next(
            found[0] for line in server.stdout if (found := re.search(r"http://[^/]+", line))
        )
        with sync_playwright() as playwright:
            flags = ["--disable-background-networking", "--disable-gpu"]
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=flags
            )
            page = browser.new_page(viewport={"width": 1088, "height": 900})
            page.goto(address)
            photograph(page)
    finally:
        server.terminate()


if __name__ == "__main__":
    main()
