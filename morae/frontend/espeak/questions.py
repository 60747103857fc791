"""Telling an open question from a yes/no question, by the words in `data/words.tsv`."""

import re

from morae.frontend.espeak.language import any_of, words_of

_WORD_OR_CLAUSE_END = re.compile(r"(\w[\w\u0900-\u0963-]*)|[,;:—–]")


def is_open_question(lang: str, text: str) -> bool:
    """Whichever sign comes first decides, so "Weißt du, wo er ist?" asks for a yes or a no."""
    found = _WORD_OR_CLAUSE_END.findall(text.lower().rpartition("¿")[2])
    words = "~".join(["", "¶", *(word or "¶" for word in found), ""])
    words = re.sub(f"¶~{any_of(lang, 'asides')}~[^¶]*(?=¶)", "", words)
    leads = r"(?:\w+~)?"
    if words_of(lang, "leads"):
        leads = f"(?:{any_of(lang, 'leads')}~){{0,2}}"
    asks = re.search(f"~(?:¶~{leads}{any_of(lang, 'questions')}|{any_of(lang, 'open')})~", words)
    denies = re.search(f"~{any_of(lang, 'yes_no')}~", words)
    return bool(asks and not (denies and denies.start() < asks.start()))
