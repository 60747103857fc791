"""Telling an open question from a yes/no question, by the words in `data/words.tsv`."""

import re

from morae.frontend.espeak.language import words_of

_WORD_OR_CLAUSE_END = re.compile(r"(\w[\w\u0900-\u0963-]*)|[,;:—–]")


def is_open_question(lang: str, text: str) -> bool:
    """Whichever sign comes first decides, so "Weißt du, wo er ist?" asks for a yes or a no."""

    def any_of(kind: str) -> str:
        return f"(?:{'|'.join(sorted(words_of(lang, kind))) or '(?!)'})"

    found = _WORD_OR_CLAUSE_END.findall(text.lower().rpartition("¿")[2])
    words = "~".join(["", "¶", *(word or "¶" for word in found), ""])
    words = re.sub(f"¶~{any_of('asides')}~[^¶]*(?=¶)", "", words)
    leads = f"(?:{any_of('leads')}~){{0,2}}" if words_of(lang, "leads") else r"(?:\w+~)?"
    asks = re.search(f"~(?:¶~{leads}{any_of('questions')}|{any_of('open')})~", words)
    denies = re.search(f"~{any_of('yes_no')}~", words)
    return bool(asks and not (denies and denies.start() < asks.start()))
