from release import api_reference


def test_the_reference_is_current():
    is_current = api_reference.PAGE.read_text("utf-8") == api_reference.page()
    assert is_current, "run: python tests/release/api_reference.py"


def test_every_public_parameter_and_field_is_described():
    assert list(api_reference.gaps()) == []


def test_a_parameter_that_goes_unnamed_is_found():
    def speak(text, rate, pitch, **changes):
        """Say `text` at some rate.

        Args:
            pitch: Semitones.
        """

    assert api_reference.gaps_in(speak) == ["rate", "changes"]
