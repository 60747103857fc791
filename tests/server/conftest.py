import pytest
from server.serving import serving


@pytest.fixture(scope="session")
def server():
    with serving(voices=("en", "zh", "ar")) as started:
        yield started
