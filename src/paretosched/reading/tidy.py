"""An instance's plain tables, exactly as they were understood: one fact a row, names settled, dates whole."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from paretosched.errors import InputError, UsageError
from paretosched.instance import Description, Instance, Rotation, Word
from paretosched.reading.cells import values
from paretosched.reading.described.files import about_file
from paretosched.reading.described.tables import description_tables
from paretosched.reading.described.words import bare
from paretosched.reading.load import Reading, read_tables
from paretosched.reading.rows import Row
from paretosched.reading.schema import BLOCK, SETTINGS, TABLES, ColumnSpec, Table
from paretosched.spelling import key

Value = str | int | date | None
Cells = dict[str, Value]
PlainTables = dict[str, list[list[Value]]]
"""Each table's rows, the header first."""

_SAID_DATE = re.compile(r"\b[A-Z][a-z]{2} \d\d? [A-Z][a-z]{2} \d{4}\b")
_DEFAULTS: dict[tuple[str, str], Value] = {("requests", "kind"): "vacation"}


def plain_tables(reading: Reading) -> PlainTables:
    """The tables that `reading` came to. They are read again, to make sure that they mean the same."""
    rows = {name: list(_rows(name, reading)) for name in TABLES}
    rows["days"] += _grid_blocks(reading)
    tables = {name: _laid_out(TABLES[name], rows[name]) for name in TABLES if rows[name]}
    for name, typed in description_tables(_for_schedules(reading.instance.description)).items():
        tables[name] = [[*row] for row in typed]
    try:
        is_same = _meaning(read_tables(tables).instance) == _meaning(reading.instance)
    except InputError:
        is_same = False
    if not is_same:
        raise UsageError(
            "These tables cannot be written plainly without changing their meaning, so nothing was written. "
            "Look for a name that is also a header or a date, and change it."
        )
    return tables


def _for_schedules(description: Description) -> Description:
    """The description to keep with the plain tables: only what a schedule given beside them needs."""
    files = dict.fromkeys(each.file for each in description.ranges)
    words: dict[tuple[str, str], Word] = {}
    for file in files:
        for word in sorted(about_file(description, file).words, key=lambda word: not word.file):
            words.setdefault((bare(file), bare(word.word)), replace(word, file=file))
    return Description(description.ranges, tuple(words.values()))


def _rows(name: str, reading: Reading) -> Iterator[Cells]:
    rows, instance = reading.tables.get(name, []), reading.instance
    if name == "past_calls":
        notes = {(row.understood.get("date"), row.understood.get("resident")): row["note"] for row in rows}
        yield from (
            {**call._asdict(), "note": notes.get((call.date, call.resident))} for call in instance.history
        )
    elif name == "settings":
        yield from _settings(rows)
    elif name == "residents":
        for row, resident in zip(rows, instance.residents, strict=True):
            yield plain_cells(row, TABLES[name]) | {
                "resident": resident.name,
                "groups": ", ".join(resident.groups),
            }
    else:
        for row in rows:
            yield from _stretches(row) if row.blocks else [plain_cells(row, TABLES[name])]


def plain_cells(row: Row, table: Table) -> Cells:
    """A row that has been read, as its cells were understood."""
    return {
        column.name: _value(row, column.name, column) if row[column.name] or column.name in row.understood
        else _DEFAULTS.get((table.name, column.name))
        for column in table.columns
    }  # fmt: skip


def _value(row: Row, column: str, spec: ColumnSpec) -> Value:
    text, meant = row[column], row.understood.get(column)
    if isinstance(meant, bool):
        return "yes" if meant else "no"
    if isinstance(meant, time):
        return f"{meant:%H:%M}"
    if spec.kind == "time" and isinstance(meant, tuple):
        return f"{meant[0]:%H:%M}" + ("" if meant[1] is None else f" +{meant[1]}")
    if spec.kind == "days":
        return _days(text, meant)
    if spec.kind == "keyword":
        return values.find_keyword(text, spec.keywords) or text
    if isinstance(meant, str | date) or (isinstance(meant, int) and spec.kind == "number"):
        return meant
    return int(text) if spec.kind in ("bound", "decimal") and re.fullmatch("[0-9]{1,9}", text) else text


def _days(text: str, meant: object) -> str:
    """A selector with its dates written in full. Its other words stay as typed."""
    if not re.search(r"\d", text):
        return text
    if isinstance(meant, frozenset):
        return "; ".join(map(str, sorted(meant))) or "no"
    wording = getattr(meant, "wording", "")
    spelled = _SAID_DATE.sub(lambda said: f"{datetime.strptime(said[0], '%a %d %b %Y'):%Y-%m-%d}", wording)
    return spelled if spelled != wording else text


def _settings(rows: list[Row]) -> Iterator[Cells]:
    names, specs = TABLES["settings"].column("setting").keywords, {spec.name: spec for spec in SETTINGS}
    for row in rows:
        name = values.find_keyword(row["setting"].removesuffix(":"), names)
        if name and (spec := specs.pop(name, None)):
            yield {"setting": name, "value": _value(row, "value", spec), "note": row["note"]}


def _stretches(row: Row) -> Iterator[Cells]:
    """A row of a rotation grid as a row for each unbroken stretch on one service."""
    pieces = row.understood.get("stretches")
    joined: list[tuple[date, date, str]] = []
    for start, end, service in sorted(pieces) if isinstance(pieces, list) else ():
        if joined and joined[-1][2] == service and start - joined[-1][1] == timedelta(1):
            start = joined.pop()[0]
        joined.append((start, end, service))
    resident = str(row.understood.get("resident"))
    for start, end, service in joined:
        yield {"resident": resident, "start": start, "end": end, "service": service, "note": row["note"]}


def _grid_blocks(reading: Reading) -> list[Cells]:
    """Rows of `days` for the blocks of a rotation grid, if any are used.

    A plain list of rotations has no blocks.
    """
    if any(key(row["name"]) == BLOCK for row in reading.tables.get("days", [])):
        return []
    if all(named.name != BLOCK for named in reading.instance.named_days):
        return []
    headers = [row.blocks for row in reading.tables.get("rotations", []) if row.blocks]
    spans = {span for header in headers for span in header.understood.values() if isinstance(span, tuple)}
    return [
        {"name": BLOCK, "start": start, "end": end}
        for start, end in sorted(spans)
        if _is_known(reading.instance, start, end)
    ]


def _is_known(instance: Instance, start: date, end: date) -> bool:
    return start <= instance.end and instance.first_known <= end


def _laid_out(table: Table, rows: list[Cells]) -> list[list[Value]]:
    """The columns that every such table has, and the further ones that are used."""
    used = {column for row in rows for column, value in row.items() if value not in (None, "")}
    columns = [c.name for c in table.columns if c.name in used or not (c.added or c.name == "note")]
    return [[*columns], *([row.get(column) for column in columns] for row in rows)]


def _meaning(instance: Instance) -> Instance:
    """The instance with adjoining rotations joined, since a grid and a list cut them in different places."""
    rotations: list[Rotation] = []
    for each in sorted(instance.rotations, key=lambda r: (r.resident, r.calls, r.hospital or "", r.start)):
        last = rotations[-1] if rotations else None
        if (
            last
            and replace(last, start=each.start, end=each.end) == each
            and (each.start - last.end).days <= 1
        ):
            each = replace(rotations.pop(), end=max(each.end, last.end))
        rotations.append(each)
    return replace(instance, rotations=tuple(rotations))
