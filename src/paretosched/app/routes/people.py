"""People who join, leave or are renamed."""

from __future__ import annotations

from flask import Blueprint

from paretosched.app import asked
from paretosched.app.shapes import Shape
from paretosched.workspace import people
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import kind_from

routes = Blueprint("people", __name__)


@routes.post("/renames")
def rename(programme: Programme) -> Shape:
    """Call a resident or a shift by another name."""
    people.rename(programme, asked.field("kind", kind_from), asked.text("old"), asked.title("new"))
    return {}


@routes.post("/renames/deny")
def deny_rename(programme: Programme) -> Shape:
    """Say that a name which has gone from the tables was not renamed."""
    people.deny_rename(programme, asked.field("kind", kind_from), asked.text("old"))
    return {}


@routes.post("/joiners")
def join(programme: Programme) -> Shape:
    """Add a resident from some date on."""
    people.join(programme, asked.title("resident"), asked.day("day"), asked.text("groups", ""))
    return {}


@routes.post("/joiners/remove")
def forget_joiner(programme: Programme) -> Shape:
    """Take that back."""
    people.forget_joiner(programme, asked.text("resident"))
    return {}


@routes.post("/leavers")
def leave(programme: Programme) -> Shape:
    """Give a resident a last date."""
    people.leave(programme, asked.text("resident"), asked.day("day"))
    return {}


@routes.post("/leavers/remove")
def forget_leaver(programme: Programme) -> Shape:
    """Take that back."""
    people.forget_leaver(programme, asked.text("resident"))
    return {}
