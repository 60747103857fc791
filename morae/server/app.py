"""The HTTP application: the routes that speak, the page, health and OpenAPI."""

from importlib import resources

from aiohttp import web
from aiohttp.typedefs import Handler

from morae import __version__
from morae.server import openai_routes, speech_routes
from morae.server.cartesia import routes as cartesia
from morae.server.engine import Engine
from morae.server.guards import guard
from morae.server.openapi import openapi
from morae.server.responses import ENGINE
from morae.server.settings import Settings

_PAGE_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}


def make_app(engine: Engine, settings: Settings) -> web.Application:
    app = web.Application(client_max_size=settings.limits.body_bytes)
    app[ENGINE] = engine
    app[cartesia.SOCKETS] = set()
    app.on_shutdown.append(cartesia.close_sockets)
    guard(app, settings)
    description = openapi()

    async def health(_: web.Request) -> web.Response:
        status, code = ("stuck", 503) if engine.stuck else ("ok", 200)
        state = {"status": status, "version": __version__, "requests": engine.requests}
        return web.json_response(state | {"needs_key": settings.api_key is not None}, status=code)

    async def describe(_: web.Request) -> web.Response:
        return web.json_response(description)

    app.add_routes([web.get("/health", health), web.get("/openapi.json", describe)])
    app.add_routes([*openai_routes.routes, *speech_routes.routes, *cartesia.routes])
    for file in resources.files(__package__).joinpath("page").iterdir():
        if media_type := _PAGE_TYPES.get(file.name.rpartition(".")[2]):
            path = "/" if file.name == "index.html" else f"/page/{file.name}"
            app.router.add_get(path, _serving(file.read_bytes(), media_type))
    return app


def _serving(content: bytes, media_type: str) -> Handler:
    async def handler(_: web.Request) -> web.Response:
        headers = {"Cache-Control": "no-cache"}
        return web.Response(body=content, content_type=media_type, charset="utf-8", headers=headers)

    return handler
