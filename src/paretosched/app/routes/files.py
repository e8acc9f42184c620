"""Bringing in a user's files, one at a time."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, request

from paretosched.app import file_payloads, request_fields, uploads
from paretosched.app.payloads import JsonPayload
from paretosched.app.routes import setup
from paretosched.instance import Word
from paretosched.reading.described.tables import range_from
from paretosched.workspace.importing import merging, stored
from paretosched.workspace.importing.cell_ranges import Box
from paretosched.workspace.importing.review import TABLES, Choices, OpenFile
from paretosched.workspace.programme import Programme

routes = Blueprint("files", __name__)


@routes.get("/files")
def show(programme: Programme) -> JsonPayload:
    """Those that have been brought in, and those that wait."""
    with programme.lock:
        return file_payloads.listing(programme)


@routes.post("/files")
def drop(programme: Programme) -> JsonPayload:
    """Keep the files until the user has said what each means."""
    files = uploads.received(request.files.getlist("files"))
    return {"numbers": [stored.add(programme, name, content) for name, content in files.items()]}


@routes.get("/files/<int:number>")
def show_file(programme: Programme, number: int) -> JsonPayload:
    """The file's sheets, and how it is read at first."""
    with programme.lock:
        file = merging.opened(programme, number)
        review = file_payloads.review(programme, file, merging.first_choices(programme, number))
        return {**file_payloads.sheets(file), "review": review}


@routes.post("/files/<int:number>/review")
def review(programme: Programme, number: int) -> JsonPayload:
    """The file as `choices` say, once the cells of `point` have been given their role. Nothing is saved."""
    with programme.lock:
        file = merging.opened(programme, number)
        choices = _choices(file)
        if request_fields.given("point"):
            sheet, box = request_fields.field("point", lambda at: (file.sheets[at["sheet"]], _box(at["box"])))
            choices = file.pointed(choices, sheet, box, request_fields.text("role"))
        elif request_fields.flag("describe"):
            choices = file.described(choices)
        return file_payloads.review(programme, file, choices)


@routes.post("/files/<int:number>/bring")
def bring_in(programme: Programme, number: int) -> JsonPayload:
    """Write its rows into the tables."""
    merging.bring_in(
        programme, request_fields.text("edition"), number, _choices(merging.opened(programme, number))
    )
    return setup.state(programme)


@routes.post("/files/<int:number>/remove")
def remove(programme: Programme, number: int) -> JsonPayload:
    """Take its rows out of the tables."""
    merging.remove(programme, request_fields.text("edition"), number)
    return setup.state(programme)


@routes.post("/files/<int:number>/discard")
def discard(programme: Programme, number: int) -> JsonPayload:
    """Give up a file that waits."""
    stored.discard(programme, number)
    return setup.state(programme)


def _box(corners: list[int]) -> Box:
    box = Box(*map(int, corners))
    if not (0 <= box.top <= box.bottom and 0 <= box.left <= box.right):
        raise ValueError
    return box


def _choices(file: OpenFile) -> Choices:
    def texts(cells: Mapping[str, Any]) -> dict[str, str]:
        return {name: str.strip(text) for name, text in cells.items()}

    def read(given: Mapping[str, Any]) -> Choices:
        table, ranges = TABLES[TABLES.index(given["table"])], given["ranges"]
        own = {"table": table, "file": file.path.name}
        return Choices(
            table,
            None if ranges is None else tuple(range_from(texts(each) | own) for each in ranges),
            tuple(Word(str.strip(word), str.strip(means)) for word, means in given["words"]),
            tuple(
                {name: str.strip(row[name]) for name in ("service", "hospital", "calls")}
                for row in given["services"]
            ),
            given["replaces"] and int(given["replaces"]),
            {"": "", "vacation": "vacation", "unavailable": "unavailable"}[given["kind"]],
        )

    return request_fields.field("choices", read)
