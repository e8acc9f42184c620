"""Files that are brought in, as data for the browser."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import asdict, replace

from paretosched.app.payloads import JsonPayload
from paretosched.errors import InputProblem
from paretosched.reading.described.dates import GIVE_FIRST_DAY, GIVE_FROM
from paretosched.reading.described.source_rows import COLUMNS
from paretosched.reading.described.tables import cells_of
from paretosched.reading.findings import shortened
from paretosched.reading.layouts.normalising import CONFIRM
from paretosched.reading.layouts.requests import IF_OTHER_KIND, NO_KIND
from paretosched.reading.layouts.unread_cells import DESCRIBE
from paretosched.reading.preview import Cell, Preview, Unknown
from paretosched.spelling import key
from paretosched.text import capital
from paretosched.workspace import editable
from paretosched.workspace.importing import merging, stored
from paretosched.workspace.importing.review import Choices, OpenFile
from paretosched.workspace.plain_rows import without
from paretosched.workspace.programme import Programme
from paretosched.workspace.table_rows import Cells

_MOST_CELLS = 20_000  # drawn of one sheet
_MOST_LEFT_OUT = 300
_BY_POINTING = {
    GIVE_FROM: "Select the cell that does, and press “Month or week”. If there is none, type it under "
    "“Read as you described it”.",
    GIVE_FIRST_DAY: "Type its first day, like 6 Jul 2027.",
    CONFIRM: "If that is wrong, select the cell and press “It means…”.",
}


def waiting(programme: Programme) -> list[JsonPayload]:
    """The files that were dropped in, and are not read yet."""
    return [{"number": n, "name": stored.path_of(programme, n).name} for n in stored.waiting(programme)]


def listing(programme: Programme) -> JsonPayload:
    """For each file in use, how many rows it gave, and how many of those the user has since changed."""
    tables, files = editable.tables_of(programme), []
    for number in merging.in_use(programme):
        record = stored.record_of(programme, number)
        rows = record.rows[record.table]
        facts = {"number": number, "name": stored.path_of(programme, number).name, "table": record.table}
        edited = len(without(rows, tables[record.table]))
        files.append({**facts, "day": record.day, "rows": len(rows), "edited": edited})
    return {"files": files}


def sheets(file: OpenFile) -> JsonPayload:
    """The file as typed, and the names that its words can be matched to."""
    shown = []
    for sheet in file.sheets:
        width = max(map(len, sheet.rows), default=0)
        rows = sheet.rows[: _MOST_CELLS // max(width, 1) + 1]
        shown.append({"name": sheet.name, "rows": rows, "height": len(sheet.rows), "width": width})
    known = file.known
    return {
        "name": file.path.name,
        "sheets": shown,
        "isProgramme": {"settings", "residents", "shifts"} <= {key(sheet.name) for sheet in file.sheets},
        "known": {
            "resident": known.people.names,
            "shift": known.shift_names.names,
            "service": known.services,
        },
        "hospitals": file.hospitals,
    }


def review(programme: Programme, file: OpenFile, choices: Choices) -> JsonPayload:
    """One reading of the file, and what bringing it in would do."""
    found = file.review(choices)
    choices, preview = found.choices, found.preview
    sheet_at = {sheet.name: at for at, sheet in enumerate(file.sheets)}
    whole = {shortened(text): text for text in file.texts.values()}

    def place(cell: Cell) -> list[int]:
        return [sheet_at.get(cell.sheet, 0), cell.row, cell.column]

    effect = merging.effect_of(programme, found) if found.is_ready else None
    unread = stored.record_of(programme, choices.replaces).unread if effect and choices.replaces else None
    left_out = sorted(preview.left_out, key=lambda each: not each.is_data)
    new = preview.newly_unread(unread) if unread is not None else []
    rows = zip((place(row.cell) for row in preview.rows), found.rows[choices.table], strict=True)
    settled = (NO_KIND, IF_OTHER_KIND) if choices.kind else NO_KIND  # the screen asks for the kind
    assumed = (each for each in preview.assumptions if not each.endswith(settled))
    unknown = {each.text for each in preview.unknown}
    return {
        "edition": editable.history_of(programme).edition,
        "choices": {
            "table": choices.table,
            "ranges": None if choices.ranges is None else list(map(cells_of, choices.ranges)),
            "words": [[each.word, each.means] for each in choices.words],
            "services": choices.services,
            "replaces": choices.replaces,
            "kind": choices.kind,
        },
        "fields": list(COLUMNS[choices.table]),
        "missing": found.missing,
        "roles": [[*place(cell), role] for cell, role in preview.roles.items()],
        "rows": [{"cells": cells, "place": at} for at, cells in sorted(rows, key=_in_order)],
        "leftOut": [
            {
                "place": place(each.cell),
                "text": shortened(each.text),
                "isData": each.is_data,
                "isNew": each in new,
            }
            for each in [*new, *(each for each in left_out[:_MOST_LEFT_OUT] if each not in new)][
                :_MOST_LEFT_OUT
            ]
        ],
        "leftOutCount": len(left_out),
        "unknown": [
            {**asdict(each), "text": whole.get(each.text, each.text), "why": _why(preview, each.text)}
            for each in _to_ask(preview)
        ],
        "serviceCells": list(file.service_cells(choices, preview).items()),
        "errors": [_problem(each) for each in preview.errors if each.value not in unknown],
        "warnings": [_problem(each) for each in preview.warnings],
        "assumptions": [_on_screen(each, preview.file) for each in assumed],
        "effect": effect and {**effect.difference._asdict(), "keptEdits": effect.kept_edits},
    }


def _to_ask(preview: Preview) -> Iterator[Unknown]:
    """One answer serves every day that lacks its month. `R1-02` is no slip for `R1-03`, so is not offered."""
    monthless = {each.value for each in preview.errors if each.remedy == GIVE_FROM}
    first = next((each for each in preview.unknown if each.text in monthless), None)
    for each in preview.unknown:
        if each is first or each.text not in monthless:
            alike = (name for name in each.matches if _numbers(each.text) in ([], _numbers(name)))
            yield replace(each, matches=tuple(alike))


def _numbers(text: str) -> list[int]:
    return [int(each) for each in re.findall("[0-9]{1,9}", text)]


def _in_order(row: tuple[list[int], Cells]) -> tuple[list[int], str]:
    return row[0], row[1].get("start", "")


def _on_screen(assumption: str, file: str) -> str:
    if assumption.endswith(IF_OTHER_KIND):  # the word may be in the file's name, and in no cell
        taken = assumption.rpartition(". ")[0].replace(", the kind ", ", ", 1)
        assumption = f"{taken}. If that is wrong, use the menu “This time off is”."
    rest = assumption.removeprefix(f"In {file}, ")
    return rest if rest == assumption else capital(rest)


def _why(preview: Preview, text: str) -> JsonPayload:
    return next(_problem(each) for each in preview.errors if each.value == text)


def _problem(problem: InputProblem) -> JsonPayload:
    """Here a sheet is described by pointing, and its file is the one on screen."""
    remedy = _BY_POINTING.get(problem.remedy) or problem.remedy.replace(DESCRIBE, "").strip()
    is_placed = problem.book != "sources"
    shown = replace(problem, remedy=remedy, file=problem.sheet, row=problem.row if is_placed else None)
    return asdict(shown)
