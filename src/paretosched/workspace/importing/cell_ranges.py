"""From "these cells are dates" and "the names are in that column" to rows of `sources`.

A row of `sources` has one range of cells, and takes its other fields from the rows and columns around it.
The user need not know which is which: a block of cells is always the range, and of two lines of cells it is
the one whose empty cells are natural, such as the dates rather than the names.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from paretosched.errors import UsageError
from paretosched.instance import CellRange
from paretosched.reading.described.source_rows import FIELDS, REQUIRED, area_of, origin_of
from paretosched.reading.described.tables import cells_of, range_from
from paretosched.reading.files.grid import cell_name, column_letter
from paretosched.reading.findings import BadValue
from paretosched.reading.preview import Cell, SheetText

MARK, NOTHING = "mark", "nothing"
"""The roles, besides the fields of `sources`, that cells can be given."""

_CLAIM_TO_RANGE = {MARK: 3, "service": 3, "start": 2}
_BOTTOM = 10**9


class Box(NamedTuple):
    """Cells from one corner to the other, counted from 0."""

    top: int
    left: int
    bottom: int
    right: int

    def meets(self, other: Box) -> bool:
        """Whether they share a cell."""
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right

    def less(self, other: Box) -> list[Box]:
        """What is left of it without `other`."""
        if not self.meets(other):
            return [self]
        between = self._replace(left=max(self.left, other.left), right=min(self.right, other.right))
        parts = [self._replace(right=other.left - 1), self._replace(left=other.right + 1)]
        parts += [between._replace(bottom=other.top - 1), between._replace(top=other.bottom + 1)]
        return [part for part in parts if part.top <= part.bottom and part.left <= part.right]

    def __str__(self) -> str:
        last = column_letter(self.right) if self.bottom == _BOTTOM else cell_name(self.bottom, self.right)
        return f"{cell_name(self.top, self.left)}:{last}"


def pointed(
    ranges: Sequence[CellRange],
    blank: CellRange,
    sheet: SheetText,
    box: Box,
    role: str,
    is_name: Callable[[str], object],
) -> tuple[CellRange, ...]:
    """`ranges`, once `box` has been given `role`. `blank` names the table and the file."""
    is_whole_column = box.top == 0 and box.bottom >= len(sheet.rows) - 1
    if box.bottom >= len(sheet.rows) - 1 and (box.top < box.bottom or is_whole_column):
        box = box._replace(bottom=_BOTTOM)  # so that a longer download still fits
    here = [each for each in ranges if each.sheet in (sheet.name, "all") and _box_of(each)]
    others = [each for each in ranges if each not in here]
    if role == NOTHING:
        here = [part for each in here for part in _less(each, box)]
    elif _is_range(here, box, role):
        if is_whole_column:
            box = box._replace(top=_first_data_row(sheet, is_name))
        here = _with_range(here, replace(blank, sheet=sheet.name), box, role)
    else:
        here = _with_field(here, box, role)
    return (*others, *(part for each in here for part in _off_its_edges(each)))


def missing_fields(ranges: Sequence[CellRange], table: str) -> list[str]:
    """What the user has yet to point to."""
    return [field for field in REQUIRED[table] if not (ranges and all(cells_of(r)[field] for r in ranges))]


def roles_so_far(ranges: Sequence[CellRange], sheets: Sequence[SheetText]) -> dict[Cell, str]:
    """The cells that have been pointed to, while there are too few of them to read anything."""
    roles: dict[Cell, str] = {}
    for each in ranges:
        for sheet in (sheet for sheet in sheets if each.sheet in (sheet.name, "all")):
            for role, box in _parts_of(each):
                for row, texts in enumerate(sheet.rows[box.top : box.bottom + 1], box.top):
                    filled = enumerate(texts[box.left : box.right + 1], box.left)
                    roles |= {Cell(sheet.name, row, column): role for column, text in filled if text}
    return roles


def _is_range(here: list[CellRange], box: Box, role: str) -> bool:
    if not here or role == MARK or role in map(_role_of, here) or _is_block(box):
        return True
    has_block = any(_is_block(each) for each in map(_box_of, here) if each)
    is_header = box.top == box.bottom and all(box.top < each.top for each in map(_box_of, here) if each)
    claim = _CLAIM_TO_RANGE.get(_role_of(here[0]), 1)
    return not has_block and not (is_header and claim > 1) and _CLAIM_TO_RANGE.get(role, 1) > claim


def _with_range(here: list[CellRange], blank: CellRange, box: Box, role: str) -> list[CellRange]:
    """More cells of the same role are one more range. Those of another role take the old range's place."""
    if not here:
        return [_with(replace(blank, cells=str(box)), role, "cell")]
    model = min(here, key=lambda each: (_role_of(each) != role, abs(_own_box(each).left - box.left)))
    was, old = _role_of(model), _own_box(model)
    if was == role and _is_block(old) and box.top == box.bottom < old.top:
        # What was taken from the cells is in fact in their heading, so they and their rows say nothing.
        kept = {
            field: text
            for field, text in cells_of(model).items()
            if field not in FIELDS or not text.startswith("column ")
        }
        return [range_from(kept | {"cells": str(box._replace(left=max(box.left, old.left)))})]
    if was == role:
        is_elsewhere = not old.meets(box) and model.end.startswith("column")
        new = replace(model, cells=str(box), end="" if is_elsewhere else model.end)
        return [*(part for each in here for part in _less(each, box)), new]
    new = _with(replace(model, cells=str(box), end="" if model.end == "cell" else model.end), was, "")
    new = _with(new, role, "cell")
    return [new] if old.meets(box) else _with_field([new], old, was)


