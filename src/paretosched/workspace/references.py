"""Following a name through editable tables, when it is changed or its row is removed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from paretosched.reading.cells.names import split_tag
from paretosched.reading.cells.selectors import list_parts
from paretosched.reading.schema import BLOCK, TABLES
from paretosched.spelling import key
from paretosched.workspace.cells import finder, trigger_with_names, with_names
from paretosched.workspace.table_rows import Rows

Tables = dict[str, Rows]
Named = Literal["resident", "group", "shift", "shift group", "hospital", "days", "service"]


class Definition(NamedTuple):
    """Where such names are given, and the kinds of column that use them."""

    table: str
    column: str
    used_in: tuple[str, ...]


DEFINITIONS: dict[Named, Definition] = {
    "resident": Definition("residents", "resident", ("resident", "who")),
    "group": Definition("residents", "groups", ("who",)),
    "shift": Definition("shifts", "shift", ("shift", "shifts")),
    "shift group": Definition("shifts", "groups", ("shifts",)),
    "hospital": Definition("shifts", "hospital", ("shifts",)),
    "days": Definition("days", "name", ("days",)),
    "service": Definition("services", "service", ("service", "services", "days")),
}

_KEYWORDS = (BLOCK, "vacation")
"""In a cell of days, these have a meaning of their own."""
_NO_SHIFT = re.compile(r"(last )?(\d+ )?( in a row)?", re.IGNORECASE)
_TERM_START = r"(^|[,;] ?|\b(?:of|before|after|during|except) )"
_TERM_END = r"(?=$|[,;]| (?:during|except|of \d))"


def names_of(tables: Tables, what: Named) -> list[str]:
    """Each once, as the tables give them."""
    table, column, _ = DEFINITIONS[what]
    rows = [row for row in tables[table] if row.get(column)]
    cells = [row[column] for row in rows]
    if column == "groups":
        cells = [name for cell in cells for name in list_parts(cell)]
    if what == "resident":  # as in `Lee, Sam (PGY2)`
        cells = [row[column] if row.get("groups") else split_tag(row[column])[0] for row in rows]
    return list(dict.fromkeys(cells))


def implied_rename(before: Tables, after: Tables) -> tuple[Named, str, str] | None:
    """If one cell was typed over, so that one name has gone and another is new: what, and both names."""
    for what, (table, _, _) in DEFINITIONS.items():
        rows = before[table], after[table]
        if len(rows[0]) == len(rows[1]) and sum(a != b for a, b in zip(*rows, strict=True)) == 1:
            gone, new = _gone(before, after, what), _gone(after, before, what)
            if len(gone) == len(new) == 1:
                return what, gone[0], new[0]
    return None


def implied_removal(before: Tables, after: Tables) -> tuple[Literal["resident", "shift"], str] | None:
    """If one row was removed, and with it a resident or a shift: which."""
    for what in ("resident", "shift"):
        table, gone = DEFINITIONS[what].table, _gone(before, after, what)
        if len(after[table]) == len(before[table]) - 1 and len(gone) == 1 and not _gone(after, before, what):
            return what, gone[0]
    return None


def renamed(tables: Tables, what: Named, old: str, new: str) -> Tables:
    """The tables with `new` wherever they name `old`."""
    tables, (home, defining, _) = _copy(tables), DEFINITIONS[what]
    replacement = _replacing(tables, what, old, new)
    term = re.compile(_TERM_START + re.escape(old) + _TERM_END, re.IGNORECASE)
    for table, column, kind in _columns(what):
        for row in (row for row in tables[table] if row.get(column)):
            text = row[column]
            if (table, column) == (home, defining) and column != "groups":
                tag = text.removeprefix(old) if what == "resident" and split_tag(text)[0] == old else ""
                row[column] = new + tag if key(text) == key(old + tag) else text
            elif kind == "days":
                row[column] = text if key(old) in _KEYWORDS else term.sub(lambda found: found[1] + new, text)
            else:
                row[column] = (trigger_with_names if column == "if" else with_names)(text, replacement)
    return tables


def without(tables: Tables, what: Literal["resident", "shift"], name: str) -> Tables:
    """The tables with no mention of it. A row that is about nothing else goes, since blank would mean all.

    Past calls are fact, and stay. So does a shift that nobody else may work, as a mistake to be mended.
    """
    tables, replacement = _copy(tables), _replacing(tables, what, name, "")
    for table, column, _ in _columns(what):
        if table == "past_calls" or (table, column) == DEFINITIONS[what][:2]:
            continue
        for row in [row for row in tables[table] if row.get(column)]:
            text = with_names(row[column], replacement)
            if column == "if" and (rest := trigger_with_names(text, replacement)) != text:
                text = "" if _NO_SHIFT.fullmatch(rest) else rest
            if text or column == "with":
                row[column] = text
            elif table != "shifts":
                tables[table] = [each for each in tables[table] if each is not row]
    return tables


def _gone(before: Tables, after: Tables, what: Named) -> list[str]:
    remaining = set(names_of(after, what))
    return [name for name in names_of(before, what) if name not in remaining]


def _replacing(tables: Tables, what: Named, old: str, new: str) -> Callable[[str], str | None]:
    """Every other name stands for itself, so that one with a comma in it is not taken for a list."""
    others = (name for name in names_of(tables, what) if name != new)
    find = finder("resident" if what == "resident" else "shift", {old, *others})
    is_person = finder("resident", names_of(tables, "resident"))

    def replacement(text: str) -> str | None:
        found = find(text)
        return new if found == old else text if found or (what == "group" and is_person(text)) else None

    return replacement


def _columns(what: Named) -> Iterator[tuple[str, str, str]]:
    home, defining, kinds = DEFINITIONS[what]
    for table in TABLES.values():
        for column in table.columns:
            is_defining = column.name == defining and (table.name == home or what == "hospital")
            if is_defining or column.kind in kinds:
                yield table.name, column.name, column.kind


def _copy(tables: Tables) -> Tables:
    return {name: [dict(row) for row in rows] for name, rows in tables.items()}
