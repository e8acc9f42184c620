"""Step 3: the page of candidates, with stars that are kept and a schedule of the user's own beside them."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint, Response, request

from paretosched.app import payloads, request_fields, uploads
from paretosched.app.failures import failure_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.security import FRAMED_POLICY
from paretosched.jobs.changes import table_changes
from paretosched.report.page import write_page
from paretosched.wording.runs import focus_state
from paretosched.workspace import searches
from paretosched.workspace.programme import Programme

routes = Blueprint("choose", __name__)


@routes.get("/choose")
def show(programme: Programme) -> JsonPayload:
    """The searches that have candidates, and how one of them stands: by default the latest."""
    runs, wanted = searches.with_candidates(programme), request.args.get("search", 0, type=int)
    shown: JsonPayload = {"overview": payloads.overview(programme), "searches": list(runs)}
    if not runs:
        return shown
    number = wanted if wanted in runs else max(runs)
    run, reading = runs[number], programme.tables().reading
    own, replaced = searches.own_schedule(programme, run), searches.replaced_stars(programme, number)
    return {
        **shown,
        "search": number,
        "candidates": [[each.number, each.proven, each.polished] for each in run.frontier],
        "within": run.within_percent,
        "focus": focus_state(run),
        "marks": programme.settings.marks.get(str(number), {}),
        "replaced": [{"candidate": starred, "by": better} for starred, better in replaced.items()],
        "outdated": bool(reading and table_changes(run.instance, reading.instance)),
        "own": own
        and {"place": own.place, "name": Path(own.place).name, "warnings": own.warnings}
        | {"failure": own.error and failure_of(own.error)},
    }


@routes.get("/searches/<int:number>/page")
def page(programme: Programme, number: int) -> Response:
    """The page for the frame or, with `public`, a copy without requests to send to others."""
    run, is_copy = programme.run("searches", number), "public" in request.args
    own = None if is_copy else searches.own_schedule(programme, run)
    with TemporaryDirectory() as folder:
        path = write_page(
            *(run, Path(folder, "page.html")),
            public=is_copy,
            against=own.comparison if own else None,
            hosted=not is_copy,
            starred=searches.stars(programme, number),
        )
        return Response(path.read_bytes(), headers={"Content-Security-Policy": FRAMED_POLICY})


@routes.post("/searches/<int:number>/marks")
def mark(programme: Programme, number: int) -> JsonPayload:
    """Star or dismiss one candidate, or clear it."""
    searches.mark(programme, number, request_fields.number("candidate"), request_fields.text("mark"))
    return {}


@routes.post("/own-schedule")
def set_own_schedule(programme: Programme) -> JsonPayload:
    """Keep a copy of a schedule file, to show beside the candidates. With no file, stop showing it."""
    files = uploads.received(request.files.getlist("files")) if request.files else {}
    searches.set_own_schedule(programme, files)
    return {}
