"""The questions are model-written, and their kinds model-labelled."""

import numpy as np
import pytest

from morae.acoustic.intonation import end_sentence
from morae.contours import SEMITONE
from morae.frames import ENVELOPE_SIZE, Frames
from morae.frontend.registry import analyzer_for, language_for
from morae.timing import Timing
from morae.utterance import SentenceKind

YES_NO = {
    "de": "Kommst du mit?|Weißt du, wo er ist?|Ist was?|Du kommst, oder?|Hast du was gesagt?|"
    "Können Sie mir sagen, wie spät es ist?|Anna, hast du gesehen, was er macht?|Noch Kaffee?",
    "es": "¿Vienes?|¿Sabes qué hora es?|¿Quieres que vaya?|Cuando llueve, ¿sales?|¿Hay pan?|"
    "¿Puede decirme dónde está?|Es tarde, ¿verdad?|¿Que no vienes?",
    "fr": "Est-ce que tu viens ?|Tu viens ?|Sais-tu où il est ?|Tu sais comment ça marche ?|"
    "Quand il pleut, tu sors ?|C'est toi qui as appelé ?|Parce que tu crois ça ?|"
    "Y a-t-il un endroit où dormir ?|Tu crois qu'il viendra ?",
    "it": "Vieni?|Sai dove abita?|Pensi che piova?|Quando piove, esci lo stesso?|"
    "Vuoi qualche cosa?|È vero che parti?|Sei stanco, vero?",
    "pt-br": "Você vem?|Será que chove?|Você sabe onde ele mora?|Quer que eu vá?|Tudo bem?|"
    "Quando chove muito, você sai?|Você viu quantos vieram?",
    "hi": "क्या आप आएँगे?|आप आएँगे?|तुम ठीक हो क्या?|क्या आपको पता है कि वह कहाँ है?|"
    "राम, क्या तुम चलोगे?|चाय लोगे क्या?|क्या यह सच है?",
    "ru": "Ты придёшь?|Ты знаешь, где он?|Есть ли время?|Кто-нибудь звонил?|Хочешь что-то?|"
    "Вы не подскажете, как пройти?|Он сказал, что придёт?|Ты что, спишь?|Это тот, который звонил?",
}
OPEN = {
    "de": "Wo bist du?|Mit wem kommst du?|Entschuldigen Sie, wo ist der Bahnhof?|Und warum?|"
    "Wenn du Zeit hast, wann kommst du?|Guten Morgen, wie geht es Ihnen?|Was glaubst du, wer kam?",
    "es": "¿Por qué lloras?|Hola, ¿cómo estás?|¿Y de dónde eres?|¿Tú qué opinas?|¿Donde vives?|"
    "Si lo sabes, ¿por qué preguntas?|¿A qué hora sales?",
    "fr": "Tu viens quand ?|Qu'est-ce que tu fais ?|Où vas-tu ?|Ça coûte combien ?|"
    "C'est quoi ce bruit ?|Bonjour, comment ça va ?|Tu as quel âge ?|Quand il pleut, que fais-tu ?|"
    "Excusez-moi, où est la gare ?|Depuis quand êtes-vous là ?",
    "it": "Dove vai?|Che ore sono?|Scusi, dov'è la stazione?|E con chi parli?|Parti quando?|"
    "Come stai, Marco?|Quando parti, Marco?",
    "pt-br": "O que você quer?|Por que não?|Você mora onde?|Cadê a chave?|Custa quanto?|"
    "Oi, como vai?|E de onde você é?",
    "hi": "आप कैसे हैं?|यह क्या है?|क्या हुआ?|तुम कहाँ जा रहे हो?|आपका नाम क्या है?|यह किसका घर है?|"
    "नमस्ते, आप कब आए?|क्या बात है?",
    "ru": "Где ты?|Привет, как дела?|А ты куда идёшь?|О чём вы говорите?|Который час?|"
    "Скажите, сколько это стоит?|Ты что делаешь?|Если не секрет, почему?|Тебя как зовут?",
}


@pytest.mark.parametrize("lang", YES_NO)
@pytest.mark.parametrize(
    ("questions", "kind"),
    [(YES_NO, SentenceKind.YES_NO_QUESTION), (OPEN, SentenceKind.OPEN_QUESTION)],
    ids=["yes_no", "open"],
)
def test_the_kind_of_question(lang, questions, kind):
    analyze = analyzer_for(lang).analyze
    assert [text for text in questions[lang].split("|") if analyze(text).kind is not kind] == []


def vowel_pitches(lang, text):
    """In semitones, at the end of each vowel of a sentence that was level before the rule."""
    utterance = analyzer_for(lang).analyze(text)
    phones = [phone for phone, _ in utterance.segments()]
    frames = Frames(np.ones((20 * len(phones), ENVELOPE_SIZE + 3), np.float32))
    frames.log_f0[:] = np.log(200)
    timing = Timing(utterance, np.full((len(phones), 5), 4))
    end_sentence(frames, timing, 200, language_for(lang).prosody)
    ends = [20 * n + 19 for n, phone in enumerate(phones) if phone.is_vowel]
    return (frames.log_f0[ends] - np.log(200)) / SEMITONE


@pytest.mark.parametrize(
    ("lang", "text", "stressed"),
    [("ru", "Это твоя комната?", -3), ("ru", "Ты дома?", -2), ("pt-br", "Você está em casa?", -2)],
)
def test_a_question_peaks_on_its_last_stress_and_falls(lang, text, stressed):
    pitches = vowel_pitches(lang, text)
    assert pitches[stressed] > 5 and pitches[-1] < -2
    assert pitches[:stressed] == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("ru", "Это вода?"),
        ("pt", "Estás em casa?"),
        ("hi", "क्या आप आएँगे?"),
        ("de", "Gehen wir essen?"),
    ],
)
def test_a_question_ends_high_if_it_rises_or_nothing_follows_its_peak(lang, text):
    pitches = vowel_pitches(lang, text)
    assert pitches[-1] == pitches.max() > 3


def test_an_open_question_has_no_peak():
    assert vowel_pitches("ru", "Где твоя комната?") == pytest.approx(0, abs=0.01)
