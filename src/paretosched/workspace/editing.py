"""What follows from an edit: a name is changed or removed in every table, and dates are spelled out."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from paretosched.errors import InputError, UsageError
from paretosched.reading.load import Reading
from paretosched.reading.schema import TABLES
from paretosched.reading.tidy import plain_cells
from paretosched.spelling import key
from paretosched.text import count_of
from paretosched.workspace import editable, people, references
from paretosched.workspace.programme import Programme
from paretosched.workspace.references import Named, Tables
from paretosched.workspace.table_history import Renames
from paretosched.workspace.table_rows import FILE_OF, Cells, Rows, filled_rows, one_day_plain

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_DATE_COLUMNS = {name: [c.name for c in table.columns if c.kind == "date"] for name, table in TABLES.items()}


def edit(programme: Programme, edition: str, said: str, tables: Tables) -> None:
    """As `editable.edit`, with all that follows from it in the same step."""
    with programme.lock:
        before = editable.tables_at(programme, edition)
        after = before | {name: filled_rows(rows) for name, rows in tables.items()}
        renames: Renames = ()
        if found := references.implied_rename(before, after):
            what, old, new = found
            after, renames = references.renamed(after, *found), _renames(programme, what, old, new)
            said = f"Renamed {old} to {new} everywhere"
        elif removed := references.implied_removal(before, after):
            if removed[0] == "resident":
                people.require_no_published_calls(programme, removed[1])
            count, after = sum(map(len, after.values())), references.without(after, *removed)
            if count := count - sum(map(len, after.values())):
                said = f"Removed {removed[1]}, and {count_of(count, 'row')} of other tables"
        changed = {name: rows for name, rows in after.items() if rows != before.get(name)}
        editable.edit(programme, edition, said, _with_plain_dates(programme, changed), renames=renames)


def rename(programme: Programme, edition: str, what: Named, old: str, new: str) -> None:
    """Change a name in every table. Drafts and versions follow a resident's or a shift's."""
    with programme.lock:
        before = editable.tables_at(programme, edition)
        names = references.names_of(before, what)
        if old not in names:
            raise UsageError(f'Nothing is called "{old}" any more.')
        if key(new) in (key(name) for name in names if name != old):
            raise UsageError(f'"{new}" is in use already. Choose another name.')
        if what in ("group", "shift group") and re.search("[,;]", new):
            raise UsageError("The name of a group cannot hold a comma or a semicolon.")
        after, renames = references.renamed(before, what, old, new), _renames(programme, what, old, new)
        changed = {name: rows for name, rows in after.items() if rows != before[name]}
        editable.edit(programme, edition, f"Renamed {old} to {new} everywhere", changed, renames=renames)


def _renames(programme: Programme, what: Named, old: str, new: str) -> Renames:
    if what != "resident" and what != "shift":
        return ()
    people.require_unused(programme, what, old, new)
    return ((what, old, new),)


def _with_plain_dates(programme: Programme, changed: Tables) -> Tables:
    """`5/12` becomes the date that it was read as, so that a misreading shows, and the reading stays."""
    loose = [name for name, rows in changed.items() if any(_is_loose(name, row) for row in rows)]
    if loose:
        with suppress(InputError):
            reading = editable.read_with(programme, changed)
            plain = changed | {name: list(_as_read(name, changed[name], reading)) for name in loose}
            if editable.read_with(programme, plain).instance == reading.instance:
                return plain
    return changed


def _is_loose(table: str, row: Cells) -> bool:
    return any(
        not _ISO_DATE.fullmatch(row[column]) for column in _DATE_COLUMNS.get(table, ()) if column in row
    )


def _as_read(table: str, rows: Rows, reading: Reading) -> Iterator[Cells]:
    """A cell that lists several dates gives a row for each."""
    spans: dict[int, list[Cells]] = defaultdict(list)
    for row in (row for row in reading.tables.get(table, []) if row.file == FILE_OF[table]):
        cells = plain_cells(row, TABLES[table])
        span = {column: str(cells[column] or "") for column in _DATE_COLUMNS[table]}
        if span not in spans[row.number - 2]:  # once, for a cell of several names
            spans[row.number - 2].append(span)
    for index, typed in enumerate(rows):
        found = spans[index] if _is_loose(table, typed) else []
        yield from [one_day_plain(table, typed | span) for span in found] or [typed]
