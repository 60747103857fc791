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
    """audio button canvas datalist del iframe map nav noembed noframes noscript object rp script
    select style svg template textarea title video"""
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
    | _NEVER_SPOKEN
    | PHRASING
    | SSML
    | _names("colgroup head option picture speak tbody tfoot thead")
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

SECTIONS = _names("article blockquote figure main section")
_FURNITURE_ROLES = _names(
    """backlink banner contentinfo landmarks navigation noteref page-list pagebreak pagefooter
    pageheader pagelist search"""
)
# As Wikipedia, Project Gutenberg and the makers of manuals name them.
_FURNITURE_CLASSES = _names(
    """catlinks fnanchor footnote-back footnote-backref footnote-ref footnote-reference headerlink
    mw-cite-backlink mw-editsection mw-jump-link navbox noprint page-number pagenum pageno
    pagenumber references skip-link vector-dropdown vector-menu"""
)
_INVISIBLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_NO_DESCRIPTION = re.compile(
    r"\W*(?:alt(?: text)?|cover|icon|image|img|logo|photo|picture)?[\W\d]*|\S*\.[a-z]{3,4}", re.I
)


def is_unspoken(name: str, attributes: dict[str, str]) -> bool:
    """Whether an element is invisible, or is a part of the page and not of its text."""
    if name in _NEVER_SPOKEN:
        return True
    if not attributes:
        return False
    classes = attributes.get("class", "").lower().split()
    if any("mathml" in each for each in classes):  # hidden from the eye, for the sake of the ear
        return False
    roles = f"{attributes.get('role', '')} {attributes.get('epub:type', '')}".replace("doc-", "")
    return bool(
        "hidden" in attributes
        or attributes.get("aria-hidden") == "true"
        or _INVISIBLE.search(attributes.get("style", ""))
        or _FURNITURE_ROLES.intersection(roles.split())
        or _FURNITURE_CLASSES.intersection(classes)
        or (name == "sup" and "reference" in classes)
    )


def is_ssml(name: str, attributes: dict[str, str]) -> bool:
    """HTML has `mark` and `sub` too, but not with these attributes."""
    return name in SSML or {"mark": "name", "sub": "alias"}.get(name) in attributes


def describes_image(alt: str) -> bool:
    """Whether an image's alternative text is more than a placeholder or a file's name."""
    return not _NO_DESCRIPTION.fullmatch(alt.strip())
