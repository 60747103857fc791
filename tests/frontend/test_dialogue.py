import pytest

import morae
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.pipeline import read_utterances
from morae.utterance import SentenceKind

SETTINGS = ReaderSettings(dialogue=True)


def parts(text, lang):
    """The words, with quotations in brackets and ~ where a sentence goes on."""
    shown = []
    for utterance in read_utterances(text, lang=lang, settings=SETTINGS):
        words = text[utterance.words[0].start : utterance.words[-1].end]
        shown.append((f"[{words}]" if utterance.voice else words) + "~" * utterance.continues)
    return " ".join(shown)


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "“My dear,” said his lady, “is it let?”", "[My dear]~ said his lady~ [is it let]"),
        ("en", 'He rose. "Go. Now." She went.', "He rose [Go] [Now] She went"),
        ("en", "‘I can’t find the boys’ hats,’ he said.", "[I can’t find the boys’ hats]~ he said"),
        ("en", "'Get 'em,' said Jo's aunt.", "[Get 'em]~ said Jo's aunt"),
        ("en", "“He said ‘no’ to me,” I said.", "[He said ‘no’ to me]~ I said"),
        ("en", '"One.\n\n"Two."\n\nThree.', "[One] [Two] Three"),
        ("de", "„Komm!“, rief sie. »Nein.«", "[Komm]~ rief sie [Nein]"),
        ("fr", "« Tu viens ? » demanda-t-il.", "[Tu viens]~ demanda-t-il"),
        ("fr", "— Tu viens ? dit-il. Il est tard.", "[Tu viens] dit-il [Il est tard]"),
        ("es", "—¿Vienes? —preguntó—. Es tarde.", "[Vienes] preguntó [Es tarde]"),
        ("ru", "— Ты где? — спросил он. — Уже поздно.", "[Ты где] спросил он [Уже поздно]"),
        ("en", "“Never closed.\n\nShe left.", "[Never closed] She left"),
        ("en", 'The so-called "cure" failed.', 'The so-called "cure" failed'),
        ("en", 'She said "hello" and left.', "She said~ [hello]~ and left"),
        ("en", "<p>&ldquo;<i>Go</i>,&rdquo; he said.</p>", "[Go]~ he said"),
        ("en", "„Come“, she said. »No!«, he said.", "[Come]~ she said [No]~ he said"),
        ("en", "—Come —she said—, and sit.\n\nHe sat.", "[Come]~ she said~ [and sit] He sat"),
        ("zh", "他说：“你好。”所谓“专家”来了。", "他说~ [你好] 所谓“专家”来了"),
        ("ja", "「おはよう」と彼は言った。", "[おはよう]~ と彼は言った"),
        ("ar", "قال الرجل: «أين البيت؟»", "قال الرجل~ [أين البيت]"),
    ],
)
def test_quotations_go_to_the_other_voice(lang, text, expected):
    assert parts(text, lang) == expected


def test_a_quoted_question_keeps_its_tune():
    question, tag = read_utterances("“Is it let?” said she.", settings=SETTINGS)
    assert (question.kind, tag.kind) == (SentenceKind.YES_NO_QUESTION, SentenceKind.STATEMENT)


def test_the_narrator_goes_on_after_a_clauses_pause():
    voice = morae.Voice.load(cast={"dialogue": "en-michael"})
    speech = voice.speak("“My dear,” said his lady. She left.")
    _, dear, said, _, lady, she, _ = speech.words
    assert 0.1 < said.start - dear.end < 0.7 * (she.start - lady.end)

    def pitch(word):
        frames = speech.pitch[round(word.start * 200) : round(word.end * 200)]
        return frames[frames > 0].mean()

    assert pitch(dear) < 0.85 * pitch(lady)