def _with_field(here: list[CellRange], box: Box, role: str) -> list[CellRange]:
    """Last days go with the dates nearest on their left. Any other field is for every range."""
    before = [each for each in here if _own_box(each).right < box.left and box.top < box.bottom]
    chosen = [max(before, key=lambda each: _own_box(each).left)] if role == "end" and before else here
    changed = []
    for each in here:
        own = _own_box(each)
        if each in chosen and role == "end" and own.left < own.right and own.left < box.left <= own.right + 1:
            pair = own._replace(left=box.left - 1, right=box.left - 1)  # one of several columns of dates
            changed += _less(each, pair._replace(right=box.left))
            each = replace(each, cells=str(pair))
        elif each not in chosen:
            changed += _less(each, box)
            continue
        changed.append(_with(each, role, _line(box, own)))
    return changed


def _line(box: Box, own: Box) -> str:
    """How `sources` names the row or column of `box`, seen from the range `own`."""
    is_row = box.top == box.bottom and (box.left < box.right or box.top < own.top)
    return "" if _is_block(box) else f"row {box.top + 1}" if is_row else f"column {column_letter(box.left)}"


def _off_its_edges(each: CellRange) -> list[CellRange]:
    """A range does not include the rows and columns that give its fields, nor what lies above those rows."""
    parts = [each]
    for _, box in list(_parts_of(each))[1:]:
        is_row = box.top == box.bottom and box.left == 0 and box.right >= _own_box(each).right
        is_heading = is_row and box.top <= _own_box(each).top + 3
        parts = [rest for part in parts for rest in _less(part, box._replace(top=0) if is_heading else box)]
    return parts or [each]


def _parts_of(each: CellRange) -> Iterator[tuple[str, Box]]:
    """Its own cells, and then the row or column of each field that has one."""
    if own := _box_of(each):
        yield _role_of(each), own
        for field in FIELDS:
            with suppress(BadValue):
                kind, at = origin_of(cells_of(each)[field])
                if kind == "column":
                    yield field, own._replace(left=at, right=at)
                elif kind == "row":
                    yield field, Box(at, 0, at, own.right)


def _first_data_row(sheet: SheetText, is_name: Callable[[str], object]) -> int:
    """The one after the header, which is the first row with several cells, unless the sheet has none."""
    width = max(map(len, sheet.rows), default=0)
    for at, texts in enumerate(sheet.rows):
        filled = [text for text in texts if text]
        if len(filled) >= min(2, width):
            return at if 0 < sum(bool(is_name(text)) for text in filled) <= len(filled) / 2 else at + 1
    return 0


def _is_block(box: Box) -> bool:
    return box.top < box.bottom and box.left < box.right


def _role_of(each: CellRange) -> str:
    return next((field for field in FIELDS if cells_of(each)[field] == "cell"), MARK)


def _with(each: CellRange, role: str, origin: str) -> CellRange:
    if role not in (*FIELDS, MARK):
        raise UsageError("The app did not understand what those cells are. Reload the page.")
    return range_from(cells_of(each) | {role: origin})


def _less(each: CellRange, box: Box) -> list[CellRange]:
    return [replace(each, cells=str(part)) for part in _own_box(each).less(box)]


def _own_box(each: CellRange) -> Box:
    return _box_of(each) or Box(0, 0, 0, 0)


def _box_of(each: CellRange) -> Box | None:
    """None for a range that was mistyped."""
    with suppress(BadValue):
        rows, columns = area_of(each.cells)
        is_open = not each.cells.strip()[-1].isdigit()
        return Box(rows.start, columns.start, _BOTTOM if is_open else rows.stop - 1, columns.stop - 1)
    return None
