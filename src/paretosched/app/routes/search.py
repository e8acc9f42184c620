"""Step 2: searching, stopping, carrying on, and searching again after an edit."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from flask import Blueprint

from paretosched.app import payloads, request_fields
from paretosched.app.failures import conflict_data, failure_of
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.routes.setup import start_check
from paretosched.app.tasks import Task
from paretosched.errors import UsageError
from paretosched.jobs.arguments import parse_limits
from paretosched.jobs.changes import best_values, table_changes
from paretosched.jobs.solve import even_out
from paretosched.store.run import Focus, Run, inside
from paretosched.store.trend import lowest_values
from paretosched.text import guarantee
from paretosched.wording.labels import brief_label
from paretosched.wording.runs import focus_state, outdated, quotable_percent, trend_sentence, unfinished_trend
from paretosched.workspace import searches
from paretosched.workspace.programme import Programme

routes = Blueprint("search", __name__)

_MOST_LISTED = 8


@routes.get("/search")
def show(programme: Programme) -> JsonPayload:
    """The latest search, how it differs from the one before, and how the tables differ from it.

    Tables that no search has taken up are checked, since “Set up” may have been left before it began to.
    """
    shown = _state(programme)
    is_searched = "found" in shown and not shown["edits"]
    if not (is_searched or shown["task"]):
        with programme.lock:
            if (tables := programme.tables()).reading:
                start_check(programme, tables.reading, tables.number)
    return shown


def _state(programme: Programme) -> JsonPayload:
    task, tables = tasks_of(programme).get("search"), programme.tables()
    if task and not task.is_running and task.about["reading"] != tables.number:
        task = None  # why it failed may no longer be so
    reading = tables.reading
    shown: JsonPayload = {"overview": payloads.overview(programme), "task": task and task.status()}
    shown["conflict"] = _known_conflict(programme, tables.number)
    if own := searches.own_start(programme):
        shown["own"] = {
            "name": Path(own.place).name,
            "notices": [each.text for each in own.notices],
            "failure": own.error and failure_of(own.error),
            "cameLate": bool(task and task.is_running and task.about["own"] != own.place),
        }
    if task and task.is_running:
        shown["editsSinceStart"] = table_changes(task.about["instance"], reading.instance) if reading else []
    try:
        runs = searches.last_two(programme)
        if not runs or (task and task.is_running and task.about["search"] != int(runs[0].folder.name)):
            return shown
        latest, earlier = runs[0], runs[1] if runs[1:] else None
        edits = table_changes(latest.instance, reading.instance) if reading else []
        return {**shown, "found": _found(latest, earlier), "edits": edits}
    except UsageError as error:
        return {**shown, "damage": failure_of(error)}


def _known_conflict(programme: Programme, reading: int) -> JsonPayload | None:
    """One that has been proven for this reading of the tables."""
    check, count = map(tasks_of(programme).get, ("check", "count"))
    if check and check.about == reading and check.result and check.result["conflict"]:
        return dict(check.result["conflict"])
    return conflict_data(count.result) if count and count.about == reading and count.result else None


@routes.post("/search")
def start(programme: Programme) -> JsonPayload:
    """Carry on with the latest search if the tables still mean the same; else begin from its candidates.

    With `search`, it must be that one that goes on: within a `focus`, or only to `polish`.
    """
    named = (
        searches.latest_to_go_on(programme, request_fields.number("search"))
        if request_fields.given("search")
        else None
    )
    focus = parse_limits(
        request_fields.numbers("focus"), programme.instance()
    )  # before any search is stopped
    seconds, size = request_fields.number("seconds"), request_fields.max_size()
    if request_fields.flag("instead"):
        tasks_of(programme).stop("search", wait=True)
    with programme.lock:
        if named and request_fields.flag("polish"):
            number, own = int(named.folder.name), None
            job: Callable[..., Run] = partial(even_out, named.folder, time_limit=seconds, max_size=size)
        else:
            fresh, within, own = (
                request_fields.flag("fresh"),
                request_fields.number("within", 0),
                programme.settings.own_schedule,
            )
            number, job = searches.search_job(
                programme, fresh=fresh, within=within, focus=focus, time_limit=seconds, max_size=size
            )
        about = {"search": number, "reading": programme.tables().number, "instance": programme.instance()}
        tasks_of(programme).start("search", lambda: Task(job, {**about, "own": own}))
    return {}


@routes.post("/stop")
def stop(programme: Programme) -> JsonPayload:
    """Stop the task of one kind."""
    tasks_of(programme).stop(request_fields.text("task"))
    return {}


def _found(run: Run, earlier: Run | None) -> JsonPayload:
    instance, frontier, trend = run.instance, run.frontier, unfinished_trend(run)
    return {
        "number": int(run.folder.name),
        "candidates": len(frontier),
        "proven": sum(each.proven for each in frontier),
        "complete": run.complete,
        "polished": all(each.polished for each in frontier),
        "within": run.within_percent,
        "guarantee": run.within_percent and guarantee(run.within_percent, len(frontier)),
        "isClose": bool(quotable_percent(run)),
        "focus": _focus(run, run.focus) if run.focus and not run.complete else None,
        "trend": trend
        and {"verdict": trend.verdict, "text": trend_sentence(run), "seconds": trend.seconds}
        | {"sums": trend.lowest_sums(), "finds": trend.finds()},
        "metrics": [
            {"label": brief_label(instance, metric), "best": value, "bound": bound, "before": before}
            | {"limit": run.limits.get(metric.name)}
            for metric, value, bound, before in best_values(run, earlier)
        ],
        "latest": [
            {"number": each.number, "values": each.values, "proven": each.proven}
            for each in frontier[::-1][:_MOST_LISTED]
        ],
        "notices": outdated(instance),
        "sinceEarlier": earlier and table_changes(earlier.instance, instance),
    }


def _focus(run: Run, focus: Focus) -> JsonPayload:
    within = inside(focus.limits, run.instance, run.frontier)
    return {
        "limits": focus.limits,
        "complete": focus.within_percent == 0,
        "candidates": len(within),
        "text": focus_state(run),
        "metrics": [
            {"best": best, "bound": max(each.lower_bounds.get(name, 0) for each in (run, focus))}
            for name, best in zip(run.instance.metric_names, lowest_values(within), strict=False)
        ],
    }
