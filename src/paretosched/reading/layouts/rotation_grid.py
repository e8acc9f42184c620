"""Rotations as a grid: a row for each resident, a column for each block of dates."""

from __future__ import annotations

import re
from calendar import monthrange
from datetime import date, timedelta
from functools import partial
from itertools import pairwise

from paretosched.errors import InputProblem
from paretosched.reading.cells.date_text import month_number, parse_date, parse_month, parse_range
from paretosched.reading.cells.dates import YEARS, Calendar, Stretch
from paretosched.reading.files.grid import Grid, column_letter
from paretosched.reading.findings import BadValue, Findings
from paretosched.reading.layouts.headers import FIRST, LAST, Header, HeaderNames
from paretosched.reading.layouts.plain import rows_under, unread_above
from paretosched.reading.layouts.unread_cells import DESCRIBE
from paretosched.reading.rows import Row, is_formula_error
from paretosched.reading.schema import TABLES
from paretosched.spelling import words
from paretosched.text import say_date, say_dates

_NEIGHBOUR_DAYS = 14
_HOW = "Head each block with its first and last day, like Jul 1 - Aug 2."


def _is_block(text: str) -> bool:
    return bool(parse_range(text) or parse_month(text)) and not parse_date(text)


def _mentions_dates(text: str) -> bool:
    return any(word[-1].isdigit() or month_number(word) for word in words(re.sub(r"(?i)pgy.?\d", "", text)))


def block_headers(grid: Grid, names: HeaderNames) -> list[int]:
    """The indexes of the rows that give the blocks' dates. A list of rotations has none."""
    as_list = names.find(grid)
    if as_list and {"start", "end"} & set(names.usual_positions(as_list.cells)):
        return []
    tops: list[int] = []
    for index, cells in enumerate(grid.rows):
        # Lower down a new header may begin, as when each year of training has its own blocks.
        found = [text for text in cells if _is_block(text)]
        only_one = len(found) == 1 and parse_range(found[0]) and sum(map(bool, cells)) > 1
        if len(found) > 1 or (only_one and (tops or "resident" in names.positions(cells))):
            tops.append(index)
    # Month names may run above the dates, as a title.
    tops = [top for top in tops if top + 1 not in tops]
    # A last line of dates, with no rows under it, heads nothing.
    return (
        tops[:-1]
        if tops and tops[-1] and not any(grid.rows[tops[-1] + 1 :]) and _has_rows(grid, tops[-1])
        else tops
    )


def _has_rows(grid: Grid, above: int) -> bool:
    return sum(sum(map(bool, cells)) > 1 for cells in grid.rows[:above]) > 1


def read_grid(grid: Grid, findings: Findings) -> list[Row] | None:
    """The rows of a rotation grid, each pointing to its header in `blocks`; None if this is a plain list."""
    names = HeaderNames(TABLES["rotations"])
    as_list, tops = names.find(grid), block_headers(grid, names)
    if (
        not tops
        and as_list
        and sum(map(bool, as_list.cells)) > 1
        and not set(as_list.positions) - {"resident", "note"}
    ):
        tops = [as_list.index]
    if not tops:
        return None
    for number, cells in enumerate(grid.rows[: tops[0]], 1):
        if sum(bool(text) and not _mentions_dates(text) for text in cells) > 2:
            findings.warn(unread_above(grid, tops[0], number))
            break
    return [
        row
        for top, bottom in pairwise([*tops, len(grid.rows)])
        for row in _section(grid, top, bottom, names, findings)
    ]


def _section(grid: Grid, top: int, bottom: int, names: HeaderNames, findings: Findings) -> list[Row]:
    cells = list(grid.rows[top])
    known = {c: at for c, at in names.positions(cells).items() if c in ("resident", FIRST, LAST, "note")}
    if not known.keys() - {"note"}:
        used = (at for row in grid.rows[top + 1 : bottom] for at, text in enumerate(row) if text)
        known["resident"] = corner = min(min(used, default=0), len(cells) - 1)
        cells[corner] = cells[corner] or column_letter(corner)
    blocks = {}
    for at, text in enumerate(cells):
        if not text or at in known.values():
            continue
        if _mentions_dates(text) or is_formula_error(text):
            blocks[column_letter(at)] = at
        else:
            findings.warn(
                InputProblem("This column is ignored.", _HOW, grid.file, top + 1, column_letter(at), text)
            )
    if not blocks:
        message = "This is neither a list, with columns start and end, nor a grid."
        findings.error(InputProblem(message, f"{_HOW} {DESCRIBE}", grid.file, top + 1, code="layout"))
        return []
    header = Row(grid.file, top + 1, {letter: cells[at] for letter, at in blocks.items()}, {}, findings)
    header.positions = blocks
    rows = list(rows_under(grid, Header(top, cells, known | blocks), names, findings, bottom))
    for row in rows:
        row.blocks, row.header_index = header, None
    return rows


def block_dates(header: Row, calendar: Calendar) -> dict[str, Stretch]:
    """The dates of each block that could be read, by column."""
    blocks: dict[str, Stretch] = {}
    for column in header.cells:
        before = next(reversed(blocks.values()), None)
        stretch = header.need(column, partial(_block, before, calendar))
        if stretch:
            blocks[column] = stretch
    in_order = sorted((stretch, column) for column, stretch in blocks.items() if calendar.overlaps(*stretch))
    for ((_, end), earlier), ((start, _), column) in pairwise(in_order):
        if start <= end and not calendar.provisional:
            message = f'This overlaps "{header[earlier]}", which runs to {say_date(end)}.'
            header.error(column, message, "Both ends of a block count, so start the next one a day later.")
            del blocks[column]
        elif (start - end).days > 1:
            gap = say_dates(end + timedelta(1), start - timedelta(1))
            header.warn(column, f"No block covers {gap}, just before this one.", "Check the dates.")
    if blocks and not in_order:
        calendar.warn_outside(header, next(iter(blocks)), "does every block, and the grid has no effect")
    return blocks


def _block(before: Stretch | None, calendar: Calendar, text: str) -> Stretch:
    """A block without a year follows the one before it; failing that, the horizon places it."""
    options = _options(text, calendar)
    following = [pair for pair in options if before and abs((pair[0] - before[1]).days) <= _NEIGHBOUR_DAYS]
    touching = [pair for pair in options if calendar.overlaps(*pair)]
    opening = [pair for pair in touching if before is None and pair[0] <= calendar.start]
    if len(touching) > 1 and not (following or opening or calendar.provisional):
        raise BadValue(f"This could be in {touching[0][0].year} or {touching[1][0].year}.", "Add the year.")
    if not (following or touching) and before is None:
        # The grid opens before the schedule does.
        return max((pair for pair in options if pair[1] < calendar.start), default=options[0])
    return (following or opening or touching or options)[0]


def _options(text: str, calendar: Calendar) -> list[Stretch]:
    if not parse_date(text) and (ends := parse_range(text)):
        return calendar.stretches(*ends)
    found = parse_month(text)
    if not found or (found[0] is not None and found[0] not in YEARS):
        raise BadValue("This is not a range of dates.", _HOW)
    year, month = found
    years = [year] if year else range(calendar.start.year - 1, calendar.end.year + 2)
    return [(date(year, month, 1), date(year, month, monthrange(year, month)[1])) for year in years]
