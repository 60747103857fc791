"""A language's number words, months, units and currencies, from the Unicode CLDR."""

import datetime
import re
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property

from morae.frontend.language import script_name
from morae.frontend.normalization.verbalizer import Date
from morae.frontend.tables import read_word_sets
from morae.support.packages import naming_missing_packages

with naming_missing_packages():
    from babel import Locale, localedata
    from babel.dates import format_date
    from babel.numbers import get_currency_name, get_group_symbol
    from babel.units import format_unit
    from unicode_rbnf import RbnfEngine

_UNITS = read_word_sets("espeak/data/normalization/units.tsv")
_LOCALES = {"pt": "pt_PT", "pt-br": "pt", "es-419": "es_419", "fr-be": "fr_BE", "fr-ch": "fr_CH"}
_PLURALS = ("one", "few", "many", "other")
_LEAP_YEAR = 2000


class Cldr:
    """What CLDR knows of a language. A method raises `ValueError` where it knows nothing.

    `nouns` has a symbol's own names, in the order of `_PLURALS`. The last serves for the rest.
    """

    def __init__(self, code: str, script: str, nouns: Mapping[str, list[str]]) -> None:
        name = _LOCALES.get(code, code.partition("-")[0])
        self._locale = Locale.parse(name if localedata.exists(name) else "root")
        self._script, self._nouns = script, nouns
        self.group = get_group_symbol(self._locale).strip() or " "
        """What stands between thousands."""

    def number(self, value: int, form: str) -> str:
        """In a `form` such as `ordinal-feminine`, with soft hyphens inside compound words."""
        if f"spellout-{form}" not in self._engine.rulesets:
            raise ValueError(form)
        return "".join(self._engine.iter_format_number(value, f"spellout-{form}"))

    def counted(self, amount: Decimal, symbol: str) -> str:
        """The name of a unit or a currency that suits an amount, with `#` in the amount's place."""
        if forms := self._nouns.get(symbol):
            plural = self._locale.plural_form(amount)
            index = _PLURALS.index(plural) if plural in _PLURALS else len(_PLURALS)
            return f"# {forms[min(index, len(forms) - 1)]}"
        if unit := self.units.get(symbol):
            phrase = re.sub(r"\d+", "#", format_unit(amount, unit, "long", "0", self._locale))
        else:
            phrase = f"# {get_currency_name(symbol, amount, self._locale)}"
        return self._if_worded(phrase, symbol)

    def date(self, date: Date) -> str:
        """As it is written in full, with the month's name. The year may have any digits."""
        if not date.month:
            raise ValueError(date)
        if date.year and date.day:
            pattern = self._locale.date_formats["long"].pattern
        elif date.year or date.day:
            skeleton = self._locale.datetime_skeletons["yMMMM" if date.year else "MMMMd"]
            pattern = skeleton.pattern
        else:
            pattern = "LLLL"
        pattern = re.sub(r"\s(?:'\w+\.'|'\w+'\.|[^\W\dA-Za-z]\.|G)", "", pattern)  # "year", "AD"
        day = datetime.date(_LEAP_YEAR, date.month, date.day or 1)
        written = format_date(day, pattern.replace("dd", "d"), self._locale)
        return self._if_worded(written.replace(str(_LEAP_YEAR), date.year or ""))

    @cached_property
    def units(self) -> dict[str, str]:
        """CLDR's name for each symbol, be it international or the language's own."""
        own = {
            re.sub(r"\s", " ", format_unit(5, unit, "short", "0", self._locale)).strip("5 "): unit
            for unit in _UNITS
        }
        return own | {symbol: unit for unit, symbols in _UNITS.items() for symbol in symbols}

    @cached_property
    def months(self) -> dict[str, str]:
        """Each month's name as it stands in a date, by its abbreviation."""
        names = self._locale.months["format"]
        return {names["abbreviated"][month]: name for month, name in names["wide"].items()}

    @cached_property
    def _engine(self) -> RbnfEngine:
        name = str(self._locale)
        is_known = name in RbnfEngine.get_supported_languages()
        return RbnfEngine.for_language(name if is_known else self._locale.language)

    def _if_worded(self, phrase: str, symbol: str = "") -> str:
        """Where CLDR has no name, it gives a symbol, or a name in another script."""
        scripts = {script_name(char) for char in phrase if char.isalpha()}
        is_bare = phrase.strip("# ") == symbol or re.search(r"M\d\d|[/°²³%‰]", phrase)
        if is_bare or scripts != {self._script} or str(self._locale) == "root":
            raise ValueError(phrase)
        return " ".join(phrase.split())
