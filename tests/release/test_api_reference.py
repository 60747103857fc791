from release import api_reference

# Take a name out once its docstrings are whole, and add none.
STILL_TO_DESCRIBE = (
    "morae.frontend.lexicon.entries:Entry",
    "morae.frontend.lexicon.lookup:Lexicon",
    "morae.utterance:Phone",
    "morae.utterance:Word",
    "morae.frontend.analyzer:Analyzer",
    "morae.frontend.arabic.g2p.buckwalter:from_buckwalter",
    "morae.frontend.language:Language",
)


def test_the_reference_is_current():
    is_current = api_reference.PAGE.read_text("utf-8") == api_reference.page()
    assert is_current, "run: python tests/release/api_reference.py"


def test_every_public_parameter_and_field_is_described():
    assert [gap for gap in api_reference.gaps() if gap.split()[0] not in STILL_TO_DESCRIBE] == []


def test_a_parameter_that_goes_unnamed_is_found():
    def speak(text, rate, pitch, **changes):
        """Say `text` at some rate.

        Args:
            pitch: Semitones.
        """

    assert api_reference.gaps_in(speak) == ["rate", "changes"]
