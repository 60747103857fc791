"""Who may use the HTTP routes, and the shape of a refusal."""

import hmac
import ipaddress
from collections.abc import Iterable
from urllib.parse import urlsplit

from aiohttp import web
from aiohttp.typedefs import Handler

from morae.errors import MoraeError
from morae.server.cartesia.routes import SOCKET_PATH
from morae.server.errors import RequestError, as_request_error, log
from morae.server.settings import Settings

# No site on the internet can have a name that ends so.
_PRIVATE_SUFFIXES = (".localhost", ".local", ".internal", ".home.arpa", ".lan")
_EVERY_RESPONSE = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Server": "Morae",
    "Vary": "Origin",
}
_ERROR_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "1"}}


def guard(app: web.Application, settings: Settings) -> None:
    """Make the app refuse other sites' pages and missing keys, and give every error as JSON."""
    guards = _Guards(settings)
    app.middlewares.extend([_errors_as_json, guards.check])
    app.on_response_prepare.append(guards.add_headers)


class _Guards:
    def __init__(self, settings: Settings) -> None:
        self._key = settings.api_key
        self._origins = set(_checked_origins(settings.origins))
        self._hosts = {settings.host.lower(), *map(_host_name, self._origins)}

    @web.middleware
    async def check(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        self._check_site(request)
        if request.method == "OPTIONS" and self._is_allowed(request.headers.get("Origin")):
            asked = request.headers.get("Access-Control-Request-Headers", "")
            allowed = {"Methods": "GET, POST", "Headers": asked, "Private-Network": "true"}
            headers = {f"Access-Control-Allow-{name}": value for name, value in allowed.items()}
            return web.Response(status=204, headers=headers)
        if request.method == "POST" or request.path == SOCKET_PATH:  # the routes that speak
            self._check_key(request)
        return await handler(request)

    async def add_headers(self, request: web.Request, response: web.StreamResponse) -> None:
        response.headers.update(_EVERY_RESPONSE)
        if self._is_allowed(origin := request.headers.get("Origin")):
            response.headers["Access-Control-Allow-Origin"] = origin or ""
            response.headers["Access-Control-Expose-Headers"] = "*"

    def _is_allowed(self, origin: str | None) -> bool:
        return origin is not None and not self._origins.isdisjoint(("*", origin.lower()))

    def _check_site(self, request: web.Request) -> None:
        host, origin = request.headers.get("Host", ""), request.headers.get("Origin")
        # A site can point its own name at this machine, and then looks like the server's own page.
        name = _host_name(f"//{host}")
        if not (self._key or "*" in self._origins or name in self._hosts or _is_private(name)):
            message = (
                f"this server does not answer to the name '{name}'; "
                f"start it with --allow-origin http://{host} or with --api-key"
            )
            raise RequestError(message, "host_not_allowed", 403)
        is_own_page = origin is not None and origin.lower().partition("://")[2] == host.lower()
        if origin is not None and not is_own_page and not self._is_allowed(origin):
            message = f"pages of {origin} may not use this server; start it with --allow-origin"
            raise RequestError(message, "origin_not_allowed", 403)

    def _check_key(self, request: web.Request) -> None:
        if self._key is None:
            return
        scheme, _, given = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            # A browser can give a socket no headers.
            in_address = request.query.get("api_key", "") if request.path == SOCKET_PATH else ""
            given = request.headers.get("X-API-Key", in_address)
        sent, key = (k.strip().encode(errors="surrogateescape") for k in (given, self._key))
        if not hmac.compare_digest(sent, key):
            message = "the API key is missing or wrong; send it as 'Authorization: Bearer KEY'"
            raise RequestError(message, "invalid_api_key", 401)


@web.middleware
async def _errors_as_json(request: web.Request, handler: Handler) -> web.StreamResponse:
    headers = {}
    try:
        return await handler(request)
    except web.HTTPMethodNotAllowed as error:
        headers["Allow"] = methods = ", ".join(sorted(error.allowed_methods))
        message = f"this route does not take {request.method}; use {methods}"
        refusal = RequestError(message, "method_not_allowed", 405)
    except web.HTTPNotFound:
        refusal = RequestError("there is no such route; /openapi.json lists them", "not_found", 404)
    except Exception as error:
        refusal = as_request_error(error)
    # A path that matches no route is the client's own text, as the message may be.
    route = request.match_info.route.resource
    log.info("refused %s: %d %s", route.canonical if route else "?", refusal.status, refusal.code)
    headers |= _ERROR_HEADERS.get(refusal.status, {})
    return web.json_response({"error": refusal.to_json()}, status=refusal.status, headers=headers)


def _checked_origins(origins: Iterable[str]) -> Iterable[str]:
    for given in origins:
        origin = given.lower().rstrip("/")
        if origin != "*" and not (_host_name(origin) and not urlsplit(origin).path):
            raise MoraeError(f"'{given}' is not an origin; give one such as https://example.org")
        yield origin


def _host_name(url: str) -> str:
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""


def _is_private(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return "." not in name or name.endswith(_PRIVATE_SUFFIXES)
    return True
