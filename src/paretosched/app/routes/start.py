"""Before the first step: which programme to work on."""

from __future__ import annotations

import os
from datetime import date
from pathlib import Path

from flask import Blueprint, current_app, request

from paretosched.app import asked, uploads
from paretosched.app.editing import COLUMNS
from paretosched.app.home import Home, tasks_of
from paretosched.app.shapes import Shape
from paretosched.errors import UsageError
from paretosched.examples.catalogue import EXAMPLES, coming_year
from paretosched.examples.starters import KINDS
from paretosched.examples.write import write_example
from paretosched.reading.files.opening import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, bare_name
from paretosched.reading.schema import TABLES
from paretosched.spelling import key
from paretosched.text import count_of
from paretosched.workspace import copies, editable, programmes, public_holidays
from paretosched.workspace.folder import existing
from paretosched.workspace.importing import bringing
from paretosched.workspace.records import Settings
from paretosched.workspace.years import year_label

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
    home = _home()
    return {
        "programmes": [_listed(home, name) for name in home.names()],
        "removed": [{"key": key, "name": name} for key, name in home.removed().items()],
        "last": home.last,
        "examples": [{"key": name, "about": _ABOUT.get(name, "")} for name in EXAMPLES],
        "folder": str(home.folder),
    }


def _listed(home: Home, key: str) -> Shape:
    try:
        programme = home.programme(key)
        reading, version = programme.tables().reading, max(programme.numbers("versions"), default=None)
        facts = (
            [year_label(reading.instance), count_of(len(reading.instance.residents), "resident")]
            if reading
            else ["has mistakes"]
        )
        facts += [f"version {version} published"] * bool(version)
        return {
            **{"key": key, "name": programme.settings.name, "place": str(programme.place)},
            **{
                "title": programmes.title_of(programme),
                "facts": facts,
                "isEditable": editable.is_editable(programme),
            },
        }
    except UsageError as error:
        return {"key": key, "name": key, "place": str(error), "title": key, "facts": [], "isEditable": False}


@routes.get("/new")
def ask() -> Shape:
    """What New programme offers."""
    year = coming_year(_home().today())
    kinds = [
        {"key": key, "title": each.title, "about": each.about, "shifts": each.shifts}
        for key, each in KINDS.items()
    ]
    return {
        "kinds": kinds,
        "start": date(year, 7, 1),
        "end": date(year + 1, 6, 30),
        "columns": COLUMNS["shifts"],
    }


@routes.post("/new")
def new_programme() -> Shape:
    """Make an editable programme from the answers."""
    answers = programmes.Answers(
        *(asked.title("name"), asked.text("kind"), asked.day("start"), asked.day("end")),
        *(asked.rows("residents"), asked.rows("shifts")),
        *(asked.text(name, "") for name in ("country", "region", "timezone")),
    )
    key, notes = programmes.new_programme(_home(), answers)
    return {"programme": key, "notes": notes}


@routes.post("/countries")
def list_countries() -> Shape:
    """Those whose holidays are known, and the one in which a time zone lies."""
    return {"codes": public_holidays.CODES, "likely": public_holidays.country_at(asked.text("timezone", ""))}


@routes.post("/holidays")
def list_holidays() -> Shape:
    """A country's regions, and its holidays or those of one region as rows of `days`."""
    country, dates = asked.text("country"), (asked.day("start"), asked.day("end"))
    rows = public_holidays.holiday_rows(country, asked.text("region", ""), *dates)
    return {"regions": public_holidays.regions_of(country), "rows": rows}


@routes.post("/rename")
def rename() -> Shape:
    """Give a programme another name."""
    programmes.rename(_home().programme(asked.text("programme")), asked.title("name"))
    return {}


@routes.post("/copy")
def copy() -> Shape:
    """Make a new programme with the same tables."""
    return {"programme": programmes.copy(_home().programme(asked.text("programme")), asked.title("name"))}


@routes.post("/remove")
def remove() -> Shape:
    """Take a programme off the list, once its tasks have saved what they have."""
    programme = _home().programme(asked.text("programme"))
    for kind in list(tasks_of(programme)):
        tasks_of(programme).stop(kind, wait=kind != "check")
    _home().remove(programme.folder.name)
    return {}


@routes.post("/restore")
def restore() -> Shape:
    """Put it back."""
    _home().restore(asked.text("programme"))
    return {}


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
        write_example(folder / f"{like}.xlsx", coming_year(_home().today()), _NEXT_STEPS, like)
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
