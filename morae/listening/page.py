"""The listener's page: one HTML file beside its clips."""

from pathlib import Path

import yaml

from morae.frontend.registry import closest_language
from morae.listening import answers
from morae.listening.key import Key
from morae.support import pages

PAGE_FOLDER = "page"
INDEX = "index.html"
CLIPS = "clips"
_HERE = Path(__file__).parent


def wording_for(language: str) -> dict[str, str]:
    """English stands in for a language that has no wording."""
    known = {path.stem: path for path in (_HERE / "wording").glob("*.yaml")}
    return yaml.safe_load(known[closest_language(language, known) or "en"].read_bytes())


def render_page(key: Key) -> str:
    # Clips are named by a hash, so sorting by name hides which is which, and which are checks.
    subsets = [
        [
            {"text": pair.text, "clips": sorted(pair.clips)}
            for pair in sorted(pairs, key=lambda pair: min(pair.clips))
        ]
        for pairs in key.subsets.values()
    ]
    wording = wording_for(key.design.language)
    about_timing = {name: wording.pop(f"{name}_timing") for name in ("task", "question")}
    if key.design.timing_only:
        wording |= about_timing
    test = {
        "format": answers.FORMAT,
        "id": key.test,
        "subsets": subsets,
        "volumeClip": key.volume_clip,
        "mostPlays": answers.MOST_PLAYS,
        "wording": wording,
    }
    return pages.render(
        _HERE / "assets" / INDEX,
        test=test,
        say=wording,
        language=key.design.language,
        longest_name=answers.LONGEST_NAME,
    )


def collecting(page: bytes) -> bytes:
    """The page as our server gives it, told to send its answers. Elsewhere it sends nothing."""
    return page.replace(b"<body>", b"<body data-collecting>", 1)
