"""Taking a chat model's citation tags out of a text, wherever its pieces are cut."""

import re

from morae.frontend.documents.settings import OnMarkup
from morae.frontend.normalization.mapped import Mapped

_LONGEST = 200
_INSIDE = rf"[^\[\]【】<>\n\u2029]{{0,{_LONGEST}}}+"
# Each kind: what shows that one has begun, and the rest of it.
_KINDS = (
    (r"【\d{1,12}(?::\d{1,4})?†", rf"{_INSIDE}】"),
    (r"\[\d{1,3}(?::\d{1,4})?†", rf"{_INSIDE}\]"),
    (r"[\[【]\^?(?:citation|cite|web|post|ref|source|oaicite):|\[cite_", rf"{_INSIDE}[\]】]"),
    (r"\[(?:citation|ref|source|doc)[ _]?", r"\d+\]"),
    (r":?contentReference\[", r"oaicite:\d+\]\{index=\d+\}"),
    ("\ue200(?:file)?cite", rf"[^\ue200\ue201]{{0,{_LONGEST}}}+\ue201"),
    (
        r"</?(?:grok:render|argument name=|citation\b|cite (?=index|source|id))",
        rf"{_INSIDE}>(?:\d+</argument>)?",
    ),
)
_TAG = re.compile(
    "|".join(f"(?:{start}){rest}" for start, rest in _KINDS)
    + r"|(?:file)?cite(?:turn\d+[a-z]+\d+)+"
)
# Pieces are cut only after spaces and punctuation, so few starts can be incomplete.
_OPEN_TAG = re.compile(
    rf"(?:{'|'.join(start for start, _ in _KINDS)}|<cite |<argument ){_INSIDE}\Z"
)


class Citations:
    """Holds back the end of the flow while that may be the start of a tag."""

    def __init__(self, on_markup: OnMarkup | None) -> None:
        self._on_markup = on_markup
        self._held = Mapped()

    def without(self, flow: Mapped, final: bool = False) -> Mapped:
        text = (self._held + flow) if self._held else flow
        tags = [tag.span() for tag in _TAG.finditer(text.text)]
        if self._on_markup:
            for start, end in tags:
                self._on_markup(text.starts[start], text.ends[end - 1], "")
        text = text.edit((start, end, "") for start, end in tags)
        unfinished = (
            None if final else _OPEN_TAG.search(text.text, max(len(text) - 2 * _LONGEST, 0))
        )
        self._held = text[unfinished.start() :] if unfinished else Mapped()
        return text[: unfinished.start()] if unfinished else text
