import pytest

from morae.utterance import PhoneClass


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("دَرَسَ دَرَّسَ دَارَسَ", "darasa darːasa daːrasa"),
        ("نُورٌ يَوْمٌ دِينٌ بَيْتٌ", "nuːrun jawmun diːnun bajtun"),
        ("قُوَّةٌ سَيِّدٌ عَرَبِيَّةٌ", "quwːatun sajːidun ʕarabiːjatun"),
        ("وَزيرُ مَحْمودٍ", "waziːru maħmuːdin"),
        ("الشَّمْسُ وَالْقَمَرُ", "ʔaʃːamsu walqamaru"),
        ("أَلدَّرْسُ مُوضِحٌ", "ʔadːarsu muːdˤiħun"),
        ("الشَمْسُ", "ʔaʃːamsu"),
        ("لِلنَّاسِ لِلْبَيْتِ بِاللَّيْلِ", "linːaːsi lilbajti bilːajli"),
        ("اسْتَمَعَ", "ʔistamaʕa"),
        ("اكْتُبْ", "ʔuktub"),
        ("ابْنُ", "ʔibnu"),
        ("ٱلْتَقَى", "ʔiltaqaː"),
        ("ثُمَّ اسْتَمَعَ وَانْتَظَرَ", "θumːa stamaʕa wantaðˤara"),
        ("الِاسْتِقْلَالُ بِاسْمِ", "ʔalistiqlaːlu bismi"),
        ("وَاحِدٌ وَالِدٌ كَافَّةٌ وَاشِنْطُنْ", "waːħidun waːlidun kaːfːatun waːʃintˤun"),
        ("فِي الْبَيْتِ", "fi lbajti"),
        ("مِنْ الْبَيْتِ", "mina lbajti"),
        ("قَالَتْ الْبِنْتُ", "qaːlati lbintu"),
        ("عَلَيْكُمْ السَّلَامُ", "ʕalajkumu sːalaːmu"),
        ("كِتَابًا كِتَاباً هُدًى", "kitaːban kitaːban hudan"),
        ("قُرْآنٌ آمَنَ", "qurʔaːnun ʔaːmana"),
        ("هَٰذَا رَحْمَٰنُ عَلَىٰ", "haːðaː raħmaːnu ʕalaː"),
        ("كَتَبُوا رَمَوْا مِائَةٌ", "katabuː ramaw miʔatun"),
        ("هَذِهِ كَذَلِكَ وَلَكِنْ هَؤُلَاءِ", "haːðihi kaðaːlika walaːkin haːʔulaːʔi"),
        ("أُولَئِكَ عَمْرٌو أُولَى لَكُنَّ", "ʔulaːʔika ʕamrun ʔuːlaː lakunːa"),
        ("اللهُ لِلَّهِ وَاللَّهِ", "ʔalːaːhu lilːaːhi walːaːhi"),
        ("الَّذِي وَالَّتِي", "ʔalːaðiː walːatiː"),
        ("سَأَلَ سُئِلَ سُؤَالٌ شَيْءٌ", "saʔala suʔila suʔaːlun ʃajʔun"),
    ],
)
def test_vowelled_words(sounds, text, expected):
    assert sounds(text) == expected


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("كِتَابٌ", "kitaːb"),
        ("كِتَابًا", "kitaːbaː"),
        ("مَاءً", "maːʔaː"),
        ("مَدْرَسَةً", "madrasa"),
        ("حَيَاةٌ", "ħajaːh"),
        ("عَرَبِيٌّ", "ʕarabiː"),
        ("حَقٌّ", "ħaqː"),
        ("هِيَ", "hija"),
    ],
)
def test_punctuation_gives_the_pausal_form(sounds, word, expected):
    assert sounds(f"{word}، {word}.") == f"{expected} {expected}"


def test_an_ending_that_was_only_supplied_is_dropped_at_the_end(sounds):
    assert sounds("المدرسة") == "ʔalmadrasa"
    assert sounds("المدرسةُ") == "ʔalmadrasatu"


def test_hamzat_al_wasl_is_said_after_a_pause(sounds):
    assert sounds("نَعَمْ، الْبَيْتُ") == "naʕam ʔalbajtu"


@pytest.mark.parametrize("variant", ["مُدَر\u0651\u0650سَةٌ", "مُـدَرِّسَــةٌ", "ﻣُﺪَرِّﺳَﺔٌ", "مُدَ\u200cرِّسَةٌ"])
def test_ways_of_typing_make_no_difference(arabic, variant):
    (plain,), (word,) = arabic.analyze("مُدَرِّسَةٌ").words, arabic.analyze(variant).words
    assert (word.reading, word.units, word.end) == (plain.reading, plain.units, len(variant))


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("كَتَبَ", "'ka.ta.ba"),
        ("كِتَابْ", "ki.'taːb"),
        ("كَتَبْتُ", "ka.'tab.tu"),
        ("مَدْرَسَةْ", "'mad.ra.sa"),
        ("مُدَرِّسْ", "mu.'da.rːis"),
        ("مُهِمّْ", "mu.'himː"),
        ("الْوَلَدْ", "ʔal.'wa.lad"),
        ("فِي", "fiː"),
    ],
)
def test_syllables_and_stress(arabic, word, expected):
    units = arabic.analyze(word).words[0].units
    said = ["'" * unit.stress + "".join(phone.symbol for phone in unit.phones) for unit in units]
    assert ".".join(said) == expected


def test_length_classes(arabic):
    phones = arabic.analyze("خَطَّاطْ").words[0].phones
    assert [(phone.base, phone.kind) for phone in phones[1:]] == [
        ("a", PhoneClass.SHORT_VOWEL),
        ("tˤ", PhoneClass.GEMINATE),
        ("aː", PhoneClass.LONG_VOWEL),
        ("tˤ", PhoneClass.CONSONANT),
    ]


@pytest.mark.parametrize(
    ("text", "coloured"), [("صَامْ", True), ("سَامْ", False), ("وَاللَّهْ", True), ("لِلَّهْ", False)]
)
def test_emphatic_context(arabic, text, coloured):
    vowel = arabic.analyze(text).words[0].phones[-2]
    assert (vowel.symbol, "emphatic" in vowel.traits) == ("aː", coloured)


@pytest.mark.parametrize(
    ("word", "expected"), [("Google", "ɣuːɣal"), ("fast", "faːst"), ("BBC", "biːbiːsiː")]
)
def test_english_words_take_arabic_sounds(sounds, word, expected):
    assert sounds(f"مَعَ {word}") == f"maʕa {expected}"
