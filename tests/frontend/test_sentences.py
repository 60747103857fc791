import pytest

from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.sentences import Splitter


@pytest.mark.parametrize(
    ("lang", "sentences"),
    [
        ("ja", ["「おはよう」", "「元気ですか」", "「はい」"]),
        ("ja", ["「赤」「青」を選ぶ。", "色は「赤」「青」"]),
        ("de", ["Am 3. Mai kam Dr. Roth, z. B. mit ca. 5 Autos.", "„Gut.“", "Es war 1990.", "Ja"]),
        ("nl", ["Het zijn er 12.", "Zie nr. 5 of bijv. Gent.", "Één?", "Ja…", "Échter niet."]),
        ("fr", ["« Bonjour. »", "M. Roy part !", "Vite"]),
        ("ru", ["А. С. Пушкин жил на ул. Мойке.", "Это всё."]),
        ("hi", ["यह किताब है।", "वह कलम है।"]),
        ("el", ["Τι κάνεις;", "Καλά."]),
        ("ko", ["안녕하세요.", "네.", "좋아요."]),
    ],
)
def test_a_language_ends_its_sentences_in_its_own_way(lang, sentences):
    text = Mapped.at(" ".join(sentences) + PARAGRAPH, 0)
    found = Splitter(lambda *_: False).feed(text, eager=True, lang=lang)
    assert [sentence.text.text for sentence in found] == sentences
