"""Set up: the catalogue of rules, personal targets, goals, and a conflict's mends."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from datetime import date
from functools import partial
from typing import Any

from flask import Blueprint, request

from paretosched import terms
from paretosched.app import payloads, request_fields
from paretosched.app.failures import conflict_data
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.app.routes.setup import state
from paretosched.app.tasks import Task
from paretosched.instance import EOC, Instance, Rule
from paretosched.reading.findings import shortened
from paretosched.store.differences import instance_differences
from paretosched.wording.conflicts.conflict import Conflict, RowChange
from paretosched.wording.examples import rule_example
from paretosched.wording.programme import metric_sentence
from paretosched.wording.sentences import rule_sentence
from paretosched.workspace import catalogue, conflict_mends, dry_runs, editable, goals, targets
from paretosched.workspace.programme import Programme
from paretosched.workspace.table_rows import Cells, Rows

routes = Blueprint("rules", __name__)

_SECONDS_TO_COUNT = 10


@routes.get("/recipes")
def find_recipes(programme: Programme) -> JsonPayload:
    """The recipes for the words `q`, with first answers that suit the programme."""
    instance = programme.instance()

    def payload(recipe: catalogue.Recipe) -> JsonPayload:
        blanks = [
            {"name": each.name, "label": each.label, "kind": each.kind, "isNeeded": bool(each.example)}
            | {"value": catalogue.first_answer(each, instance)}
            for each in recipe.blanks_for(instance)
        ]
        return {"title": recipe.title, "topic": recipe.topic, "advice": recipe.advice, "blanks": blanks}

    return {"recipes": list(map(payload, catalogue.find_recipes(request.args.get("q", ""))))}


@routes.post("/proposal/try")
def try_proposal(programme: Programme) -> JsonPayload:
    """Read a rule, a set of targets or a goal back, with nothing saved."""
    with programme.lock:
        tables, before = dry_runs.plain_rows(programme), programme.tables().reading
        changed = _proposed(programme, tables)
        trial = dry_runs.dry_run(programme, tables, changed, _edited_rules())
    shown: JsonPayload = {"said": [], "also": [], "warnings": list(map(asdict, trial.warnings)), "row": None}
    if trial.reading:
        instance, goal = trial.reading.instance, request_fields.field("goal", _cells_or_none)
        shown["said"] = [_said(rule, instance) for rule in trial.rules]
        if goal:
            rows = [row | {"metric": ""} for row in changed["metrics"]]
            metric = instance.metrics[rows.index(goal | {"metric": ""})]
            shown["said"] = [{"sentence": metric_sentence(metric, instance)}]
        elif before:
            edits = instance_differences(before.instance, instance)
            shown["also"] = [each for each in edits if not each.startswith(f"{terms.table('rules')}:")]
    if changed.keys() == {"rules"}:
        shown["row"] = changed["rules"][-1]
    return shown


@routes.post("/proposal/count")
def count_proposal(programme: Programme) -> JsonPayload:
    """Whether counting alone shows that its rules cannot be kept."""
    with programme.lock:
        tables = dry_runs.plain_rows(programme)
        trial = dry_runs.dry_run(programme, tables, _proposed(programme, tables))
    conflict = trial.reading and _counted(programme, trial.reading.instance)
    cited = {source for row in conflict.rows for source in row.sources} if conflict else set()
    is_to_blame = any(rule.source in cited for rule in trial.rules)
    return {"conflict": conflict_data(conflict) if conflict and is_to_blame else None}


@routes.post("/proposal/save")
def save_proposal(programme: Programme) -> JsonPayload:
    """Save it as one edit. Linked tables first become an editable copy, which the user has agreed to."""
    with programme.lock:
        tables = dry_runs.plain_rows(programme)
        dry_runs.dry_run(programme, tables, _proposed(programme, tables))
        editable.make_editable(programme)
        return _saved(programme, _proposed(programme, editable.tables_of(programme)))


@routes.post("/goals/remove")
def remove_goal(programme: Programme) -> JsonPayload:
    """Stop trading off one metric."""
    with programme.lock:
        tables, instance = editable.tables_of(programme), programme.instance()
        return _saved(programme, goals.without_goal(tables, instance, request_fields.text("name")))


@routes.get("/overview")
def overview(programme: Programme) -> JsonPayload:
    """For an edit asked for on any screen: whether the tables can be edited."""
    return {"overview": payloads.overview(programme)}


@routes.get("/counted")
def count(programme: Programme) -> JsonPayload:
    """A conflict of the tables that counting alone shows, while the full check is still at work."""
    tables = programme.tables()
    conflict = tables.reading and _counted(programme, tables.reading.instance, tables.number)
    return {"reading": tables.number, "conflict": conflict and conflict_data(conflict)}


@routes.post("/mend")
def mend(programme: Programme) -> JsonPayload:
    """Make one of the changes that a conflict suggests."""

    def change(given: Mapping[str, Any]) -> RowChange:
        if given["table"] not in conflict_mends.MENDED_TABLES:
            raise ValueError
        dates = tuple(str(date.fromisoformat(each)) for each in given["dates"])
        return RowChange(given["table"], given["row"], tuple(_texts(each) for each in given["cells"]), dates)

    changes = request_fields.field("changes", lambda given: list(map(change, given)))
    conflict_mends.apply_mend(programme, shortened(request_fields.text("said")), changes)
    return state(programme)


def _counted(programme: Programme, instance: Instance, reading: int | None = None) -> Conflict | None:
    """In a process of its own, which the next count stops. Here, a large one would hold up every edit.

    `reading` is the number of the tables' reading, unless the instance is only proposed.
    """
    job = partial(dry_runs.counted_conflict, instance, time_limit=_SECONDS_TO_COUNT)
    task = Task(job, reading)
    tasks_of(programme).start("count", lambda: task, instead=True)
    task.wait()
    found: Conflict | None = task.result
    return found


def _proposed(programme: Programme, tables: Mapping[str, Rows]) -> dict[str, Rows]:
    """The tables that the request would change."""
    if request_fields.given("recipe"):
        recipe = request_fields.field("recipe", catalogue.recipes().__getitem__)
        return catalogue.with_recipe(tables, recipe, request_fields.field("answers", _texts))
    if request_fields.given("targets"):
        return targets.with_targets(tables, request_fields.field("targets", _targets), _edited_rules())
    if request_fields.given("goal"):
        name, reading = request_fields.text("was", ""), programme.tables().reading
        if reading or not tables.get("metrics"):
            implied = goals.with_defaults_listed(tables, programme.instance(), up_to=name)
        else:
            implied = {}
        return implied | goals.with_goal({**tables, **implied}, request_fields.field("goal", _cells), name)
    return dry_runs.with_rule(
        tables, request_fields.field("rule", _cells), request_fields.field("was", _cells_or_none)
    )


def _edited_rules() -> list[Cells]:
    if request_fields.given("targets"):
        return request_fields.field("was", lambda given: list(map(_cells, given or ())))
    was = request_fields.field("was", _cells_or_none) if request_fields.given("rule") else None
    return [was] if was else []


def _saved(programme: Programme, changed: Mapping[str, Rows]) -> JsonPayload:
    """These edits name the rows that they replace, so they need no `edition` from the screen."""
    said = request_fields.text("said", "")
    if not said:  # a recipe's rule is named from its answers
        name = changed["rules"][-1].get("rule") if changed.get("rules") else request_fields.text("recipe")
        said = f"Added “{name}”"
    editable.edit(programme, editable.history_of(programme).edition, shortened(said), changed)
    return state(programme)


def _said(rule: Rule, instance: Instance) -> JsonPayload:
    return {
        "sentence": rule_sentence(rule, instance),
        "example": rule_example(instance, rule),
        "selected": {
            "who": [name for name in (*instance.resident_names, EOC) if name in rule.who],
            "shifts": [name for name in instance.shift_named if name in rule.shifts],
            "days": [day for day in instance.dates if day in rule.days],
        },
    }


def _texts(given: Mapping[str, str]) -> Cells:
    return {name: str.strip(text) for name, text in given.items()}


def _cells(given: Mapping[str, str]) -> Cells:
    return {name: text for name, text in _texts(given).items() if text}


def _cells_or_none(given: Mapping[str, str] | None) -> Cells | None:
    return None if given is None else _cells(given)


def _targets(given: Mapping[str, Any]) -> targets.Targets:
    people = {person: _cells(bounds) for person, bounds in given["people"].items()}
    return targets.Targets(str.strip(given["title"]), _cells(given["cells"]), tuple(given["soft"]), people)
