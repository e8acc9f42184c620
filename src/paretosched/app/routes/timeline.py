"""Rotations and requests as a year by person."""

from __future__ import annotations

from flask import Blueprint

from paretosched.app import request_fields
from paretosched.app.payloads import JsonPayload
from paretosched.app.routes import setup
from paretosched.schedule.thin_cover import thin_cover
from paretosched.workspace import editable, timeline
from paretosched.workspace.programme import Programme

routes = Blueprint("timeline", __name__)


@routes.get("/timeline")
def show(programme: Programme) -> JsonPayload:
    """Every stretch, and the dates on which cover is thin. Tables with mistakes have no `year`."""
    with programme.lock:
        tables = programme.tables()
        year = tables.reading and programme.cached("timeline", tables.number, lambda: _year(programme))
        edition = editable.history_of(programme).edition if editable.is_editable(programme) else None
        return {"edition": edition, "year": year}


@routes.post("/timeline")
def change(programme: Programme) -> JsonPayload:
    """Add, change or remove one stretch."""
    index = request_fields.number("index") if request_fields.given("index") else None
    cells = request_fields.field(
        "cells", lambda given: given and {name: text.strip() for name, text in given.items()}
    )
    timeline.change(
        programme,
        request_fields.text("edition"),
        request_fields.text("table"),
        index,
        cells,
        request_fields.flag("calls"),
    )
    return setup.state(programme)


def _year(programme: Programme) -> JsonPayload:
    reading = programme.reading()
    instance = reading.instance
    services = [row["service"] for row in reading.tables.get("services", [])]
    return {
        "start": instance.start,
        "end": instance.end,
        "people": [
            {"name": each.name, "groups": each.groups, "joins": each.joins, "leaves": each.leaves}
            for each in instance.residents
        ],
        "services": list(dict.fromkeys(services)),
        "shifts": list(instance.shift_named),
        "stretches": [
            {
                "table": s.table,
                "cells": s.cells,
                "origin": s.origin,
                "index": s.index,
                "barsCalls": s.bars_calls,
            }
            for s in timeline.stretches(programme)
        ],
        "thin": [
            {"day": c.day, "shifts": c.shifts, "needed": c.needed, "free": c.free, "askedOff": c.asked_off}
            for c in thin_cover(instance)
        ],
    }
