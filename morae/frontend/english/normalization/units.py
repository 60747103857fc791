"""Units of measure, as they are read after a number."""

import unicodedata

from morae.frontend.english.normalization.tables import table, word_set

_UNITS = table(
    "% percent, ‰ per mille, ° degree, °C degree celsius, °F degree fahrenheit, K kelvin, "
    "nm nanometer, μm micrometer, mm millimeter, cm centimeter, m meter, km kilometer, "
    "in inch, ft foot, yd yard, mi mile, ha hectare, μg microgram, mcg microgram, mg milligram, "
    "g gram, kg kilogram, oz ounce, lb pound, ml milliliter, cl centiliter, dl deciliter, "
    "l liter, L liter, gal gallon, qt quart, tsp teaspoon, tbsp tablespoon, ns nanosecond, "
    "μs microsecond, ms millisecond, s second, sec second, min minute, h hour, hr hour, "
    "wk week, mo month, yr year, mph mile per hour, kph kilometer per hour, "
    "kmh kilometer per hour, mpg mile per gallon, rpm revolution per minute, "
    "bpm beat per minute, fps frame per second, ppm part per million, psi P S I, Hz hertz, "
    "kHz kilohertz, MHz megahertz, GHz gigahertz, dB decibel, W watt, mW milliwatt, kW kilowatt, "
    "MW megawatt, GW gigawatt, Wh watt hour, kWh kilowatt hour, MWh megawatt hour, V volt, "
    "mV millivolt, kV kilovolt, mA milliamp, mAh milliamp hour, Ω ohm, kΩ kilohm, "
    "MΩ megohm, cc C C, eV electron volt, keV kiloelectron volt, "
    "J joule, "
    "kJ kilojoule, cal calorie, kcal kilocalorie, Pa pascal, kPa kilopascal, hPa hectopascal, "
    "MPa megapascal, hp horsepower, KB kilobyte, MB megabyte, GB gigabyte, TB terabyte, "
    "Mb megabit, Gb gigabit, KiB kibibyte, MiB mebibyte, GiB gibibyte, kbps kilobit per second, "
    "Mbps megabit per second, Gbps gigabit per second, px pixel, mol mole, mmol millimole, "
    "¢ cent, $ dollar, € euro, £ pound, ¥ yen, USD U S dollar, EUR euro, GBP pound, JPY yen, "
    "CNY yuan, RMB yuan, INR rupee, CHF swiss franc, CAD canadian dollar, AUD australian dollar"
)
_ANY_CASE = {name.lower(): words for name, words in reversed(_UNITS.items()) if len(name) > 1}
_ANY_CASE |= {"mw": "megawatt"}
_TAKES_S = word_set("lbs kgs kms hrs mins secs yrs wks mos yds")
# As capitals, these are more often something else: "5 MS", "in 2020 MA".
_CASE_MATTERS = word_set("in ha ma pa mo mi ms ns cl dl ft cal gal sec min cad")
_PERIODS = word_set("second minute hour day night week month year person head share unit liter")
_POWERS = {"2": "square", "3": "cubic"}
_LENGTHS = word_set("mm cm m km in ft yd mi")
_PLURALS = table("foot feet, inch inches, yen yen, yuan yuan, horsepower horsepower, won won")
_NAME = r"[A-Za-zµμΩΩ]{1,6}[²³23]?"
UNIT = (
    rf"(?:(?:sq|cu|fl)\.? ?)?(?:[°º] ?[CF]\b|[%‰°º¢$€£¥℃℉\u3380-\u33df]|{_NAME})"
    rf"(?:/{_NAME})?(?![^\W_]|[À-ſ]|'[a-z])"
)


def say_unit(written: str, plural: bool) -> str | None:
    """None unless `written` is a unit, such as `kg`, `m/s²` or `sq ft`."""
    written = unicodedata.normalize("NFKC", written.replace("º", "°")).replace("∕", "/")
    top, slash, bottom = written.partition("/")
    words = _simple(top.replace(" ", "").replace(".", ""), plural)
    if words and slash:
        below = per(bottom)
        return below and f"{words} {below}"
    return words


def per(written: str) -> str | None:
    """The wording of a slash and the unit after it."""
    written = unicodedata.normalize("NFKC", written)
    if written == "s2":
        return "per second squared"
    words = written if written in _PERIODS else _simple(written, plural=False)
    return words and f"per {words}"


def _simple(name: str, plural: bool) -> str | None:
    for prefix, word in (("sq", "square"), ("cu", "cubic"), ("fl", "fluid")):
        if name.startswith(prefix) and (words := _simple(name[2:], plural)):
            return f"{word} {words}"
    if name[-1:] in _POWERS and name[:-1] in _LENGTHS:
        return f"{_POWERS[name[-1]]} {_simple(name[:-1], plural)}"
    key = name.lower()[:-1] if name.lower() in _TAKES_S else name.lower()
    loose = name.lower() in _TAKES_S or key not in _CASE_MATTERS
    words = _UNITS.get(name) or (_ANY_CASE.get(key) if loose else None)
    return pluralize(words) if words and plural else words


def pluralize(unit: str) -> str:
    if unit.startswith("per") or unit.endswith(("hertz", "kelvin", "I", "C")):
        return unit
    if unit.startswith("degree") or " per " in unit:
        return unit.replace(" ", "s ", 1) if " " in unit else unit + "s"
    head, space, last = unit.rpartition(" ")
    return head + space + _PLURALS.get(last, last + "s")
