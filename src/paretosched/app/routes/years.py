"""From one year to the next, and the ledger across them."""

from __future__ import annotations

from typing import Any

from flask import Blueprint, Response

from paretosched.app import payloads, request_fields
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.report.ranges import LOADS
from paretosched.spelling import tidy
from paretosched.workspace import years
from paretosched.workspace.ledger import ledger, ledger_as_rows
from paretosched.workspace.next_year import Member, Plan, start_next_year, suggested_plan
from paretosched.workspace.programme import Programme

routes = Blueprint("years", __name__)


@routes.get("/next-year")
def suggest(programme: Programme) -> JsonPayload:
    """The dates and the people that next year is likely to have."""
    instance = programme.instance()
    plan = suggested_plan(instance, [each.resident for each in programme.settings.overlay.leavers])
    staying = {each.resident: each.groups for each in plan.staying}
    people = [
        {"resident": each.name, "groups": ", ".join(each.groups), "next": staying.get(each.name)}
        for each in instance.residents
    ]
    joining = [each.groups for each in plan.joining]
    return {"name": plan.name, "start": plan.start, "end": plan.end, "people": people, "joining": joining}


@routes.post("/next-year")
def start(programme: Programme) -> JsonPayload:
    """Make next year's programme."""
    staying, joining = request_fields.field("staying", _members), request_fields.field("joining", _members)
    plan = Plan(
        request_fields.title("name"), request_fields.day("start"), request_fields.day("end"), staying, joining
    )
    later, notes = start_next_year(programme, plan, again=request_fields.flag("again"))
    return {"programme": later.folder.name, "notes": notes}


@routes.post("/split")
def split(programme: Programme) -> JsonPayload:
    """Give tables that have moved on to another year a programme of their own."""
    tasks_of(programme).stop("search", wait=True)
    return {"programme": years.split_off(programme).folder.name}


@routes.post("/history")
def take_history(programme: Programme) -> JsonPayload:
    """Take the year before, as it is now published, for the history."""
    years.take_history(programme)
    return {}


@routes.post("/history/decline")
def decline_history(programme: Programme) -> JsonPayload:
    """Leave the history as it is."""
    years.decline_history(programme)
    return {}


@routes.get("/ledger")
def show_ledger(programme: Programme) -> JsonPayload:
    """Each person's loads as planned and as worked, year by year."""
    periods = [
        {"title": title, "plannedIn": planned_in, "entries": [each._asdict() for each in entries]}
        for title, entries, planned_in in ledger(programme)
    ]
    return {"loads": LOADS, "periods": periods}


@routes.get("/ledger.csv")
def download_ledger(programme: Programme) -> Response:
    """The same, for a spreadsheet."""
    return payloads.csv_file(ledger_as_rows(ledger(programme)))


def _members(given: Any) -> tuple[Member, ...]:
    return tuple(Member(tidy(each["resident"].strip()), tidy(each["groups"].strip())) for each in given)
