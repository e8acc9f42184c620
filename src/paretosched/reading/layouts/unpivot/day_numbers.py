"""Bare day numbers, as in a month's calendar, made into dates by the month named above them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from paretosched.reading.cells.date_text import WrittenDate
from paretosched.reading.files.grid import Spot
from paretosched.reading.layouts.recognising import Meaning
from paretosched.spelling import key

Month = tuple[int | None, int]

_SURE_RUN = 5
_SHORTEST_MONTH = 28


class _Run(NamedTuple):
    """Numbers that count up along a row: (column, number) each."""

    row: int
    days: list[tuple[int, int]]


def number_dates(
    cells: Sequence[Sequence[Meaning]], sheet_month: Month | None
) -> tuple[dict[Spot, WrittenDate], list[Spot]]:
    """The date of each day number that counts up along a row, and those for which no month is named."""
    runs = _day_runs(cells)
    titles = _month_titles(cells) if runs else {}
    title_rows = sorted(titles)
    under: dict[tuple[Spot | None, Month], list[tuple[Spot, int]]] = {}
    monthless = []
    for run in runs:
        title = _title_of(run, titles, title_rows)
        month = cells[title[0]][title[1]].month if title else sheet_month
        if month and sheet_month and month[0] is None and month[1] == sheet_month[1]:
            month = sheet_month
        numbered = [((run.row, column), day) for column, day in run.days]
        if month:
            under.setdefault((title, month), []).extend(numbered)
        else:
            monthless += [spot for spot, _ in numbered]
    weekdays = _weekdays_above(cells) if under else {}
    dates = {}
    for (_, month), numbered in under.items():
        for (spot, day), (year, number) in zip(
            numbered, _months([d for _, d in numbered], month), strict=True
        ):
            dates[spot] = WrittenDate(year, number, day, weekday=weekdays.get(spot))
    return dates, monthless


def _number(cell: Meaning) -> int:
    return cell.days[0][0] if len(cell.days) == 1 and cell.days[0][0] == cell.days[0][1] else 0


def _day_runs(cells: Sequence[Sequence[Meaning]]) -> list[_Run]:
    runs: list[_Run] = []
    sure: set[int] = set()
    for at, row in enumerate(cells):
        first = len(runs)
        for column, cell in enumerate(row):
            if cell.days and (day := _number(cell)):
                if len(runs) == first or day - runs[-1].days[-1][1] not in (0, 1):
                    runs.append(_Run(at, []))
                runs[-1].days.append((column, day))
        here = range(first, len(runs))
        long = [index for index in here if len({day for _, day in runs[index].days}) >= _SURE_RUN]
        headed = here and any(key(cell.text) in ("date", "day") for cell in row[: runs[first].days[0][0]])
        sure.update(here if headed else long)
        for one, two in pairwise(here):  # a week that crosses into the next month
            turns = runs[one].days[-1][1] >= _SHORTEST_MONTH and runs[two].days[0][1] == 1
            if turns and len(runs[one].days) + len(runs[two].days) >= _SURE_RUN:
                sure.update((one, two))
    # A month's first and last weeks are short, but lie seven days from the weeks beside them.
    seen = {(column, day) for index in sure for column, day in runs[index].days}
    weeks = not sure and any(sum(cell.kind == "weekday" for cell in row) == 7 for row in cells[:10])
    return [
        run
        for index, run in enumerate(runs)
        if index in sure
        or (weeks and len(run.days) == len({day for _, day in run.days}))
        or (_is_short_week(run, cells, seen))
    ]


def _is_short_week(run: _Run, cells: Sequence[Sequence[Meaning]], seen: set[tuple[int, int]]) -> bool:
    names_around = any(cell.kind in ("person", "label") and not cell.days for cell in cells[run.row])
    (left, first), (right, last) = run.days[0], run.days[-1]
    adjoins = {(right - 6, last + 1), (left + 6, first - 1)} & seen  # where the week beside it is cut short
    return not names_around and bool(
        adjoins or all({(at, day - 7), (at, day + 7)} & seen for at, day in run.days)
    )


def _month_titles(cells: Sequence[Sequence[Meaning]]) -> dict[int, list[int]]:
    titles = {}
    for at, row in enumerate(cells):
        found = [
            column
            for column, cell in enumerate(row)
            if cell.month
            and not cell.days
            and cell.kind != "person"
            and not (column and row[column - 1] is cell)
        ]
        if found:
            titles[at] = found
    return titles


def _title_of(run: _Run, titles: dict[int, list[int]], rows: list[int]) -> Spot | None:
    above = bisect_right(rows, run.row)
    if not above:
        return None
    row, first, last = rows[above - 1], run.days[0][0], run.days[-1][0]
    reached = bisect_right(titles[row], last)
    left, right = titles[row][:reached], titles[row][reached:]
    if left and (not right or first - left[-1] <= 7 or first - left[-1] < right[0] - last):
        return row, left[-1]
    return row, right[0]


def _weekdays_above(cells: Sequence[Sequence[Meaning]]) -> dict[Spot, int]:
    """The day of the week that heads each number's column, against which its date is then checked."""
    heads: dict[int, int] = {}
    found: dict[Spot, int] = {}
    for at, row in enumerate(cells):
        named = {column: cell.weekdays[0] for column, cell in enumerate(row) if len(cell.weekdays) == 1}
        if len(named) >= _SURE_RUN:
            heads = named
        found |= {(at, column): day for column, day in heads.items() if row[column].days}
        if len(set(heads.values())) < len(heads) and any(cell.days for cell in row) and len(heads) > 14:
            heads = {}  # a long row of weekdays belongs to one row of numbers
    return found


def _months(days: list[int], month: Month) -> list[Month]:
    """The month of each number in turn. A calendar may open with the last days of the month before."""
    turns = [at for at, (one, two) in enumerate(pairwise(days), 1) if two < one]
    lead = bool(turns) and len(set(days[: turns[0]])) < 7 and len(set(days[turns[0] :])) >= _SHORTEST_MONTH
    year, number = month
    found: list[Month] = []
    for at in range(len(days)):
        years, index = divmod(number - 1 - lead + bisect_right(turns, at), 12)
        found.append((year and year + years, index + 1))
    return found
