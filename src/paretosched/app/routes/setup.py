"""Step 1: what was understood of the tables, whether a schedule exists, and composing a rule."""

from __future__ import annotations

import os
import subprocess
import sys
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from flask import Blueprint, Response, request

from paretosched.app import file_payloads, payloads, request_fields, uploads
from paretosched.app.failures import conflict_data, failure_of
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.rule_payloads import rules_and_goals
from paretosched.app.table_payloads import editing_state, summary_of
from paretosched.app.tasks import Task
from paretosched.errors import UsageError
from paretosched.instance import EOC
from paretosched.jobs.check import InstanceCheck, check
from paretosched.reading.files.opening import WORKBOOK_SUFFIXES
from paretosched.reading.findings import shortened
from paretosched.reading.load import Reading
from paretosched.wording.labels import brief_label
from paretosched.wording.programme import metric_sentence
from paretosched.wording.summary import Summary, summary_sections
from paretosched.workspace import copies, editable, editing, workbooks, years
from paretosched.workspace.compose import compose_rule
from paretosched.workspace.folder import existing
from paretosched.workspace.importing import merging
from paretosched.workspace.programme import Programme
from paretosched.workspace.references import DEFINITIONS

routes = Blueprint("setup", __name__)

_SECONDS_TO_CHECK = 120


@routes.get("/setup")
def show(programme: Programme) -> JsonPayload:
    """Read the tables again if they were saved, and set about checking what is new.

    With `typing`, more edits are likely, so no check is begun yet.
    """
    with programme.lock:
        tables = programme.tables()
        if tables.reading and "typing" not in request.args:
            start_check(programme, tables.reading, tables.number)
        return state(programme)


def state(programme: Programme) -> JsonPayload:
    """What the screen shows, and every edit answers with. It starts no check, as more edits may follow."""
    with programme.lock:
        tables, task = programme.tables(), tasks_of(programme).get("check")
        reading = tables.reading
        understood = reading and programme.cached(
            "understood", tables.number, lambda: _understood(reading, summary_of(programme))
        )
        return {
            "overview": payloads.overview(programme),
            "place": str(programme.place),
            "isFolder": programme.place.is_dir(),
            "copied": programme.settings.copied,
            "failure": tables.error and failure_of(tables.error),
            "waiting": file_payloads.waiting(programme),
            "understood": understood,
            "check": {**task.status(), "found": task.result}
            if task and task.about == tables.number
            else None,
            **rules_and_goals(programme),
            "editing": editing_state(programme) if editable.is_editable(programme) else None,
        }


@routes.post("/tables/edit")
def edit(programme: Programme) -> JsonPayload:
    """Replace the rows of some tables, as one step that `said` describes."""
    editing.edit(
        programme,
        request_fields.text("edition"),
        shortened(request_fields.text("said")),
        request_fields.tables("tables"),
    )
    return state(programme)


@routes.post("/tables/rename")
def rename(programme: Programme) -> JsonPayload:
    """Change the name of a resident, group, shift or the like in every table."""
    what = request_fields.field("what", lambda given: {str(each): each for each in DEFINITIONS}[given])
    editing.rename(
        programme,
        request_fields.text("edition"),
        what,
        request_fields.text("old"),
        request_fields.title("new"),
    )
    return state(programme)


@routes.get("/tables.xlsx")
def download_workbook(programme: Programme) -> Response:
    """The editable tables, to work on in Excel."""
    return Response(workbooks.as_workbook(programme), mimetype="application/octet-stream")


@routes.post("/tables/compare")
def compare_workbook(programme: Programme) -> JsonPayload:
    """What a workbook would change. An edit with the `tables` and the `edition` given here takes it."""
    (name, content), *others = uploads.received(request.files.getlist("files")).items()
    if others or Path(name).suffix.lower() not in WORKBOOK_SUFFIXES:
        raise UsageError("Give one workbook with all the tables. A single table comes in under “Files”.")
    edition = editable.history_of(programme).edition
    tables, differences, warnings = workbooks.compare(programme, name, content)
    problems = [asdict(each) for each in warnings]
    return {"edition": edition, "tables": tables, "differences": differences, "warnings": problems}


@routes.post("/tables/undo")
def undo(programme: Programme) -> JsonPayload:
    """Take back the latest edit."""
    editable.undo(programme, request_fields.text("edition"))
    return state(programme)


@routes.post("/tables/redo")
def redo(programme: Programme) -> JsonPayload:
    """Make it again."""
    editable.redo(programme, request_fields.text("edition"))
    return state(programme)


