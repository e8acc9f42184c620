"""Step 4: drafts. Moving calls, pinning, undoing, mending, and asking why."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from flask import Blueprint, Response

from paretosched.app import payloads, request_fields
from paretosched.app.failures import conflict_data
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.tasks import Task
from paretosched.instance import EOC, Call
from paretosched.jobs.blocks import blocks_of
from paretosched.jobs.moves import assess, fillers_of, open_places, optional_calls
from paretosched.jobs.swaps import swaps_of
from paretosched.jobs.why import DEFAULT_SECONDS, Why
from paretosched.jobs.why_words import MOST_WAYS_SHOWN, why_words
from paretosched.report.tally import calls_carried_over, day_names, holidays, people_in, tally
from paretosched.wording.labels import brief_label
from paretosched.workspace import adjusting
from paretosched.workspace.adjusting import OpenDraft, open_draft
from paretosched.workspace.drafts import Draft
from paretosched.workspace.overlay import calls_as_rows
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import calls_from
from paretosched.workspace.storage import StaleError

routes = Blueprint("adjust", __name__)


@routes.get("/adjust")
def show(programme: Programme) -> JsonPayload:
    """The drafts, and how mending and asking why stand."""
    tasks = {
        kind: {**task.status(), "about": task.about, "found": task.result and task.result[0]}
        for kind in ("mend", "why")
        if (task := tasks_of(programme).get(kind))
    }
    return {"overview": payloads.overview(programme), "drafts": payloads.drafts(programme), **tasks}


@routes.post("/drafts")
def begin_draft(programme: Programme) -> JsonPayload:
    """Begin a draft from a candidate, a published version, or else the user's own schedule."""
    reuse = request_fields.flag("reuse")
    if request_fields.given("version"):
        return {
            "draft": adjusting.begin_from_version(programme, request_fields.number("version"), reuse=reuse)
        }
    if request_fields.given("candidate"):
        search, number = request_fields.number("search"), request_fields.number("candidate")
        return {"draft": adjusting.begin_from_candidate(programme, search, number, reuse=reuse)}
    return {"draft": adjusting.begin_from_own_schedule(programme, reuse=reuse)}


@routes.get("/drafts/<int:number>")
def show_draft(programme: Programme, number: int) -> JsonPayload:
    """A draft, recounted against the tables as they now are."""
    reading, opened = programme.tables().number, open_draft(programme, number)
    instance, draft, schedule = opened.instance, opened.draft, opened.schedule
    now, first = assess(instance, schedule), assess(instance, opened.first)
    last, counts = payloads.effects(instance, opened.before_last_step, schedule), tally(instance, schedule)
    people = people_in(instance, schedule.calls)
    return {
        **{"number": number, "edition": opened.edition, "reading": reading},
        **{"name": draft.name, "origin": draft.origin, **payloads.people(instance)},
        **{"start": instance.start, "end": instance.end, "weekStarts": instance.week_starts or 0},
        "keepUntil": instance.revision and instance.revision.keep_until,
        "shifts": list(instance.shift_named),
        "holidays": [[day, name] for day, name in holidays(instance).items()],
        "dayNames": list(day_names(instance).items()),
        "calls": schedule.calls,
        "earlier": [[*call, instance.covered_dates(call)[-1]] for call in calls_carried_over(instance)],
        "spans": [
            [day, shift.name, instance.covered_dates(Call(day, shift.name, EOC))[-1]]
            for shift in instance.shifts
            for day in sorted(shift.days if shift.later_dates else ())
        ],
        "blocks": [block for each in people for block in blocks_of(instance, schedule, each) if block[1:]],
        "open": [each._asdict() for each in open_places(instance, schedule)],
        "removable": optional_calls(instance, schedule),
        "changed": schedule.missing_from(opened.first),
        "pins": sorted(opened.pins),
        "granted": [payloads.request(each.request) for each in opened.grants],
        "metrics": [
            {"label": brief_label(instance, metric), "value": value, "first": began}
            for metric, value, began in zip(instance.metrics, now.values, first.values, strict=True)
        ],
        **{"broken": payloads.broken(now.broken), "bent": payloads.broken(now.bent)},
        "accepted": payloads.broken(now.accepted),
        "denials": [
            {
                **payloads.request(request),
                "day": calls[0].date if calls else max(request.start, instance.start),
            }
            | {"calls": calls}
            for request, calls in now.denials
        ],
        "steps": [step.said for step in draft.steps],
        **{"lastStep": last["differences"], "lastNews": last["news"], "lastDenied": last["denied"]},
        "isUneven": adjusting.is_uneven(programme, draft),
        "canRedo": bool(draft.undone),
        "tally": {"labels": counts.labels, "rows": counts.rows(instance)},
    }


@routes.post("/drafts/<int:number>/options")
def options(programme: Programme, number: int) -> JsonPayload:
    """Who could take a call or trade for it, and why the others cannot."""
    opened = open_draft(programme, number)
    found = swaps_of(
        opened.instance, opened.schedule, [request_fields.call()], whole=request_fields.flag("whole")
    )
    return payloads.options(found, opened.pins, opened.grants)


