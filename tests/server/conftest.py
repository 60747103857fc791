import pytest
from server.serving import Server, serving


@pytest.fixture(scope="session")
def server():
    with serving(voices=("en", "zh", "ar")) as started:
        yield started


@pytest.fixture(autouse=True)
def requests_end_with_their_test(request):
    """pytest resets how warnings are shown between tests, which a request would then undo."""
    yield
    for value in request.node.funcargs.values():
        if isinstance(value, Server):
            value.wait_for_requests(0)
