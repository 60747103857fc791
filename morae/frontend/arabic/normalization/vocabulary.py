"""What signs, units and abbreviations stand for, and what a number needs to know of its context."""

import re

from morae.frontend.arabic.normalization.numbers import Noun
from morae.frontend.tables import read_mapping, read_rows, read_word_sets


def _nouns(table: str) -> dict[str, Noun]:
    rows = read_rows(f"arabic/data/normalization/{table}.tsv")
    return {sign: Noun(*forms) for signs, *forms in rows for sign in signs.split()}


CURRENCIES = _nouns("currencies")
HUNDREDTHS = _nouns("hundredths")
MINUTE, SECOND = Noun("دَقِيقَة", "دَقَائِق"), Noun("ثَانِيَة", "ثَوَانٍ")
UNITS = CURRENCIES | _nouns("units")
PER_CENT = {"%": "بِالْمِائَةِ", "٪": "بِالْمِائَةِ", "‰": "بِالْأَلْفِ"}
ERAS = {"م": "مِيلَادِيَّةٍ", "هـ": "هِجْرِيَّةٍ", "ه": "هِجْرِيَّةٍ", "ق.م": "قَبْلَ الْمِيلَادِ"}
FRACTIONS = {"1/2": "نِصْفُ", "1/3": "ثُلُثُ", "2/3": "ثُلُثَا", "1/4": "رُبْعُ"}
FRACTIONS |= {"3/4": "ثَلَاثَةُ أَرْبَاعِ"}
SIGNS = read_mapping("arabic/data/normalization/signs.tsv")
ABBREVIATIONS = read_mapping("arabic/data/normalization/abbreviations.tsv")
PROCLITIC_WORDS = read_mapping("arabic/data/normalization/proclitics.tsv")
RESPELLED = read_mapping("arabic/data/normalization/respellings.tsv")
LETTER_NAMES = read_mapping("arabic/data/normalization/letters.tsv")

MONTHS, HIJRI_MONTHS = zip(*read_rows("arabic/data/normalization/months.tsv"), strict=True)
MONTH_NAME = re.compile(
    "يناير|فبراير|مارس|[أإا]بريل|مايو|يوني[وه]|يولي[وه]|[أا]غسطس|سبتمبر|[أا]كتوبر|نوفمبر|ديسمبر|"
    "كانون|شباط|آذار|نيسان|[أآ]يار|حزيران|تموز|آب|أيلول|تشرين|"
    "محرم|صفر|ربيع|جمادى|رجب|شعبان|رمضان|شوال|ذ[وي]"
)
BEFORE_YEAR = re.compile("[وف]?[بل]?(?:ال|ل)?(?:عام|سنة|عامي|سنتي)")
GOVERNS_GENITIVE = re.compile(
    "[وف]?[بل]?(?:حوالي|حوالى|قرابة|نسبة|مبلغ|قيمة|عمر|يوم|رقم|مدة|طول|ارتفاع|مسافة|مقابل|معدل)"
)
BEFORE_ORDINAL = re.compile("[وف]?(?:ب?ال|لل)(?:قرن|ساعة|مركز|مرتبة|طابق|دقيقة)")

_FEMININE = read_word_sets("arabic/data/normalization/cues.tsv")["feminine"]
# Masculine despite their plurals' endings: borrowed words, verbal nouns, the pattern af'ila.
_MASCULINE = re.compile(
    "(?:دولار|ريال|جنيه|مليار|.*متر|.*غرام|.*جرام|لتر|هكتار|مطار|قطار|قرار|مستشفي|مستوي|مؤتمر|"
    "خيار|مجال|مسار|حساب|حمام|مجلد|منتخب|مركب|[اإ].{2,}ا.|ت..ي.)ات|أ..ة|أ...ة|طلبة|قادة|قضاة"
)


def is_feminine(noun: str) -> bool:
    """The gender of a bare counted noun, which may be in the plural."""
    if noun.endswith(("ة", "ات")):
        return noun in ("أسرة", "أغنية") or not _MASCULINE.fullmatch(noun)
    return noun in _FEMININE
