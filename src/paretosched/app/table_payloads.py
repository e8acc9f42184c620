"""Editable tables as data for the browser."""

from __future__ import annotations

from dataclasses import asdict

from paretosched.app.payloads import JsonPayload
from paretosched.app.terms import hint_on_screen, without_file
from paretosched.errors import InputError, InputProblem
from paretosched.reading.schema import SETTINGS, ColumnSpec
from paretosched.wording.summary import Summary, summarise
from paretosched.workspace import editable
from paretosched.workspace.programme import Programme
from paretosched.workspace.table_rows import SCHEMA, place_of


def _column(spec: ColumnSpec) -> JsonPayload:
    facts = {name: getattr(spec, name) for name in ("name", "kind", "required")}
    return {**facts, "hint": hint_on_screen(spec.hint), "keywords": list(spec.keywords)}


COLUMNS = {name: list(map(_column, table.columns)) for name, table in SCHEMA.items()}


def summary_of(programme: Programme) -> Summary:
    """The tables in words. They must have no mistakes."""
    with programme.lock:
        number, reading = programme.tables().number, programme.reading()
        assumptions = map(without_file, reading.assumptions)
        return programme.cached("summary", number, lambda: summarise(reading.instance, assumptions))


def editing_state(programme: Programme) -> JsonPayload:
    """The tables as typed, with their problems. The caller holds the programme's lock."""
    read = programme.tables()

    def make() -> JsonPayload:
        history, error = editable.history_of(programme), read.error
        mistakes = (
            error.problems if isinstance(error, InputError) else [InputProblem(str(error))] if error else ()
        )
        warnings = (*read.reading.warnings, *summary_of(programme).warnings) if read.reading else ()
        return {
            "edition": history.edition,
            "undo": history.to_undo and history.to_undo.said,
            "redo": history.to_redo and history.to_redo.said,
            "tables": editable.tables_of(programme),
            "files": list(editable.files_of(programme)),
            "problems": [
                *(_placed(each, is_mistake=True) for each in mistakes),
                *(_placed(each, is_mistake=False) for each in warnings),
            ],
            "columns": COLUMNS,
            "settings": list(map(_column, SETTINGS)),
        }

    return programme.cached("editing", read.number, make)


def _placed(problem: InputProblem, *, is_mistake: bool) -> JsonPayload:
    table, index, field = place_of(problem)
    return {**asdict(problem), "table": table, "index": index, "field": field, "isMistake": is_mistake}
