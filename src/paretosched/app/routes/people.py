"""People who join, leave or are renamed."""

from __future__ import annotations

from flask import Blueprint

from paretosched.app import request_fields
from paretosched.app.payloads import JsonPayload
from paretosched.workspace import people
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import kind_from

routes = Blueprint("people", __name__)


@routes.post("/renames")
def rename(programme: Programme) -> JsonPayload:
    """Call a resident or a shift by another name."""
    people.rename(
        programme,
        request_fields.field("kind", kind_from),
        request_fields.text("old"),
        request_fields.title("new"),
    )
    return {}


@routes.post("/renames/deny")
def deny_rename(programme: Programme) -> JsonPayload:
    """Say that a name which has gone from the tables was not renamed."""
    people.deny_rename(programme, request_fields.field("kind", kind_from), request_fields.text("old"))
    return {}


@routes.post("/joiners")
def join(programme: Programme) -> JsonPayload:
    """Add a resident from some date on."""
    people.join(
        programme,
        request_fields.title("resident"),
        request_fields.day("day"),
        request_fields.text("groups", ""),
    )
    return {}


@routes.post("/joiners/remove")
def forget_joiner(programme: Programme) -> JsonPayload:
    """Take that back."""
    people.forget_joiner(programme, request_fields.text("resident"))
    return {}


@routes.post("/leavers")
def leave(programme: Programme) -> JsonPayload:
    """Give a resident a last date."""
    people.leave(programme, request_fields.text("resident"), request_fields.day("day"))
    return {}


@routes.post("/leavers/remove")
def forget_leaver(programme: Programme) -> JsonPayload:
    """Take that back."""
    people.forget_leaver(programme, request_fields.text("resident"))
    return {}
