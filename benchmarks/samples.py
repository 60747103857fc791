"""Write a sample of each built-in voice to docs/samples.

python benchmarks/samples.py
"""

from pathlib import Path

import morae

SAMPLES = Path(__file__).parents[1] / "docs" / "samples"
TEXTS = {
    "en": "When the rain stopped, we walked home along the river. Will you come next time?",
    "zh": "雨停了以后，我们沿着河边走回家。下次你想一起来吗？",
    "ja": "雨がやんだので、川に沿って家まで歩きました。今度は一緒に来ませんか？",
    "ar": "بعد أن توقف المطر، مشينا إلى البيت على طول النهر. هل تأتي معنا في المرة القادمة؟",
}

if __name__ == "__main__":
    for voice in morae.list_voices():
        morae.speak(TEXTS[voice.lang], voice=voice.name).save(SAMPLES / f"{voice.name}.mp3")
