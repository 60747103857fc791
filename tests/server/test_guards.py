import logging
import socket

import pytest
from server.serving import serving

from morae import MoraeError
from morae.server import openai_routes, speech_routes, synthesis
from morae.server.cartesia import routes as cartesia

HELLO = {"text": "Hi."}
ROUTES = (*openai_routes.routes, *speech_routes.routes, *cartesia.routes)
SPEAKING = [route.path for route in ROUTES if route.method == "POST"]


@pytest.fixture(scope="module")
def guarded():
    with serving(api_key="s3cret", origins=("https://Chat.example/",)) as server:
        yield server


@pytest.mark.parametrize("path", SPEAKING)
def test_the_key_guards_every_route_that_speaks(guarded, path):
    body = HELLO if path.startswith("/speech") else {"input": "Hi.", "transcript": "Hi."}
    for sent in ("", "Bearer", "Bearer s3cre", "Basic s3cret", "Bearer é"):
        refusal = guarded.refusal(path, body, headers={"Authorization": sent})
        assert (refusal["status"], refusal["code"]) == (401, "invalid_api_key")
    assert guarded.read(path, body, headers={"Authorization": "Bearer s3cret"})


def test_lists_and_health_need_no_key(guarded):
    assert guarded.json("/health")["needs_key"]
    assert guarded.json("/v1/audio/voices")["voices"] and guarded.json("/v1/audio/models")["models"]


@pytest.mark.parametrize("origin", ["https://other.example", "null", "http://127.0.0.1:1"])
@pytest.mark.parametrize(
    ("method", "path"), [("POST", "/speech"), ("OPTIONS", "/speech"), ("GET", "/voices")]
)
def test_another_sites_page_gets_nothing(server, origin, method, path):
    with server.open(path, HELLO, {"Origin": origin}, method) as response:
        assert response.status == 403 and "Access-Control-Allow-Origin" not in response.headers


def test_the_servers_own_page_is_let_in(server):
    assert server.read("/speech", HELLO, headers={"Origin": server.url})


def test_a_public_name_for_this_machine_is_refused(server):
    headers = {"Host": "other.example", "Origin": "http://other.example"}
    assert server.refusal("/speech", HELLO, headers=headers)["code"] == "host_not_allowed"
    for name in ("localhost:80", "[::1]:80", "host.docker.internal", "kitchen", "pi.local"):
        assert server.read("/health", headers={"Host": name})


def test_an_allowed_site_can_ask_first_and_read_errors(guarded):
    origin = {"Origin": "https://chat.example"}
    asking = origin | {"Access-Control-Request-Headers": "authorization"}
    with guarded.open("/speech", headers=asking, method="OPTIONS") as response:
        assert response.status == 204
        assert response.headers["Access-Control-Allow-Headers"] == "authorization"
    with guarded.open("/speech", HELLO, origin) as response:
        assert response.status == 401
        assert response.headers["Access-Control-Allow-Origin"] == origin["Origin"]


def test_an_origin_must_be_one():
    with pytest.raises(MoraeError, match="not an origin"), serving(origins=("example.org",)):
        pass


def test_no_text_is_logged(server, caplog, capsys, monkeypatch):
    caplog.set_level(logging.DEBUG)
    private = "Swordfish Жук"
    server.read("/speech", {"text": private})
    server.refusal("/speech", {"text": f"<{private}", "ssml": True})
    server.refusal("/Swordfish?text=Swordfish")
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.sendall(b"Swordfish is no request\r\n\r\n")
        assert b" 400 " in connection.recv(100)

    def fail(*_):
        raise KeyError(private)

    monkeypatch.setattr(synthesis, "check_seconds", fail)
    assert server.refusal("/speech", {"text": private})["status"] == 500
    logged = caplog.text + "".join(capsys.readouterr())
    assert "KeyError" in logged and "Swordfish" not in logged and "Жук" not in logged
