import pytest

from morae.frontend.arabic.analyzer import ArabicAnalyzer


@pytest.fixture(scope="session")
def arabic():
    return ArabicAnalyzer("rawi")


@pytest.fixture(scope="session")
def sounds(arabic):
    """A text's phones, run together within each word."""

    def say(text, overrides=()):
        words = arabic.analyze(text, overrides).words
        return " ".join("".join(phone.symbol for phone in word.phones) for word in words)

    return say


@pytest.fixture(scope="session")
def wording(arabic):
    return lambda *given: " ".join(word.spoken for word in arabic.analyze(*given).words)
