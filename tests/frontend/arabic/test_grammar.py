import pytest

from morae.frontend.analyzer import Override
from morae.utterance import Boundary


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ولدت الشاعرة في بغداد", "wulidat"),
        ("افتتح الجسر الجديد أمس", "ftutiħa"),
        ("افتتح الوزير الجسر الجديد", "ftataħa"),
        ("ألغيت الرحلة بسبب الضباب", "ʔulɣijat"),
        ("يستخدم الملح في حفظ الطعام", "justaxdamu"),
        ("يستخدم الناس الملح في الطعام", "jastaxdimu"),
        ("انتخب خالد رئيسا للنادي", "ntuxiba"),
        ("من فضلك أغلق الباب خلفك", "ʔaɣliq"),
        ("أدخل رقم هاتفك", "ʔadxil "),
        ("من فضلك حاول مرة أخرى", "ħaːwil "),
        ("حاول الرجل مرة أخرى", "ħaːwala"),
        ("ذهبت إلى المدرسة في الصباح", "ðahabtu"),
        ("ذهبت البنت إلى المدرسة", "ðahabati"),
        ("أمس زرت جدتي وشربت الشاي", "ʃaribtu"),
        ("أهلا بكم في نشرة الأخبار", "bikum"),
        ("حضر خمسة عشر رجلا", "ʕaʃara "),
        ("اكتب اسمك هنا", "ʔuktub"),
        ("كيف حالك اليوم؟", "ħaːluk"),
        ("بني المسجد في القرن الماضي", "bunija lmasdʒidu"),
        ("اشتريت هاتفا وذهبت إلى البيت", "ðahabtu"),
        ("بكم هذا القلم؟", "bikam"),
        ("السلام عليكم ورحمة الله", "ʔasːalaːmu ʕalajkum waraħmatu"),
        ("وصلنا إلى سلطنة عمان", "ʕumaːn"),
        ("وصلنا إلى العاصمة عمان", "ʕamːaːn"),
        ("حملت التطبيق من بلاي ستور", "blaːj stuːr"),
    ],
)
def test_the_sentence_settles_a_word(sounds, text, expected):
    assert expected in sounds(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("أعلنت وزارة الصحة السعودية النتائج", "ʕuːdiːjatu"),
        ("قررت شركة الطيران الوطنية التوقف", "watˤaniːjatu"),
        ("أطلقت ميتا نظارة جديدة", "aːratan"),
        ("لن نذهب غدا", "naðhaba "),
        ("لم نذهب مساء", "naðhab "),
    ],
)
def test_endings(sounds, text, expected):
    assert expected in sounds(text)


@pytest.mark.parametrize("name", ["ليون", "غرونوبل", "محمد"])
def test_a_name_takes_no_ending(arabic, name):
    word = arabic.analyze(f"سافر إلى {name} صباحا").words[2]
    assert word.phones[-1].symbol == {"ن": "n", "ل": "l", "د": "d"}[name[-1]]


def test_no_vowel_joins_a_word_without_its_ending_to_the_next(sounds):
    assert "landan ʔal" in sounds("زار لندن اليوم")


def test_a_written_ending_is_always_said(sounds):
    assert "muħamːadin" in sounds("سافر إلى محمدٍ صباحا")
    assert "landana" in sounds("زار لندن صباحا", [Override(4, 8, reading="لَنْدَنَ")])


def test_no_breath_comes_inside_a_noun_phrase(arabic):
    text = "ناقش مجلس إدارة شركة الكهرباء الوطنية خطة تطوير شبكة توزيع الطاقة الشمسية الجديدة أمس"
    breaths = [word.text for word in arabic.analyze(text).words if word.boundary is Boundary.PAUSE]
    assert breaths == ["الوطنية"]
