"""What HTML's elements, roles and customary class names mean to a listener."""

import re


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


HEADINGS = _names("h1 h2 h3 h4 h5 h6")
PARAGRAPHS = HEADINGS | _names(
    """address article aside blockquote body caption center details dialog div dl fieldset
    figcaption figure footer form header hgroup hr html main menu nav ol p pre section summary
    table ul"""
)
LINES = _names("br dd dt legend li tr")
CELLS = _names("td th")
EMPHASES = _names("b em i strong")
VOID = _names("area base br col embed hr img input link meta param source track wbr")
_NEVER_SPOKEN = _names(
    """audio button canvas datalist defs desc iframe map metadata noembed noframes noscript rp
    script select style symbol template textarea title video"""
)
PHRASING = EMPHASES | _names(
    """a abbr acronym bdi bdo big br cite code data del dfn font img ins kbd label mark math q rb rp
    rt rtc ruby s samp small span strike sub sup time tt u var wbr"""
)
SSML = _names("bookmark break emphasis lang phoneme prosody say-as voice")
"""SSML's own elements, which are followed wherever they stand."""
KNOWN = (
    PARAGRAPHS
    | LINES
    | CELLS
    | VOID
    | _NEVER_SPOKEN - _names("defs desc metadata symbol")
    | PHRASING
    | SSML
    | _names("colgroup head object option picture speak svg tbody tfoot thead")
    | _names("annotation mfrac mi mn mo mrow msqrt mstyle msub msubsup msup mtext semantics")
)

IMPLIED_ENDS = {
    **dict.fromkeys(PARAGRAPHS, (_names("p"), PARAGRAPHS | CELLS | LINES)),
    **dict.fromkeys(("dd", "dt"), (_names("dd dt"), _names("dl"))),
    **dict.fromkeys(CELLS, (CELLS, _names("tr table"))),
    **dict.fromkeys(("rb", "rp", "rt"), (_names("rb rp rt"), _names("ruby"))),
    "li": (_names("li"), _names("menu ol ul")),
    "tr": (_names("tr"), _names("table")),
    "option": (_names("option"), _names("select")),
    "a": (_names("a"), PARAGRAPHS),
}
"""For a start tag: the open elements that it ends, and those that it does not reach beyond."""

NEW_SHEET = "data-replaces"
"""The attribute of a `style` that replaces those before it, as between an EPUB's pages."""

_NAVIGATION_ROLES = _names("banner contentinfo landmarks navigation page-list pagelist search")
_MARK_ROLES = _names("backlink noteref pagebreak pagefooter pageheader")
# As Wikipedia, Project Gutenberg and the makers of manuals name them, in pages saved without CSS.
_MARK_CLASSES = _names(
    """fnanchor footnote-back footnote-backref footnote-ref footnote-reference headerlink
    mw-cite-backlink mw-editsection page-number pagenum pageno pagenumber"""
)
_PLACEHOLDER = re.compile(r"(?i)(?:alt(?: text)?|cover|icon|image|img|logo|photo|picture)?")
_BADGE = re.compile(r"(?i)\bshields\.io/|\bbadgen?s?\b")


def is_unspoken(name: str, attributes: dict[str, str], is_invisible: bool) -> bool:
    """Whether an element is hidden, or is a mark in the text and not a part of it."""
    if name in _NEVER_SPOKEN:
        return True
    classes = attributes.get("class", "").lower().split()
    if any("mathml" in each for each in classes):  # hidden from the eye, for the sake of the ear
        return False
    return bool(
        is_invisible
        or "hidden" in attributes
        or attributes.get("aria-hidden") == "true"
        or _MARK_ROLES.intersection(_roles(attributes))
        or _MARK_CLASSES.intersection(classes)
        or (name == "sup" and "reference" in classes)
    )


def is_navigation(name: str, attributes: dict[str, str]) -> bool:
    return name == "nav" or bool(_NAVIGATION_ROLES.intersection(_roles(attributes)))


def is_badge(address: str) -> bool:
    """Whether a picture is one of those that show a project's version or the state of its tests."""
    return bool(_BADGE.search(address))


def _roles(attributes: dict[str, str]) -> list[str]:
    roles = f"{attributes.get('role', '')} {attributes.get('epub:type', '')}"
    return roles.replace("doc-", "").split()


def is_ssml(name: str, attributes: dict[str, str]) -> bool:
    """HTML has `mark` and `sub` too, but not with these attributes."""
    return name in SSML or {"mark": "name", "sub": "alias"}.get(name) in attributes


def describes_image(alt: str) -> bool:
    """Whether an image's alternative text is more than a placeholder or a file's name."""
    words = " ".join(re.findall(r"[^\W\d]+", alt))
    return not (_PLACEHOLDER.fullmatch(words) or re.fullmatch(r"(?i)\S*\.[a-z]{3,4}", alt.strip()))
