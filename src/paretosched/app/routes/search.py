"""Step 2: searching, stopping, carrying on, and searching again after an edit."""

from __future__ import annotations

from flask import Blueprint

from paretosched.app import asked, shapes
from paretosched.app.failures import failure_of
from paretosched.app.home import tasks_of
from paretosched.app.shapes import Shape
from paretosched.app.tasks import Task
from paretosched.errors import UsageError
from paretosched.jobs.changes import best_values, table_changes
from paretosched.store.run import Run
from paretosched.text import guarantee
from paretosched.wording.labels import brief_label
from paretosched.wording.runs import outdated
from paretosched.workspace import searches
from paretosched.workspace.programme import Programme

routes = Blueprint("search", __name__)

_MOST_LISTED = 8


@routes.get("/search")
def show(programme: Programme) -> Shape:
    """The latest search, how it differs from the one before, and how the tables differ from it."""
    task, tables = tasks_of(programme).get("search"), programme.tables()
    if task and not task.is_running and task.about["reading"] != tables.number:
        task = None  # why it failed may no longer be so
    reading = tables.reading
    shown: Shape = {"overview": shapes.overview(programme), "task": task and task.status()}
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


@routes.post("/search")
def start(programme: Programme) -> Shape:
    """Carry on with the latest search if the tables still mean the same; else begin from its candidates."""
    if asked.flag("instead"):
        programme.instance()  # so that a search is not stopped for tables with mistakes
        tasks_of(programme).stop("search", wait=True)
    with programme.lock:
        number, job = searches.search_job(
            programme,
            fresh=asked.flag("fresh"),
            within=asked.number("within", 0),
            time_limit=asked.number("seconds"),
            max_size=asked.max_size(),
        )
        about = {"search": number, "reading": programme.tables().number, "instance": programme.instance()}
        tasks_of(programme).start("search", lambda: Task(job, about))
    return {}


@routes.post("/stop")
def stop(programme: Programme) -> Shape:
    """Stop the task of one kind."""
    tasks_of(programme).stop(asked.text("task"))
    return {}


def _found(run: Run, earlier: Run | None) -> Shape:
    instance, frontier = run.instance, run.frontier
    return {
        "number": int(run.folder.name),
        "candidates": len(frontier),
        "proven": sum(each.proven for each in frontier),
        "complete": run.complete,
        "polished": all(each.polished for each in frontier),
        "within": run.within_percent,
        "guarantee": run.within_percent and guarantee(run.within_percent, len(frontier)),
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
