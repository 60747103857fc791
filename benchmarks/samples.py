"""Write the manual's samples, one of each built-in voice and the README's, and the README's plot.

python benchmarks/samples.py
"""

import tempfile
from pathlib import Path

import morae

SAMPLES = Path(__file__).parents[1] / "docs" / "samples"
TEXTS = {
    "en": "When the rain stopped, we walked home along the river. Will you come next time?",
    "zh": "雨停了以后，我们沿着河边走回家。下次你想一起来吗？",
    "ja": "雨がやんだので、川に沿って家まで歩きました。今度は一緒に来ませんか？",
    "ar": "بعد أن توقف المطر، مشينا إلى البيت على طول النهر. هل تأتي معنا في المرة القادمة؟",
    "de": "Als der Regen aufhörte, gingen wir am Fluss entlang nach Hause. "
    "Kommst du beim nächsten Mal mit?",
    "es": "Cuando dejó de llover, volvimos a casa por la orilla del río. ¿Vienes la próxima vez?",
    "fr": "Quand la pluie a cessé, nous sommes rentrés le long de la rivière. "
    "Tu viendras la prochaine fois ?",
    "hi": "जब बारिश रुकी, हम नदी के किनारे चलकर घर लौटे। क्या तुम अगली बार आओगे?",
    "it": "Quando ha smesso di piovere, siamo tornati a casa lungo il fiume. "
    "Vieni anche tu la prossima volta?",
    "pt-br": "Quando a chuva parou, voltamos para casa pela beira do rio. "
    "Você vem na próxima semana?",
    "ru": "Когда дождь кончился, мы пошли домой вдоль реки. Ты пойдёшь с нами?",
}


def main() -> None:
    for voice in morae.list_voices():
        morae.speak(TEXTS[voice.lang], voice=voice.name).save(SAMPLES / f"{voice.name}.mp3")

    fitted = morae.speak("This takes exactly three seconds.", fit=3)
    fitted.save(SAMPLES / "fit.mp3")
    fitted.plot(SAMPLES.parent / "images" / "plot.png")

    recording = SAMPLES / "like-recording.mp3"
    said = "I never said *she* stole it."
    morae.speak(said, voice="en-michael", input_format="markdown", rate=0.85).save(recording)
    morae.speak(said.replace("*", ""), like=recording).save(SAMPLES / "like.mp3")

    # No network that a clone starts from has heard this voice's speaker.
    speaker = morae.Voice.load("en")
    speaker.speak(TEXTS["en"]).save(SAMPLES / "clone-speaker.mp3")
    with tempfile.TemporaryDirectory() as folder:
        speaker.speak(morae.clone_script()).save(passage := Path(folder, "passage.wav"))
        clone = morae.clone(passage, Path(folder, "clone")).voice
        morae.speak(TEXTS["en"], voice=clone).save(SAMPLES / "clone.mp3")


if __name__ == "__main__":
    main()
