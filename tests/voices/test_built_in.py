"""What the built-in voices must sound like, measured on their output."""

import subprocess
import sys

import numpy as np
import pytest
import pyworld

from morae.corpus.levels import speech_level
from morae.duration.registry import STANDARD_BACKENDS
from morae.frontend.registry import BUILT_IN
from morae.voices.folder import built_in_voices

SENTENCES = {
    "en": "When the rain stopped, we walked home along the river.",
    "zh": "雨停了以后，我们沿着河边走回家。",
    "ja": "雨がやんだので、川に沿って家まで歩きました。",
    "ar": "بعد أن توقف المطر، مشينا إلى البيت على طول النهر.",
    "de": "Als der Regen aufhörte, gingen wir am Fluss entlang nach Hause.",
    "es": "Cuando dejó de llover, volvimos a casa por la orilla del río.",
    "fr": "Quand la pluie a cessé, nous sommes rentrés le long de la rivière.",
    "hi": "जब बारिश रुकी, हम नदी के किनारे चलकर घर लौटे।",
    "it": "Quando ha smesso di piovere, siamo tornati a casa lungo il fiume.",
    "pt-br": "Quando a chuva parou, voltamos para casa pela beira do rio.",
    "ru": "Когда дождь кончился, мы пошли домой вдоль реки.",
}
ENGLISH_QUESTIONS = [
    ("You are going home.", "Are you going home?"),
    ("It was in the morning.", "Was it in the morning?"),
    ("They found the cat.", "They found the cat?"),
]
RISING = {
    "de": "Du gehst nach Hause",
    "es": "Vienes mañana",
    "fr": "Tu viens demain",
    "hi": "तुम कल आओगे",
    "it": "Vieni domani",
}
PEAKING = {"pt-br": "Você quer uma salada", "ru": "Ты сейчас дома"}
every_voice = pytest.mark.parametrize("name", built_in_voices())


def voices_of(lang):
    return [name for name in built_in_voices() if name.startswith(lang)]


def semitones(speech, start, end):
    """The pitch that is found in the samples themselves, between two times."""
    f0, times = pyworld.harvest(speech.samples.astype(np.float64), speech.sample_rate, 60, 600)
    return 12 * np.log2(f0[(times >= start) & (times < end) & (f0 > 0)])


def vowels(speech):
    return [phone for phone in speech.phones if phone.phone[0].lower() in "aeiou"]


def end_of_tune(speech):
    """The last time at which the speech is voiced, and not yet 20 dB under its usual level."""
    hop = speech.sample_rate // 200
    padded = np.pad(speech.samples, 2 * hop)
    voiced = np.flatnonzero(speech.pitch)
    levels = np.array([padded[frame * hop : (frame + 4) * hop].std() for frame in voiced])
    return voiced[levels > 0.1 * speech.samples.std()][-1] / 200


def vowel_pitch(speech, vowel, since=0.3, until=0.9):
    length = vowel.end - vowel.start
    return np.median(semitones(speech, vowel.start + since * length, vowel.start + until * length))


@every_voice
def test_speech_is_level_and_a_comma_is_silent(load, name):
    speech = load(name).speak(SENTENCES[load(name).lang])
    samples, rate = speech.samples, speech.sample_rate
    assert speech_level(samples, rate) == pytest.approx(-21, abs=2.5)
    assert np.abs(samples).max() < 0.9 and np.abs(samples[[0, -1]]).max() < 1e-4
    pause = max((p for p in speech.phones if p.phone == "pau"), key=lambda p: p.end - p.start)
    assert pause.end - pause.start > 0.149
    middle = round((pause.start + pause.end) / 2 * rate)
    assert samples[middle - 200 : middle + 200].std() < 0.1 * samples.std()


@pytest.mark.parametrize(
    ("name", "statement", "question"),
    [
        *((name, *pair) for name in voices_of("en") for pair in ENGLISH_QUESTIONS),
        *((name, "これは本だよね。", "これは本なの？") for name in voices_of("ja")),
        *((name, "وصل المعلم إلى عمان.", "هل وصل المعلم إلى عمان؟") for name in voices_of("ar")),
        *((name, "他回家了。", "他回家了吗？") for name in voices_of("zh")),
        *((name, f"{s}.", f"{s}?") for lang, s in RISING.items() for name in voices_of(lang)),
    ],
)
def test_statements_end_low_and_questions_high(load, name, statement, question):
    endings = []
    for speech in map(load(name).speak, (statement, question)):
        usual = np.median(semitones(speech, 0, speech.duration))
        last_voiced = end_of_tune(speech)
        endings.append(np.median(semitones(speech, last_voiced - 0.05, last_voiced)) - usual)
    assert endings[0] < -0.5 and endings[1] > 1


