"""Before the first step: which programme to work on."""

from __future__ import annotations

import os
from datetime import date
from functools import partial
from pathlib import Path

from flask import Blueprint, current_app, request

from paretosched.app import request_fields, uploads
from paretosched.app.home import Home, tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.table_payloads import COLUMNS
from paretosched.app.terms import edits_in_app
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
from paretosched.workspace.importing import merging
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
def show() -> JsonPayload:
    """The programmes that were opened before, and the examples."""
    home = _home()
    return {
        "programmes": [_listed(home, name) for name in home.names()],
        "removed": [{"key": key, "name": name} for key, name in home.removed().items()],
        "last": home.last,
        "examples": [{"key": name, "about": _ABOUT.get(name, "")} for name in EXAMPLES],
        "folder": str(home.folder),
    }


def _listed(home: Home, key: str) -> JsonPayload:
    try:
        programme = home.programme(key)
        edits_in_app.set(partial(editable.is_editable, programme))  # this reading is kept, with its messages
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
def ask() -> JsonPayload:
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
def new_programme() -> JsonPayload:
    """Make an editable programme from the answers."""
    answers = programmes.Answers(
        *(
            request_fields.title("name"),
            request_fields.text("kind"),
            request_fields.day("start"),
            request_fields.day("end"),
        ),
        *(request_fields.rows("residents"), request_fields.rows("shifts")),
        *(request_fields.text(name, "") for name in ("country", "region", "timezone")),
    )
    edits_in_app.set(lambda: True)
    key, notes = programmes.new_programme(_home(), answers)
    return {"programme": key, "notes": notes}


@routes.post("/countries")
def list_countries() -> JsonPayload:
    """Those whose holidays are known, and the one in which a time zone lies."""
    return {
        "codes": public_holidays.CODES,
        "likely": public_holidays.country_at(request_fields.text("timezone", "")),
    }


@routes.post("/holidays")
def list_holidays() -> JsonPayload:
    """A country's regions, and its holidays or those of one region as rows of `days`."""
    country, dates = request_fields.text("country"), (request_fields.day("start"), request_fields.day("end"))
    rows = public_holidays.holiday_rows(country, request_fields.text("region", ""), *dates)
    return {"regions": public_holidays.regions_of(country), "rows": rows}


@routes.post("/rename")
def rename() -> JsonPayload:
    """Give a programme another name."""
    programmes.rename(_home().programme(request_fields.text("programme")), request_fields.title("name"))
    return {}


@routes.post("/copy")
def copy() -> JsonPayload:
    """Make a new programme with the same tables."""
    return {
        "programme": programmes.copy(
            _home().programme(request_fields.text("programme")), request_fields.title("name")
        )
    }


@routes.post("/remove")
def remove() -> JsonPayload:
    """Take a programme off the list, once its tasks have saved what they have."""
    programme = _home().programme(request_fields.text("programme"))
    for kind in list(tasks_of(programme)):
        tasks_of(programme).stop(kind, wait=kind != "check")
    _home().remove(programme.folder.name)
    return {}


@routes.post("/restore")
def restore() -> JsonPayload:
    """Put it back."""
    _home().restore(request_fields.text("programme"))
    return {}


@routes.post("/remember")
def remember() -> JsonPayload:
    """Begin with this programme next time."""
    _home().remember(_home().programme(request_fields.text("programme")).folder.name)
    return {}


@routes.post("/open")
def open_tables() -> JsonPayload:
    """Work on a workbook or folder where it is."""
    return {"programme": _home().open_tables(Path(request_fields.text("path")))}


@routes.post("/example")
def start_from_example() -> JsonPayload:
    """Write an example as a workbook, which is the user's own from then on."""
    like = request_fields.text("example")
    if like not in EXAMPLES:
        raise UsageError("There is no such example.")

    def write(folder: Path) -> Settings:
        write_example(folder / f"{like}.xlsx", coming_year(_home().today()), _NEXT_STEPS, like)
        return Settings(like, f"{like}.xlsx")

    return {"programme": _home().add(like, write)}


@routes.post("/upload")
def upload() -> JsonPayload:
    """Work on copies of the files that were dropped in."""
    files = uploads.received(request.files.getlist("files"))
    name = Path(next(iter(files))).stem if copies.is_whole_workbook(files) else "Dropped files"
    made = _home().add(name, lambda folder: Settings(name, copies.keep_tables(folder, files), True))
    merging.set_aside_unread(_home().programme(made), files)
    return {"programme": made}


@routes.post("/folders")
def list_folder() -> JsonPayload:
    """The names of a folder's folders and workbooks, since a browser will not tell a file's path."""
    folder = existing(Path(request_fields.text("path") or Path.home()))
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
