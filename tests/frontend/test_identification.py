import subprocess
import sys

import pytest

from morae.errors import MoraeError
from morae.frontend.documents.main_language import arriving_language, document_language
from morae.frontend.documents.settings import ReaderSettings, Speaker
from morae.frontend.espeak import language as espeak
from morae.frontend.normalization.unspoken import NothingToSpeakError, UnreadableTextError
from morae.frontend.pipeline import read_utterances

GERMAN = "Guten Morgen, wie geht es dir? Ich habe gestern ein neues Buch gekauft."


def languages_of(text, **options):
    return {utterance.lang for utterance in read_utterances(text, **options)}


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("de", "Das ist ein Test."),
        ("de", f"<p>{GERMAN}</p>"),
        ("de", f"<speak>{GERMAN}</speak>"),
        ("es", "Hola, ¿cómo estás?"),
        ("fr", "Bonjour tout le monde."),
        ("it", "Domani andiamo al mare con gli amici."),
        ("pl", "Dzień dobry, jak się masz?"),
        ("ru", "Привет, мир!"),
        ("ru", "Я купил новый iPhone вчера."),
        ("hi", "नमस्ते, आप कैसे हैं?"),
        *(("de", text) for text in ("Guten Morgen!", "Mein Name ist Anna.", "Es tut mir leid.")),
        *(
            ("es", text)
            for text in ("¿Qué hora es?", "Muchas gracias.", "Nosotras habíamos comido")
        ),
        *(("fr", text) for text in ("Je t'aime.", "Quelle heure est-il ?", "Ceci est un test.")),
        *(("it", text) for text in ("Che ore sono?", "Grazie mille!", "Puoi aiutarmi?")),
        *(("pt", text) for text in ("Muito obrigado!", "Até amanhã!", "Pode me ajudar?")),
        *(("hi", text) for text in ("नमस्ते", "धन्यवाद!", "ध्यान दो!")),
        ("ru", "Марина красила себе ногти."),
        ("uk", "Доброго ранку, друзі."),
        ("bg", "Здравей, как си днес?"),
        ("mr", "माझे नाव राम आहे."),
        ("ca", "Avui fa molt bon temps i anirem al parc amb els nens. Després soparem a casa."),
        ("nl", "Dat was er een die ik wil hebben."),
        ("el", "Καλημέρα σας."),
        ("fa", "امروز هوا خیلی خوب است و ما به پارک می‌رویم."),
        ("ar", "ذهب الولد إلى المدرسة."),
    ],
)
def test_a_language_is_told_by_its_words(lang, text):
    assert document_language(text) == lang


@pytest.mark.parametrize(
    "text",
    [
        *(
            "Bon appétit!",
            "Café au lait.",
            "Spaghetti alla carbonara",
            "Ludwig van Beethoven",
            "la la la la la",
        ),
        *("Rio de Janeiro", "Chili con carne", "Crème brûlée", "Die hard fans.", "Ciao!"),
        "Los Angeles, San Francisco, Las Vegas, El Paso",
        "Lorem ipsum dolor sit amet, consectetur adipiscing elit.",
        "Escherichia coli, Staphylococcus aureus, Pseudomonas aeruginosa",
        "sudo apt-get install nginx libssl-dev zlib gcc",
        "ibuprofen, paracetamol, diclofenac, naproxen",
        "ok lol brb idk tbh imo",
        "She said auf Wiedersehen and left for the station.",
    ],
)
def test_short_odd_or_technical_english_stays_english(text):
    assert document_language(text) == "en"


def test_a_stated_language_decides_and_a_voices_does_not():
    assert languages_of(GERMAN, lang="en") == {"en"}
    assert languages_of(GERMAN, hint="en") == languages_of(GERMAN) == {"de"}
    assert languages_of(GERMAN, hint="nl") == {"nl"}


def test_arriving_text_is_told_too():
    assert languages_of(iter(GERMAN), hint="en") == {"de"}
    lang, pieces = arriving_language(iter(["Ich", " habe", " ein", " neues", " Buch", " gekauft."]))
    assert (lang, "".join(pieces)) == ("de", "Ich habe ein neues Buch gekauft.")


def test_the_region_is_that_of_the_voice():
    settings = ReaderSettings(speakers=lambda: [Speaker("a", "pt-br", 200)])
    assert languages_of("Eu não sei onde você está agora.", settings=settings) == {"pt-br"}


def test_a_language_that_cannot_be_read_is_refused(monkeypatch):
    with pytest.raises(UnreadableTextError, match=r"seems to be in .*'tl'.*--lang"):
        document_language("Magandang umaga sa inyong lahat, kumusta kayo ngayong araw?")
    monkeypatch.setattr(espeak, "find_spec", lambda _: None)
    with pytest.raises(MoraeError, match=r"German.*morae\[espeak\].*--lang"):
        document_language(GERMAN)


@pytest.mark.parametrize(
    ("text", "error"), [("Привет, мир!", UnreadableTextError), ("--- ✨", NothingToSpeakError)]
)
def test_unspeakable_letters_are_not_taken_for_silence(text, error):
    with pytest.raises(MoraeError) as caught:
        list(read_utterances(text, lang="en"))
    assert caught.type is error


def test_plain_english_does_not_load_the_classifier():
    program = (
        "import sys; from morae.frontend.pipeline import read_utterances;"
        "list(read_utterances('Restart nginx on the server, Ana.')); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert b"py3langid" not in done.stdout
