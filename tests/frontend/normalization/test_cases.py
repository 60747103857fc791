"""Every row of `cases/`, which has a file for each kind of text.

The expected readings are model-labelled. Japanese is compared in katakana, and the other
languages by their wording.
"""

from pathlib import Path

import pytest

from morae.frontend.pipeline import read_utterances
from morae.frontend.tables import read_rows

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")
CASES = [
    pytest.param(path.stem, *row, id=f"{path.stem}-{row[0]}-{number}")
    for path in sorted((Path(__file__).parent / "cases").glob("*.tsv"))
    for number, row in enumerate(read_rows(path), 1)
]


@pytest.mark.parametrize(("kind", "lang", "text", "expected"), CASES)
def test_text_is_read_as_a_person_would(kind, lang, text, expected):
    words = [word for utterance in read_utterances(text, lang=lang) for word in utterance.words]
    if kind == "sounds":
        said = words[0].reading
    elif lang == "ja":
        said = "".join(word.reading for word in words)
    else:
        said = ("" if lang == "zh" else " ").join(word.spoken for word in words)
    assert said == expected, text
