"""Step 6: swaps, absences and exceptions against the published schedule, and the revisions they call for."""

from __future__ import annotations

from flask import Blueprint, Response

from paretosched.app import payloads, request_fields
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.routes.publish import publish, residents_folder, versions_of
from paretosched.app.tasks import Task
from paretosched.instance import Instance
from paretosched.jobs.blocks import blocks_of
from paretosched.jobs.moves import assess
from paretosched.jobs.swaps import swaps_of
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_dates
from paretosched.workspace import exceptions, publishing, year
from paretosched.workspace.overlay import Absence, absences_as_rows
from paretosched.workspace.people import joiners_and_leavers
from paretosched.workspace.programme import Programme
from paretosched.workspace.versions import key_of
from paretosched.workspace.years import years_of

routes = Blueprint("year", __name__)

_MOST_REVISIONS_LISTED = 12


@routes.get("/year")
def show(programme: Programme) -> JsonPayload:
    """The version in force, whether it still keeps the rules, and the revisions found for it."""
    reading, overlay = programme.tables().reading, programme.settings.overlay
    shown: JsonPayload = {"overview": payloads.overview(programme), "versions": versions_of(programme)}
    shown["residentsFolder"] = residents_folder(programme)
    shown["years"] = [
        {"key": key, "name": programme.home.settings_of(key).name, "isThis": each is programme}
        for each in years_of(programme)
        for key in [each.folder.name]
    ]
    # These are listed even while the tables have mistakes, since one of them may be the cause.
    shown["absences"] = [
        {**each._asdict(), "dates": say_dates(each.start, each.end)}
        | {"fits": not reading or each.fits(reading.instance)}
        for each in overlay.absences
    ]
    joiners, leavers = joiners_and_leavers(programme)
    changes: JsonPayload = {"joiners": joiners, "leavers": leavers, "renames": overlay.renames}
    shown |= {name: [each._asdict() for each in rows] for name, rows in changes.items()}
    if reading is None or programme.in_force() is None:
        return shown
    instance, schedule = year.in_force(programme)
    found, task = assess(instance, schedule), tasks_of(programme).get("revise")
    people = instance.resident_names
    return {
        **shown,
        **{"start": instance.start, "end": instance.end, **payloads.people(instance)},
        **{"keepUntil": programme.last_worked(), "today": programme.home.today()},
        "calls": [call for call in schedule.calls if not instance.is_frozen(call.date)],
        "worked": [call for call in schedule.calls if instance.is_frozen(call.date)],
        "blocks": [block for each in people for block in blocks_of(instance, schedule, each) if block[1:]],
        **{"broken": payloads.broken(found.broken), "doubtful": payloads.broken(found.doubtful)},
        "exceptions": list(map(_exception, exceptions.statuses(programme))),
        "isOutdated": publishing.is_outdated(programme),
        "hasQuotas": bool(instance.quotas),
        "shifts": list(instance.shift_named),
        "groups": sorted({", ".join(each.groups) for each in instance.residents} - {""}),
        "task": task.status() if task and task.about is instance else None,
        "revisions": _revisions(programme, instance, schedule),
    }


@routes.post("/last-worked")
def set_last_worked(programme: Programme) -> JsonPayload:
    """Say up to which night the published calls are fact. Blank means that none is."""
    year.set_last_worked(programme, request_fields.day("day") if request_fields.given("day") else None)
    return {}


@routes.post("/absences")
def add_absence(programme: Programme) -> JsonPayload:
    """Record that a resident cannot be on call."""
    year.add_absence(programme, _absence())
    return {}


@routes.post("/absences/remove")
def remove_absence(programme: Programme) -> JsonPayload:
    """Forget an absence."""
    year.remove_absence(programme, _absence())
    return {}


@routes.get("/absences.csv")
def download_absences(programme: Programme) -> Response:
    """The absences as rows for `requests`."""
    return payloads.csv_file(absences_as_rows(programme.settings.overlay.absences))


@routes.post("/exceptions")
def accept(programme: Programme) -> JsonPayload:
    """Accept some of what the version in force now breaks."""
    keys = request_fields.field("keys", lambda keys: list(map(str.strip, keys)))
    exceptions.accept_in_force(programme, keys, request_fields.text("reason", ""))
    return {}


@routes.post("/exceptions/withdraw")
def withdraw(programme: Programme) -> JsonPayload:
    """Let a rule hold again."""
    exceptions.withdraw(programme, request_fields.text("key"))
    return {}


@routes.post("/swap/options")
def swap_options(programme: Programme) -> JsonPayload:
    """Who could take a published call or trade for it."""
    return payloads.options(
        swaps_of(*year.in_force(programme), [request_fields.call()], whole=request_fields.flag("whole"))
    )


@routes.post("/swap")
def record_swap(programme: Programme) -> JsonPayload:
    """Publish the schedule with one trade made."""
    return publish(programme, lambda: year.swap(programme, request_fields.trade(*year.in_force(programme))))


@routes.post("/cover")
def record_cover(programme: Programme) -> JsonPayload:
    """Publish the schedule with a worked call given to whoever really worked it. Blank means nobody."""
    return publish(
        programme,
        lambda: year.cover(programme, request_fields.call(), request_fields.text("taker", "") or None),
    )


@routes.post("/revise")
def start_revising(programme: Programme) -> JsonPayload:
    """Look for the schedules that fit the tables and absences with the fewest changes."""
    with programme.lock:
        job = year.revise_job(
            programme,
            shortfall=request_fields.flag("shortfall"),
            extra=request_fields.number("extra", 0),
            break_fewest=request_fields.flag("fewest"),
            max_size=request_fields.max_size(),
        )
        tasks_of(programme).start("revise", lambda: Task(job, programme.judged()), instead=True)
    return {}


@routes.post("/revisions/<int:number>/publish")
def publish_revision(programme: Programme, number: int) -> JsonPayload:
    """Publish one of the revisions that were found."""
    answer = publish(programme, lambda: year.revision(programme, number, request_fields.number("candidate")))
    if "version" in answer:
        tasks_of(programme).stop("revise")
    return answer


def _absence() -> Absence:
    start = request_fields.day("start")
    return Absence(
        request_fields.text("resident"),
        start,
        request_fields.day("end") if request_fields.given("end") else start,
    )


def _exception(standing: exceptions.ExceptionStatus) -> JsonPayload:
    (waiver, rule, message, day, _), breach = standing
    return {
        **{"key": key_of(waiver), "rule": rule, "message": breach.description.message if breach else message},
        **{"reason": waiver.reason, "day": day, "isUsed": breach is not None},
    }


def _revisions(programme: Programme, instance: Instance, before: Schedule) -> JsonPayload | None:
    run = year.latest_revisions(programme)
    if run is None:
        return None

    def payload() -> tuple[object, JsonPayload]:
        found = year.listed_revisions(run, _MOST_REVISIONS_LISTED)
        listed = [
            {"candidate": each.candidate, **payloads.effects(instance, before, each.schedule)}
            | {"broken": payloads.broken(assess(instance, each.schedule).broken)}
            | {"undoes": payloads.agreements(publishing.undone_by(programme, each.schedule))}
            for each in found
        ]
        fewest = next((each.changes for each in found if each.is_fewest), None)
        shown = {
            "number": int(run.folder.name),
            "listed": listed,
            "count": len(run.frontier),
            "fewest": fewest,
            "waives": len(run.instance.waivers) > len(instance.waivers),
        }
        return (run, instance), shown  # kept, so that their ids are not used again

    return programme.cached("revisions", (id(run), id(instance)), payload)[1]
