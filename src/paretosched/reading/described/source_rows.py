"""A row of `sources`, checked and taken apart."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple

from paretosched.instance import CellRange
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.described.tables import cells_of
from paretosched.reading.files.grid import column_index
from paretosched.reading.findings import BadValue, Findings
from paretosched.reading.rows import Row
from paretosched.reading.schema import SOURCES
from paretosched.text import listed

FIELDS = ("resident", "start", "end", "shift", "service", "kind", "name", "from")
_DATES = {"start": "start", "end": "end", "from": "from"}
_CALLS = {"resident": "resident", **_DATES, "start": "date", "shift": "shift"}
COLUMNS = {
    "requests": {"resident": "resident", **_DATES, "shift": "shifts", "kind": "kind"},
    "rotations": {"resident": "resident", **_DATES, "service": "service"},
    "days": {"resident": "who", **_DATES, "name": "name"},
    "residents": {"resident": "resident", "name": "groups"},
    "preassigned": _CALLS,
    "past_calls": _CALLS,
    "schedule": _CALLS,
}
"""For each table that can be described, the column that each of its fields fills."""
REQUIRED = dict.fromkeys(COLUMNS, ("resident", "start")) | {
    "rotations": ("resident", "start", "service"),
    "days": ("name", "start"),
    "residents": ("resident",),
}
_AREA = re.compile(r"([a-z]{1,3})([0-9]{1,7})?(?::([a-z]{1,3})([0-9]{1,7})?)?")


class Origin(NamedTuple):
    """Where a field comes from. `at` counts a row or column from 0."""

    kind: Literal["cell", "column", "row", "above", "sheet", "text"]
    at: int = 0


class Area(NamedTuple):
    """A range of cells, counted from 0."""

    rows: range
    columns: range


@dataclass(frozen=True)
class SourceRow:
    """A row of `sources` that makes sense."""

    row: Row
    table: str
    area: Area
    origins: dict[str, Origin]
    """By field."""

    def comes_from(self, field: str) -> str:
        """The kind of the field's origin; blank if it has none."""
        return self.origins[field].kind if field in self.origins else ""

    @property
    def is_grid(self) -> bool:
        """Whether its dates run along one edge, and its people, services or shifts along the other."""
        start, others = self.comes_from("start"), map(self.comes_from, ("resident", "service", "shift"))
        return {"row": "column", "column": "row"}.get(start, "none") in others


def table_of(cell_range: CellRange) -> str | None:
    """The table that the row is for, if it names one."""
    return values.find_keyword(cell_range.table, SOURCES.column("table").keywords)


def parse_source_row(cell_range: CellRange, findings: Findings) -> SourceRow | None:
    """None if the row has mistakes, which are then reported."""
    source = cell_range.source
    row = Row(source.file or SOURCES.name, source.row, cells_of(cell_range), {}, findings)
    table: str = row.need("table", values.keyword(SOURCES.column("table").keywords)) or ""
    area = row.need("cells", area_of)
    row.need("file", _file_name)
    origins = {field: origin for field in FIELDS if (origin := row.read(field, origin_of, None))}
    for field in FIELDS if table else ():
        if row[field] and field not in COLUMNS[table]:
            remedy = f"Clear the cell. The fields of {table} are {listed(COLUMNS[table])}."
            row.error(field, f"A row of {table} has no {field}.", remedy, "meaningless")
        elif not row[field] and field in REQUIRED[table]:
            remedy = "Say where it is: cell, column A, row 2, above or sheet. Or write it here."
            row.error(field, f"A row of {table} needs its {field}.", remedy, "empty_cell")
        elif origins.get(field) == Origin("above") and field not in _DATES:
            row.error(field, "Only a date can be found above.", "Name its row, like row 2.", "meaningless")
    return None if row.failed or area is None else SourceRow(row, table, area, origins)


def _file_name(text: str) -> str:
    if re.search(r"[/\\]", text):
        remedy = (
            "Write only the file's name, and put the file in the instance's folder or beside its workbook."
        )
        raise BadValue("This names a folder too.", remedy)
    return text


def area_of(text: str) -> Area:
    """The cells that `B3:H9` or `B3:H` stands for."""
    found = _AREA.fullmatch(re.sub(r"[ $]", "", text.lower()))
    remedy = "Write its first and last cell, like B3:H9, or B3:H to run to the bottom."
    if not found or not (found[2] or found[3]):
        raise BadValue("This is not a range of cells.", remedy)
    left, right, top = column_index(found[1]), column_index(found[3] or found[1]), int(found[2] or 1)
    bottom = int(found[4] or max(top, limits.ROWS)) if found[3] else top
    if not (0 < top <= bottom and left <= right):
        raise BadValue("This range ends before it starts.", remedy)
    return Area(range(top - 1, bottom), range(left, right + 1))


def origin_of(text: str) -> Origin:
    """Where a field comes from, as `sources` writes it."""
    said = text.lower()
    if found := re.fullmatch(r"col(?:umn)?\.? ([a-z]{1,3})", said):
        return Origin("column", column_index(found[1]))
    if found := re.fullmatch(r"row ?0*([1-9][0-9]{0,6})", said):
        return Origin("row", int(found[1]) - 1)
    if re.fullmatch(r"(?:col|column|row)(?: [a-z]{0,2}[0-9]*)?", said):
        raise BadValue("This names no row or column.", "Write it like column A or row 2.")
    plain = {"cell": Origin("cell"), "above": Origin("above"), "sheet": Origin("sheet")}
    return plain.get(said, Origin("text"))
