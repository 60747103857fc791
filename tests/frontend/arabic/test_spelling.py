import pytest

from morae.frontend.arabic import from_buckwalter


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("هذه سياره جميله جدا", "هذه سيارة جميلة جدا"),
        ("جامعه القاهره كبيره", "جامعة القاهرة كبيرة"),
        ("عنده فكره جديده عن عمله", "عنده فكرة جديدة عن عمله"),
        ("الرئيس الامريكى يزور الوطن العربى", "الرئيس الأمريكي يزور الوطن العربي"),
        ("ذهب الي المستشفي", "ذهب إلى المستشفى"),
        ("انتظرت حتي وصل القطار", "انتظرت حتى وصل القطار"),
        ("جلس موسی علی الکرسی", "جلس موسى على الكرسي"),
        ("سال المعلم سؤالا صعبا", "سأل المعلم سؤالا صعبا"),
        ("تحدثت المراة عن تاثير القران", "تحدثت المرأة عن تأثير القرآن"),
        ("لابد من الصبر", "لا بد من الصبر"),
        ("يارب احفظ أهلي", "يا رب احفظ أهلي"),
        ("ماهي الخطة؟", "ما هي الخطة؟"),
        ("ولايمكن تغيير الموعد", "ولا يمكن تغيير الموعد"),
    ],
)
def test_typing_habits_change_no_sound(sounds, typed, meant):
    assert sounds(typed) == sounds(meant)


@pytest.mark.parametrize(
    "text",
    [
        "قرأ كتابه في غرفة نومه",
        "اتجاه المياه يشبه وجهه",
        "قال علي بن حسن ذلك",
        "زارنا محمد علي",
        "قال علي رضي الله عنه",
        "بدا الأمر سهلا",
        "ماهر يتعلم اللاتينية في مايو",
        "كتب الطالب اسمه",
    ],
)
def test_correct_text_is_left_alone(wording, text):
    assert wording(text) == text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("وَيُؤۡتُونَ ٱلزَّكَوٰةَ", "wajuʔtuːna zːakaːta"),
        ("إِذَا جَآءَ نَصۡرُ", "ʔiðaː dʒaːʔa nasˤru"),
        ("وَلَا ٱلضَّآلِّينَ", "wala dˤːaːlːiːna"),
        ("يَسۡـَٔلُونَكَ", "jasʔaluːnaka"),
        ("لَهُۥ مَآذِنُ", "lahuː maʔaːðinu"),
    ],
)
def test_uthmani_spelling(sounds, text, expected):
    assert sounds(text) == expected


def test_a_bare_vowel_in_buckwalter_gains_a_hamza(sounds):
    assert sounds(from_buckwalter("qaAla in~a um~iy akalato")) == "qaːla ʔinːa ʔumːiː ʔakalat"
