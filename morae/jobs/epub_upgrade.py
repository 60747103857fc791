"""Turning the pages of an EPUB 2, which are XHTML 1.1, into the HTML5 that EPUB 3 requires."""

import re

from morae.frontend.documents.archive import with_numeric_entities

_DOCTYPE = re.compile(r"(?is)<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>")
_TAG = re.compile(r"""<(/?)([\w:-]+)((?:[^<>"']|"[^"]*"|'[^']*')*?)(/?)>""")
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ELEMENTS = {
    "acronym": ("abbr", ""),
    "big": ("span", "font-size:larger"),
    "center": ("div", "text-align:center"),
    "font": ("span", ""),
    "strike": ("s", ""),
    "tt": ("span", "font-family:monospace"),
}
_AS_STYLE = {
    "align": "text-align",
    "valign": "vertical-align",
    "bgcolor": "background-color",
    "color": "color",
    "width": "width",
    "height": "height",
}
_OBSOLETE = frozenset(
    """abbr alink axis border cellpadding cellspacing char charoff clear compact face frame hspace
    link longdesc noshade nowrap profile rev rules scheme size summary text version vlink vspace
    xml:space""".split()
)


def upgraded(page: str) -> str:
    """Attributes that only set the look of an element become its style, or are dropped."""
    page = _DOCTYPE.sub("<!DOCTYPE html>", page, count=1)
    page = re.sub(r"(?i)<meta\s[^<>]*http-equiv[^<>]*>(?:\s*</meta>)?", "", page)
    page = re.sub(r"<title\s*/>|<title>\s*</title>", "<title>-</title>", page)
    parts = re.split(
        r"(?s)(<((?:\w+:)?(?:svg|math))\b.*?(?:</\2>|\Z))", with_numeric_entities(page)
    )
    parts[::3] = [_TAG.sub(_upgraded_tag, part) for part in parts[::3]]
    del parts[2::3]
    return "".join(parts)


def without_doctype(xml: str) -> str:
    """EPUB 3 lets no file name a DTD."""
    return with_numeric_entities(_DOCTYPE.sub("", xml, count=1))


def _upgraded_tag(tag: re.Match[str]) -> str:
    closes, name, rest, is_empty = tag.groups()
    name, look = _ELEMENTS.get(name, (name, ""))
    styles, kept = [look], []
    for attribute in _ATTRIBUTE.finditer(rest):
        key, value = attribute[1], (attribute[2] or attribute[3] or "").replace('"', "'")
        is_size = key in ("width", "height")
        if key == "style":
            styles.append(value.strip("; "))
        elif key in _AS_STYLE and not (is_size and name == "img" and value.isdecimal()):
            styles.insert(0, f"{_AS_STYLE[key]}:{value}{'px' * (is_size and value.isdecimal())}")
        elif key not in _OBSOLETE and not (name == "a" and key in ("shape", "coords", "charset")):
            kept.append(attribute[0])
    if any(styles) and not closes:
        kept.append(f'style="{";".join(filter(None, styles))}"')
    return f"<{closes}{' '.join([name, *kept])}{is_empty}>"