@routes.post("/tables/editable")
def make_editable(programme: Programme) -> JsonPayload:
    """Go on with a copy of the linked tables, which the app can edit."""
    editable.make_editable(programme)
    return state(programme)


@routes.post("/tables")
def point_to_tables(programme: Programme) -> JsonPayload:
    """Use the tables at another path, as when the workbook has moved."""
    path = existing(Path(request_fields.text("path")))
    programme.change_settings(tables=programme.home.path_from(programme.folder, path), copied=False)
    return {}


@routes.post("/tables/keep")
def use_kept_tables(programme: Programme) -> JsonPayload:
    """Use the copy that the app keeps from now on, as when the workbook is on another computer."""
    years.use_kept_tables(programme)
    return {}


@routes.post("/tables/upload")
def replace_copies(programme: Programme) -> JsonPayload:
    """Use new copies. Earlier ones stay in the folder."""
    files = uploads.received(request.files.getlist("files"))
    with programme.lock:
        earlier = programme.place if programme.settings.copied else None
        programme.change_settings(tables=copies.keep_tables(programme.folder, files, earlier), copied=True)
        merging.set_aside_unread(programme, files)
    return {}


@routes.post("/tables/show")
def show_tables(programme: Programme) -> JsonPayload:
    """Open the workbook or folder in the program that the system has for it."""
    place = existing(programme.place)
    if not (place.is_dir() or place.suffix.lower() in WORKBOOK_SUFFIXES):  # anything else might be a program
        place = place.parent
    try:
        if sys.platform == "win32":
            os.startfile(place)
        else:
            opener, quiet = "open" if sys.platform == "darwin" else "xdg-open", subprocess.DEVNULL
            subprocess.Popen([opener, place], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
    except OSError:
        raise UsageError(f"No program was found to open it with. Open {place} yourself.") from None
    return {}


@routes.post("/rule")
def try_rule(programme: Programme) -> JsonPayload:
    """Read a rule back, with what it selects and the row to paste."""
    instance = programme.instance()
    cells = request_fields.field("cells", lambda given: {name: text.strip() for name, text in given.items()})
    composed = compose_rule(programme.place, cells, programme.settings.overlay)
    rule = composed.rule
    return {
        "sentence": composed.sentence,
        "who": [name for name in (*instance.resident_names, EOC) if name in rule.who],
        "shifts": [name for name in instance.shift_named if name in rule.shifts],
        "days": [day for day in instance.dates if day in rule.days],
        "personal": bool(rule.own_days),
        "warnings": [asdict(warning) for warning in composed.warnings],
        "table": composed.table,
        "headings": composed.headings,
        "cells": composed.cells,
        "newHeadings": composed.new_headings,
        "toPaste": composed.to_paste,
    }


def start_check(programme: Programme, reading: Reading, number: int) -> None:
    """Set about finding whether a schedule exists, unless this reading has been checked."""
    task = tasks_of(programme).get("check")
    if task is None or task.about != number:
        job = partial(check, reading.instance, time_limit=_SECONDS_TO_CHECK)
        tasks_of(programme).start("check", lambda: Task(job, number, _verdict), instead=True)


def _verdict(found: InstanceCheck) -> JsonPayload:
    return {"feasible": found.feasible, "conflict": found.conflict and conflict_data(found.conflict)}


def _understood(reading: Reading, summary: Summary) -> JsonPayload:
    """Every line of the summary, under its heading."""
    instance = reading.instance
    goals = [
        {"name": each.name, "label": brief_label(instance, each), "example": ""}
        | {"sentence": metric_sentence(replace(each, label=""), instance)}
        for each in instance.metrics
    ]
    sections = [
        {"key": key, "title": title, "lines": goals if key == "metrics" else rows}
        for key, title, rows in summary_sections(summary)
    ]
    groups = list(summary.groups)
    return {
        "sections": sections,
        "residents": [{"name": each.name, "groups": each.groups} for each in instance.residents],
        "ftes": [[each.name, float(each.fte)] for each in instance.residents if each.fte != 1],
        "warnings": [asdict(warning) for warning in (*reading.warnings, *summary.warnings)],
        "suggestions": {
            "who": [*groups, *instance.resident_names],
            "shifts": list(
                dict.fromkeys([*instance.shift_named, *(g for each in instance.shifts for g in each.groups)])
            ),
            "days": list(summary.named_days),
        },
    }
