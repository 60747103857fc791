"""The listener's page: one HTML file beside its clips."""

from pathlib import Path

import jinja2
import yaml

from morae.listening import answers
from morae.listening.key import Key

PAGE_FOLDER = "page"
INDEX = "index.html"
CLIPS = "clips"
_HERE = Path(__file__).parent


def wording_for(language: str) -> dict[str, str]:
    """English stands in for a language that has no wording."""
    known = {path.stem: path for path in (_HERE / "wording").glob("*.yaml")}
    return yaml.safe_load(known.get(language, known["en"]).read_bytes())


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
    test = {
        "format": answers.FORMAT,
        "id": key.test,
        "subsets": subsets,
        "volumeClip": key.volume_clip,
        "mostPlays": answers.MOST_PLAYS,
        "wording": wording,
    }
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "assets"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False}
    return templates.get_template(INDEX).render(
        test=test, say=wording, language=key.design.language, longest_name=answers.LONGEST_NAME
    )


def collecting(page: bytes) -> bytes:
    """The page as our server gives it, told to send its answers. Elsewhere it sends nothing."""
    return page.replace(b"<body>", b"<body data-collecting>", 1)
