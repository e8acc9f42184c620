"""Before the first step: which programme to work on."""

from __future__ import annotations

import os
from datetime import date
from pathlib import Path

from flask import Blueprint, current_app, request

from paretosched.app import asked, uploads
from paretosched.app.home import Home
from paretosched.app.shapes import Shape
from paretosched.errors import UsageError
from paretosched.examples.catalogue import EXAMPLES, coming_year
from paretosched.examples.write import write_example
from paretosched.reading.files.opening import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, bare_name
from paretosched.reading.schema import TABLES
from paretosched.spelling import key
from paretosched.workspace import copies
from paretosched.workspace.folder import existing
from paretosched.workspace.importing import bringing
from paretosched.workspace.records import Settings

routes = Blueprint("start", __name__)

_MOST_LISTED = 500
_ABOUT = {
    "two-hospitals": "Overnight call at two sites, with quotas, backups and moonlighters.",
    "family-medicine": "Thin cover, clinics, and classmates kept level.",
    "fellowship": "Home call, weekends in one piece, points and part-timers.",
    "contract": "Caps on calls in each block, by days on service.",
    "emergency": "Shift work, with hours, rest and runs of nights.",
    "night-float": "Runs of nights, with days off after them.",
    "long-weekends": "Weekend calls of 48 and 62 hours, and a resident who joins late.",
    "duty-hours": "Limits that count the day job, and a weekend day as one 24 or two 12s.",
}
_NEXT_STEPS = ("Save. The app notices, and shows what it understood under “Set up”.",)


def _home() -> Home:
    home: Home = current_app.config["HOME"]
    return home


@routes.get("/start")
def show() -> Shape:
    """The programmes that were opened before, and the examples."""
    home, programmes = _home(), []
    for name in home.names():
        try:
            programme = home.programme(name)
            programmes.append({"key": name, "name": programme.settings.name, "place": str(programme.place)})
        except UsageError as error:
            programmes.append({"key": name, "name": name, "place": str(error)})
    examples = [{"key": name, "about": _ABOUT.get(name, "")} for name in EXAMPLES]
    return {"programmes": programmes, "last": home.last, "examples": examples, "folder": str(home.folder)}


@routes.post("/remember")
def remember() -> Shape:
    """Begin with this programme next time."""
    _home().remember(_home().programme(asked.text("programme")).folder.name)
    return {}


@routes.post("/open")
def open_tables() -> Shape:
    """Work on a workbook or folder where it is."""
    return {"programme": _home().open_tables(Path(asked.text("path")))}


@routes.post("/example")
def start_from_example() -> Shape:
    """Write an example as a workbook, which is the user's own from then on."""
    like = asked.text("example")
    if like not in EXAMPLES:
        raise UsageError("There is no such example.")

    def write(folder: Path) -> Settings:
        write_example(folder / f"{like}.xlsx", coming_year(date.today()), _NEXT_STEPS, like)
        return Settings(like, f"{like}.xlsx")

    return {"programme": _home().add(like, write)}


@routes.post("/upload")
def upload() -> Shape:
    """Work on copies of the files that were dropped in."""
    files = uploads.received(request.files.getlist("files"))
    name = Path(next(iter(files))).stem if copies.is_whole_workbook(files) else "Dropped files"
    made = _home().add(name, lambda folder: Settings(name, copies.keep_tables(folder, files), True))
    bringing.set_aside_unread(_home().programme(made), files)
    return {"programme": made}


@routes.post("/folders")
def list_folder() -> Shape:
    """The names of a folder's folders and workbooks, since a browser will not tell a file's path."""
    folder = existing(Path(asked.text("path") or Path.home()))
    folder = folder if folder.is_dir() else folder.parent
    try:
        paths = [path for path in folder.iterdir() if not path.name.startswith((".", "~$"))]
    except OSError as error:
        raise UsageError(f"{folder} cannot be opened ({error.strerror}).") from None
    paths.sort(key=lambda path: path.name.casefold())
    entries = [
        {"name": path.name, "path": str(path), "isFolder": os.path.isdir(path)}
        for path in paths
        if path.suffix.lower() in WORKBOOK_SUFFIXES or os.path.isdir(path)
    ]
    sheets = (path for path in paths if path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES))
    return {
        "path": str(folder),
        "parent": None if folder.parent == folder else str(folder.parent),
        "entries": entries[:_MOST_LISTED],
        "more": max(0, len(entries) - _MOST_LISTED),
        "hasTables": any(key(bare_name(path)) in TABLES for path in sheets),
    }