@pytest.mark.parametrize("name", [name for lang in PEAKING for name in voices_of(lang)])
def test_a_question_peaks_on_its_last_stress(load, name):
    def stress_and_tail(mark):
        speech = load(name).speak(PEAKING[load(name).lang] + mark)
        *_, stressed, _, last = speech.words[-1].phones
        # Brazilians may whisper a last vowel, so the fall is looked for from the consonant on.
        return vowel_pitch(speech, stressed), semitones(speech, stressed.end, last.end).min()

    (stated, _), (asked, after) = map(stress_and_tail, ".?")
    assert asked > stated + 3 and asked > after + 2


@pytest.mark.parametrize("name", voices_of("en"))
def test_an_open_question_falls(load, name):
    speech = load(name).speak("Where are you going?")
    assert vowel_pitch(speech, vowels(speech)[-1]) < vowel_pitch(speech, vowels(speech)[0]) - 1


def test_japanese_pitch_follows_accent(load):
    def moras(text):
        speech = load("ja").speak(text)
        return [vowel_pitch(speech, vowel) for vowel in vowels(speech)[:3]]

    sweets = moras("飴があります。")  # test_path.py measures the fall in 雨
    assert sweets[0] < min(sweets[1:]) - 3
    chopsticks, bridge, edge = (moras(f"{noun}を見ました。") for noun in "箸橋端")
    assert chopsticks[0] > max(chopsticks[1:]) + 1
    assert bridge[1] > bridge[0] + 1 and edge[1] > edge[0] + 1
    assert bridge[2] - bridge[1] < edge[2] - edge[1] - 1


def test_arabic_endings_are_voiced(load):
    speech = load("ar").speak("يَكْتُبُ الْوَلَدُ رِسَالَةً.")
    for ending in (word.phones[-1] for word in speech.words[:2]):
        assert ending.phone == "u"
        assert np.mean(speech.pitch[round(ending.start * 200) : round(ending.end * 200)] > 0) > 0.6


@pytest.mark.parametrize("backend", STANDARD_BACKENDS)
def test_erhua_is_short_and_joined_on(load, backend):
    speech = load("zh", duration=backend).speak("你去哪儿？")
    vowel, er = speech.words[-1].phones[-2:]
    assert er.phone == "er5" and er.end - er.start < 0.085
    assert speech.pitch[round(vowel.start * 200) + 5 : round(er.start * 200) + 4].all()


@pytest.mark.parametrize("name", voices_of("zh"))
def test_mandarin_tones_have_their_shapes(load, name):
    def contour(character):
        speech = load(name).speak(f"我说{character}这个字。")
        return [vowel_pitch(speech, vowels(speech)[2], t, t + 0.25) for t in (0.15, 0.4, 0.75)]

    level, rising, low, falling = map(contour, "妈麻马骂")
    assert min(level) > max(low[1:]) + 3
    assert rising[2] > max(rising[1], low[2] + 2) and falling[2] < falling[0] - 3


@pytest.mark.parametrize("backend", STANDARD_BACKENDS)
@pytest.mark.parametrize(
    ("lang", "carrier", "short", "long", "sounds"),
    [
        ("ja", "これは{}です。", "おばさん", "おばあさん", "a"),
        ("ja", "これは{}です。", "ビル", "ビール", "i"),
        ("ja", "これは{}です。", "カコ", "カッコ", "cl k"),
        ("ja", "これは{}です。", "オト", "オット", "cl t"),
        ("ar", "هُوَ {} مَعَهُ.", "كَتَبَ", "كَاتَبَ", "a aː"),
        ("ar", "هُوَ {} مَعَهُ.", "قُتِلَ", "قُوتِلَ", "u uː"),
        ("ar", "هُوَ {} مَعَهُ.", "دَرَسَ", "دَرَّسَ", "r rː"),
        ("ar", "هُوَ {} مَعَهُ.", "كَسَرَ", "كَسَّرَ", "s sː"),
    ],
)
def test_long_sounds_are_clearly_longer(load, backend, lang, carrier, short, long, sounds):
    def seconds(word):
        (timing,) = load(lang, duration=backend).time(carrier.format(word))
        return timing.phone_seconds[np.isin(timing.phones, sounds.split())].sum()

    assert seconds(long) > seconds(short) + 0.025


@pytest.mark.parametrize("backend", STANDARD_BACKENDS)
def test_every_arabic_geminate_keeps_its_contrast(load, backend):
    def seconds(word):
        (timing,) = load("ar", duration=backend).time(word)
        return timing.phone_seconds[3]

    ratios = {c: seconds(f"كَ{c}َّبَ") / seconds(f"كَ{c}َبَ") for c in "بتثجحخدذرزسشصضطظعغفقكلمنهوي"}
    assert {letter for letter, ratio in ratios.items() if ratio < 1.35} == set()


def test_speaking_imports_nothing_of_training():
    text = " ".join(SENTENCES[lang] for lang in BUILT_IN)
    code = f"import morae, sys; morae.speak({text!r}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "morae.frontend.arabic" in modules
    assert not {"torch", "onnx", "numba", "distributed"} & set(modules)