@routes.post("/drafts/<int:number>/fillers")
def fillers(programme: Programme, number: int) -> JsonPayload:
    """Who could fill an empty place, and why the others cannot."""
    opened = open_draft(programme, number)
    instance, values = opened.instance, assess(opened.instance, opened.schedule).values
    listed = [
        {"person": each.person, "differences": payloads.differences(instance, values, each.values)}
        | {
            "denied": list(map(payloads.request, each.denied)),
            "whyNot": payloads.why_not(instance, each.violations),
        }
        for each in fillers_of(
            instance, opened.schedule, request_fields.day("day"), request_fields.text("shift")
        )
    ]
    return {"fillers": listed}


@routes.post("/drafts/<int:number>/<any(move, fill, remove, pin, release, undo, redo, rename, way):action>")
def change(programme: Programme, number: int, action: str) -> JsonPayload:
    """Do one thing to a draft, and answer with the draft as it then is."""
    opened = open_draft(programme, number, request_fields.number("edition"))
    instance = opened.instance
    actions: dict[str, Callable[[Draft], Draft]] = {
        "move": lambda draft: draft.move(instance, request_fields.trade(instance, opened.schedule)),
        "fill": lambda draft: draft.fill(instance, request_fields.call()),
        "remove": lambda draft: draft.remove(instance, request_fields.call()),
        "pin": lambda draft: draft.pin(
            instance, request_fields.field("calls", calls_from), on=request_fields.flag("on")
        ),
        "release": lambda draft: draft.release(
            request_fields.field("grant", dict(enumerate(opened.grants)).__getitem__)
        ),
        "undo": Draft.undo,
        "redo": Draft.redo,
        "rename": lambda draft: replace(draft, name=request_fields.title("name")),
        "way": lambda _: _apply_alternative(programme, opened),
    }
    programme.change_draft(number, opened.edition, actions[action])
    return show_draft(programme, number)


@routes.post("/drafts/<int:number>/discard")
def discard(programme: Programme, number: int) -> JsonPayload:
    """Take a draft off the list."""
    programme.discard_draft(number)
    return {}


@routes.post("/drafts/<int:number>/mend")
def start_repair(programme: Programme, number: int) -> JsonPayload:
    """Mend a draft around its pins. The result becomes its next step, which can be undone."""
    opened = open_draft(programme, number, request_fields.number("edition"))
    job, then = (
        opened.repair_job(max_size=request_fields.max_size()),
        partial(adjusting.apply_repair, programme, opened),
    )
    about = _about(programme, opened)
    tasks_of(programme).start("mend", lambda: Task(job, about, then))
    return {}


@routes.post("/drafts/<int:number>/why")
def start_why(programme: Programme, number: int) -> JsonPayload:
    """Ask whether a request could be granted, or a night freed, and at what price."""
    resident, day, seconds = (
        request_fields.text("resident"),
        request_fields.day("day"),
        request_fields.number("seconds", 0),
    )
    opened = open_draft(programme, number, request_fields.number("edition"))
    about = {**_about(programme, opened), "resident": resident, "day": day}
    about["seconds"] = seconds or int(DEFAULT_SECONDS)
    job = opened.why_job(resident, day, max_size=request_fields.max_size(), time_limit=seconds or None)
    task = partial(Task, job, about, lambda why: (_answer(opened, why), why, opened.instance))
    tasks_of(programme).start("why", task, instead=True)
    return {}


@routes.get("/drafts/<int:number>/<any(calls, pins):rows>.csv")
def download(programme: Programme, number: int, rows: str) -> Response:
    """The draft as a schedule file, or its pins as rows for `preassigned`."""
    draft = programme.draft(number).draft
    schedule = open_draft(programme, number).schedule if programme.tables().reading else draft.schedule
    # The pool cannot be preassigned.
    pins = [call for call in draft.pins.intersection(schedule.calls) if call.resident != EOC]
    return payloads.csv_file(calls_as_rows(schedule.calls if rows == "calls" else pins))


def _about(programme: Programme, opened: OpenDraft) -> JsonPayload:
    """A task's outcome holds for one edition of a draft, and one reading of the tables."""
    return {"draft": opened.number, "edition": opened.edition, "reading": programme.tables().number}


def _answer(opened: OpenDraft, why: Why) -> JsonPayload:
    ways = [
        {**payloads.effects(opened.instance, why.schedule, way.schedule), "cheapest": way.cheapest}
        for way in why.alternatives[:MOST_WAYS_SHOWN]
    ]
    held = " and ".join([*["pins"] * bool(opened.pins), *["granted requests"] * bool(opened.grants)])
    words = why_words(
        why, "this draft", "“Look longer”", "valid schedule" + f" with your {held}" * bool(held)
    )
    return {
        **{"verdict": why.verdict, "isFree": why.is_free, "complete": why.complete, "ways": ways},
        "unlisted": len(why.alternatives) - len(ways),
        "request": why.request and payloads.request(why.request),
        "conflict": why.conflict and conflict_data(why.conflict),
        "said": words._asdict(),
    }


def _apply_alternative(programme: Programme, opened: OpenDraft) -> Draft:
    task, way = tasks_of(programme).get("why"), request_fields.number("way")
    if task and task.result and task.number == request_fields.number("task"):
        _, why, instance = task.result
        is_current = instance is opened.instance and _about(programme, opened).items() <= task.about.items()
        if is_current and way < len(why.alternatives):
            return adjusting.apply_alternative(opened, why, way)
    raise StaleError("That answer is out of date. Ask again.")
