"""Changing the names in a table's cells, whether a cell holds one name or selects by several."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

from paretosched.instance import Resident
from paretosched.reading.cells.names import Names, People
from paretosched.reading.cells.selectors import joined_wording, list_parts
from paretosched.reading.schema import TABLES
from paretosched.workspace.names import Kind

_EXCEPT = re.compile(r"[,;]? except ", re.IGNORECASE)
_TRIGGER = re.compile(r"((?:last )?(?:\d+ )?)(.+?)((?: in a row)?)", re.IGNORECASE)
_CELLS: dict[Kind, tuple[str, ...]] = {"resident": ("resident", "who"), "shift": ("shift", "shifts")}
DEFINED_IN: dict[Kind, str] = {"resident": "residents", "shift": "shifts"}


def columns_naming(kind: Kind, table: str) -> Iterator[str]:
    """The columns of `table` in which a resident, or a shift, may be named."""
    for column in TABLES[table].columns if table in TABLES else ():
        if column.kind in _CELLS[kind] or (table, column.name) == (DEFINED_IN[kind], kind):
            yield column.name


def finder(kind: Kind, names: Iterable[str]) -> Callable[[str], str | None]:
    """Gives the one of `names` that a text stands for, in any spelling that the reader accepts."""
    known = People(map(Resident, names)) if kind == "resident" else Names(names, kind, DEFINED_IN[kind])
    return lambda text: found[0] if len(found := known.fitting(text)) == 1 else None


def with_names(text: str, replacement: Callable[[str], str | None]) -> str:
    """The cell with each name replaced, unless `replacement` gives None for it. A blank one removes it.

    The result is blank if the cell then selects nothing.
    """
    if (whole := replacement(text)) is not None:
        return whole
    sides = _EXCEPT.split(text, maxsplit=1)
    changed = [_list_with_names(side, replacement) for side in sides]
    return text if changed == sides else changed[0] and " except ".join(filter(None, changed))


def trigger_with_names(text: str, replacement: Callable[[str], str | None]) -> str:
    """The same for the column `if`, as in `last 3 Night in a row`."""
    changed, parts = with_names(text, replacement), _TRIGGER.fullmatch(text)
    if changed != text or not parts:
        return changed
    return f"{parts[1]}{with_names(parts[2], replacement)}{parts[3]}"


def _list_with_names(text: str, replacement: Callable[[str], str | None]) -> str:
    if (whole := replacement(text)) is not None:
        return whole
    parts = list_parts(text)
    changed = [part if (new := replacement(part)) is None else new for part in parts]
    return text if changed == parts else joined_wording(filter(None, changed))
