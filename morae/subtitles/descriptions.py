"""Descriptions of sounds and music, which subtitles for the deaf add to the dialogue."""

import re

from morae.frontend.normalization.mapped import Mapped

_END, _NOTES = ".!?…。！？؟", "♪♫♬♩¶"
_DESCRIPTION = re.compile(
    r"(?P<square>(?<![A-Za-z0-9])[\[［【][^\[\]［］【】]*+[\]］】])"
    r"|(?P<round>[(（][^()（）]*+[)）])"
    # A song, up to its closing note, or else up to the end of what the singer has in this cue.
    rf"|(?P<song>[{_NOTES}]++[^{_NOTES}]*+[{_NOTES}]*+|^# [^#]*+#$)"
    rf"|(?P<starred>\*[^*{_END}]++\*)"
    r"|^(?P<capitals>[A-Z' -]{6,60})$",
    re.MULTILINE,
)
_BEFORE, _AFTER = f"\n{_END}])）］】", "\n[(（［【"
_HAPPENS = re.compile(r"[A-Z]{2} (?:.* )?[A-Z]{2,}(?:[A-RT-Z]S|ING)\b")
_NOT_DESCRIBING = re.compile(r"\b(?:I|YOU|WE|HE|SHE|IT|THEY|ME|MY|IS|ARE|NO|NOT|STOP|THE)\b")
_EVENT = re.compile(r"[a-z]{4,}(?:s|ing)", re.IGNORECASE)
_ITEM = re.compile(r"[a-z]|[ivx]+", re.IGNORECASE)
_SPACES = re.compile(r"\s+")


def descriptions_in(text: str, has_lower_case: bool) -> list[re.Match[str]]:
    """Those in the lines of one speaker. In a file with lower case, DOOR SLAMS is one too."""
    return [each for each in _DESCRIPTION.finditer(text) if _describes(each, has_lower_case)]


def without(text: Mapped, descriptions: list[re.Match[str]]) -> Mapped:
    """The rest of the text, on one line."""
    return text.edit((*each.span(), " ") for each in descriptions).sub(_SPACES, " ").strip()


def _describes(found: re.Match[str], has_lower_case: bool) -> bool:
    inside, text = found[0][1:-1].strip(), found.string
    before = text[max(found.start() - 2, 0) : found.start()].rstrip(" ")[-1:]
    after = text[found.end() : found.end() + 2].lstrip(" ")[:1]
    if found["capitals"]:
        is_event = _HAPPENS.search(found[0]) and not _NOT_DESCRIBING.search(found[0])
        return has_lower_case and bool(is_event)
    if found["song"]:  # a single note after some words only says that they are said cheerfully
        return before in _BEFORE or (found[0][-1] in _NOTES and bool(inside))
    if not any(map(str.isalpha, inside)):
        return False
    if found["starred"]:  # elsewhere it is emphasis
        return before in _BEFORE and (after in _AFTER or after.isupper())
    if found["round"]:  # within a sentence, or with an ending of its own, it is an aside
        is_event = _EVENT.fullmatch(inside) and (before == "," or inside.isupper())
        stands_apart = before in _BEFORE and not _ITEM.fullmatch(inside)
        return bool(is_event) or (stands_apart and inside[-1] not in _END)
    return True
