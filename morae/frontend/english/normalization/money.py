"""Amounts whose currency is written first and said last."""

from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.numbers import NUMBER
from morae.frontend.english.normalization.units import describes_noun, per, pluralize, say_unit
from morae.frontend.normalization.rules import END, Match, Rule
from morae.frontend.tables import read_mapping

_CURRENCIES = read_mapping("english/data/normalization/currencies.tsv")
_HUNDREDTHS = {"dollar": ("cent", "cents"), "euro": ("cent", "cents"), "pound": ("penny", "pence")}
_SCALES = read_mapping("english/data/normalization/scales.tsv")
_SIGN = r"(?:[A-Z]{1,2})?\$|[£€¥₹₩₽₪₺₿]|USD|EUR|GBP|JPY|CNY|RMB|INR|CHF|CAD|AUD"
_SCALE = rf"(?i:[ -](?:thousand|[mb]illion|trillion|bn)|[mbt]n|mm|[kmbt]){END}"


def _money(match: Match) -> str | None:
    name = _CURRENCIES.get(match["sign"]) or say_unit(match["sign"], plural=False)
    if name is None:
        return None
    amount = match["high"] or match["low"]
    units, _, fraction = amount.partition(".")
    small = _HUNDREDTHS.get(name.split()[-1])
    if small and len(fraction) == 2 and not match["scale"]:
        wording = _with_hundredths(units or "0", int(fraction), name, small)
    else:
        single = (amount == "1" and not match["scale"]) or describes_noun(match)
        wording = f"{_scaled(amount, match['scale'])} {name if single else pluralize(name)}"
    if match["high"]:
        wording = f"{_scaled(match['low'], match['low_scale'])} to {wording}"
    if match["per"]:
        wording += " " + (per(match["per"]) or f"per {match['per']}")
    return f"minus {wording}" if match["minus"] else wording


def _scaled(amount: str, scale: str | None) -> str:
    word = (scale or "").strip(" -").lower()
    return f"{numbers.decimal(amount)} {_SCALES.get(word, word)}"


def _with_hundredths(units: str, hundredths: int, name: str, small: tuple[str, str]) -> str:
    large = f"{numbers.whole(units)} {name if units == '1' else pluralize(name)}"
    rest = f"{numbers.cardinal(hundredths)} {small[hundredths != 1]}"
    return large if not hundredths else rest if units == "0" else f"{large} and {rest}"


def _old_money(match: Match) -> str:
    """Pounds, shillings and pence, as in "£2 3s. 6d."."""
    named = ((match["pounds"], "pound"), (match["shillings"], "shilling"))
    parts = [
        f"{numbers.whole(n)} {name if n == '1' else pluralize(name)}" for n, name in named if n
    ]
    if pence := match["pence"]:
        parts.append(f"and {numbers.whole(pence)} {'penny' if pence == '1' else 'pence'}")
    return " ".join(parts) + " halfpenny" * bool(match["half"])


RULES: list[Rule] = [
    (
        r"(?:(?=£|\d+l\.)£?(?P<pounds>\d{1,6})(?:l\.)?,? )?(?P<shillings>1?\d)s\b"
        r"(?:\.? ?(?P<pence>1?\d)(?P<half>½)?d\b|(?(pounds)|(?!)))",
        _old_money,
    ),
    (
        rf"(?P<sign>{_SIGN}) ?(?P<minus>[-−])?(?P<low>{NUMBER})"
        rf"(?:(?<!\.\d\d)(?P<low_scale>{_SCALE})?[-–](?P=sign)?(?P<high>{NUMBER}))?"
        rf"(?P<scale>{_SCALE})?(?:/(?P<per>[a-z]{{1,12}}){END})?",
        _money,
    ),
]
