"""Web and mail addresses, file names, and other words with stops or slashes inside."""

import re

from morae.frontend.english.g2p.pronunciation import listed
from morae.frontend.english.normalization import money, numbers
from morae.frontend.english.normalization.abbreviations import abbreviations_in
from morae.frontend.english.normalization.signs import CHARACTER_NAMES
from morae.frontend.english.normalization.surroundings import CUES
from morae.frontend.english.normalization.words import say_mixed, spell
from morae.frontend.normalization.rules import END, Match, Rule

_ENDINGS = (
    "com|org|net|edu|gov|mil|int|info|biz|io|ai|app|dev|co|uk|us|ca|au|de|fr|jp|cn|eu|tv|me|"
    "html?|pdf|txt|docx?|xlsx?|csv|json|xml|ya?ml|md|py|js|exe|zip|png|jpe?g|gif|wav|mp[34]"
)
_TWO_LETTER_WORDS = CUES["word_in_address"]
_SHORTHAND = abbreviations_in("shorthand")
_PATH = r"(?:[/?#:][\w/?#:=&%+~@.-]{0,2000}[\w/]|/)?"
_HOST = r"[\w-]{1,63}(?:\.[\w-]{1,63}){0,8}"


def _address(match: Match) -> str:
    return " ".join(map(_piece, re.findall(r"[A-Za-z]+|\d+|.", match[0].removesuffix("/"))))


def _piece(piece: str) -> str:
    key = piece.lower()
    if piece.isdigit():
        return numbers.digits(piece) if len(piece) == 3 else numbers.label(piece)
    if not piece.isalpha():
        return CHARACTER_NAMES[piece]
    if key in ("www", "edu", "url", "api") or (len(key) == 2 and key not in _TWO_LETTER_WORDS):
        return spell(key)
    return key if len(key) > 1 and piece.isupper() and listed(key) else say_mixed(piece)


def _initials(match: Match) -> str:
    return spell(match[0])


RULES: list[Rule] = [
    (rf"[\w.+-]{{1,64}}@{_HOST}\.[A-Za-z]{{2,24}}", _address),
    (rf"(?i:[a-z]{{3,6}}://|www\.){_HOST}{_PATH}", _address),
    (rf"{_HOST}\.(?:{_ENDINGS}|COM|ORG|NET){END}{_PATH}", _address),
]
WORD_RULES: list[Rule] = [
    *RULES,
    *money.RULES,
    (rf"[A-Za-z]{{1,3}}[./][A-Za-z]{{0,3}}{END}", lambda match: _SHORTHAND.get(match[0].lower())),
    (rf"(?:Ph|[BM])\.(?:D|Sc){END}|[A-Za-z](?:\.[A-Za-z]){{1,9}}{END}", _initials),
    (r"[A-Z]{1,2}&[A-Z]{1,2}\b", lambda match: " and ".join(map(spell, match[0].split("&")))),
    (
        r"[vV](\d{1,4}(?:\.\d{1,6}){1,4})",
        lambda match: "version " + " point ".join(map(numbers.whole, match[1].split("."))),
    ),
]
