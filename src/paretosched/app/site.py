"""The routes put together, with the app's own files and its answer to an error."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from contextvars import copy_context
from datetime import date
from functools import partial
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import PurePath
from typing import Any

from flask import Flask, Response, abort
from flask.json.provider import DefaultJSONProvider
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from paretosched import terms
from paretosched.app import uploads
from paretosched.app.failures import failure_of
from paretosched.app.home import Home
from paretosched.app.routes import (
    adjust,
    choose,
    people,
    publish,
    rules,
    search,
    setup,
    start,
    timeline,
    year,
    years,
)
from paretosched.app.routes import files as file_routes
from paretosched.app.terms import AppTerms, edits_in_app
from paretosched.errors import ParetoschedError
from paretosched.workspace.editable import is_editable
from paretosched.workspace.storage import StaleError

# Windows takes these types from its registry, where .js is often wrong, and then no module would load.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class _Json(DefaultJSONProvider):
    sort_keys = False

    @staticmethod
    def default(value: Any) -> Any:
        """Dates go as ISO text."""
        return value.isoformat() if isinstance(value, date) else DefaultJSONProvider.default(value)


class _Site(Flask):
    json_provider_class = _Json

    def full_dispatch_request(self) -> Response:
        """Every message of a request speaks in the app's terms."""
        with terms.using(AppTerms()):
            return copy_context().run(super().full_dispatch_request)  # the thread serves other requests next


def make_site(home: Home, on_quit: Callable[[], None]) -> Flask:
    """The whole app, less the `Gate` that must stand before it."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    site, assets = _Site(__name__, static_folder=None), dict(_assets(files("paretosched") / "web"))
    site.config.update(HOME=home, MAX_CONTENT_LENGTH=uploads.MOST_BYTES)
    site.register_blueprint(start.routes, url_prefix="/api")
    for step in (setup, rules, file_routes, timeline, search, choose, adjust, publish, year, people, years):
        site.register_blueprint(step.routes, url_prefix="/api/programmes/<programme>")

    @site.get("/", defaults={"name": "app/index.html"})
    @site.get("/static/<path:name>")
    def asset(name: str) -> Response:
        if name not in assets:
            abort(404)
        return Response(assets[name], mimetype=_TYPES[PurePath(name).suffix])

    @site.post("/api/quit")
    def quit_app() -> ResponseReturnValue:
        response = Response("{}", mimetype="application/json")
        response.call_on_close(on_quit)
        return response

    @site.url_value_preprocessor
    def find_programme(_: str | None, values: dict[str, Any] | None) -> None:
        if values and "programme" in values:
            values["programme"] = home.programme(values["programme"])
            edits_in_app.set(partial(is_editable, values["programme"]))

    site.register_error_handler(Exception, _refusal)
    return site


def _assets(folder: Traversable, prefix: str = "") -> Iterator[tuple[str, str]]:
    """The path and text of all that is ever served from disk as it is."""
    for each in folder.iterdir():
        if each.is_dir():
            yield from _assets(each, f"{prefix}{each.name}/")
        elif PurePath(each.name).suffix in _TYPES:
            yield prefix + each.name, each.read_text("utf-8")


def _refusal(error: Exception) -> ResponseReturnValue:
    if isinstance(error, HTTPException):
        return {"failure": {"message": f"The app cannot do that ({error.name})."}}, error.code or 400
    status = 409 if isinstance(error, StaleError) else 400 if isinstance(error, ParetoschedError) else 500
    return {"failure": failure_of(error)}, status
