"""Plain rows of residents and services, from the lists that programmes keep."""

from __future__ import annotations

import re

from paretosched.errors import InputProblem
from paretosched.reading.files.grid import Grid, column_letter
from paretosched.reading.findings import Findings, quoted
from paretosched.reading.layouts.normalising import carry_down
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Place, Row
from paretosched.spelling import key, words

_YEAR = re.compile(r"(?:pgy|pg|r|year)?([1-9]|i{1,3}|iv|vi{0,2})(?:st|nd|rd|th)?(?:years?)?")
_CLASS = re.compile(r"pgy([1-9]|i{1,3}|iv|vi{0,2})s?(?:residents|class)?:?")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii")
_ABOUT_CALLS = frozenset(["call", "calls", "nocall", "eligible", "ineligible", "eligibility"])
_HEADER_ROWS = 10


def _year_of_training(text: str, form: re.Pattern[str]) -> str:
    found = form.fullmatch(key(text))
    return f"PGY{_ROMAN.index(found[1]) + 1 if found[1] in _ROMAN else found[1]}" if found else ""


def residents_by_class(grid: Grid, name: str, target: TargetTable, findings: Findings) -> list[Row] | None:
    """The names under headers such as PGY-2, side by side or stacked; None if a header says `resident`."""
    header = target.names.find(grid)
    top = [text for cells in grid.rows[:_HEADER_ROWS] for text in cells]
    if (header and not target.names.missing(header.positions)) or not any(
        _CLASS.fullmatch(key(t)) for t in top
    ):
        return None
    classes: dict[int, str] = {}
    rows, unread = [], []
    for index, cells in enumerate(grid.rows):
        heads = {at: year for at, text in enumerate(cells) if (year := _year_of_training(text, _CLASS))}
        if heads and len(heads) < sum(map(bool, cells)):
            return None  # a list of names and years with no header
        classes |= heads
        for at, text in enumerate([] if heads else cells):
            if text and at in classes:
                places = {"resident": Place.of(grid, (index, at))}
                rows.append(
                    (
                        at,
                        Row(
                            grid.file,
                            index + 1,
                            {"resident": text, "groups": classes[at]},
                            {},
                            findings,
                            places=places,
                        ),
                    )
                )
            elif text:
                unread.append((index, text))
    findings.assume(f"In {grid.place}, each name is in the year of training that heads it.")
    if unread and rows and unread[-1][0] >= rows[0][1].number - 1:
        message = f"What stands under no year of training is not read: {quoted(text for _, text in unread)}."
        findings.warn(InputProblem(message, "Put each name under its year.", grid.file, unread[-1][0] + 1))
    return [row for _, row in sorted(rows, key=lambda item: item[0])]


def plain_residents(rows: list[Row], sheet_name: str) -> list[Row]:
    """Adds the groups given by a column such as PGY, by headings among the names, or by the sheet's name."""
    heading, kept = _year_of_training(sheet_name, _CLASS), []
    carry_down(rows, "year")
    for row in rows:
        alone = sum(map(bool, row.cells.values())) == 1
        if alone and (
            year := _year_of_training(row["resident"] or row["last name"] or row["first name"], _CLASS)
        ):
            heading = year
            row.findings.assume(
                f"In {row.book}, a row such as {year} is a heading, and the group of those under it."
            )
            continue
        groups = [row["groups"]]
        if "groups" in row.lines:
            groups = [line.strip(",; ") for line in row.lines["groups"].splitlines()]
            row.findings.assume(f"In {row.book}, a line break in a cell separates two groups.")
        year = _year_of_training(row["year"], _YEAR)
        if "year" in row.cells and not (row["year"] or row["groups"] or heading):
            row.warn("year", "This resident is in no group.", "Fill it in, unless that is meant.")
        if row["year"] and key(year) != key(row["year"]):
            column = row.headers["year"]
            said = f"a number under {column} is a year of training, so that 2 is the group PGY2"
            row.findings.assume(f"In {row.book}, {said if year else f'{column} is a group'}.")
        added = year or row["year"] or ("" if "pgy" in key(row["groups"]) else heading)
        if (text := ", ".join(filter(None, (added, *groups)))) != row["groups"]:
            row.put("groups", text)
        kept.append(row)
    return kept


def check_services(grid: Grid, target: TargetTable, findings: Findings) -> None:
    """Refuse a table that says who takes call in a column that would go unread, and so let everyone."""
    header = target.names.find(grid)
    if header is None or "calls" in header.positions:
        return
    for at, title in enumerate(header.cells):
        below = [cells[at] for cells in grid.rows[header.index + 1 :] if at < len(cells) and cells[at]]
        if at not in header.positions.values() and _ABOUT_CALLS & {
            word for text in below for word in words(text)
        }:
            message = (
                f"This column seems to say which services take call, in words of its own: {quoted(below)}."
            )
            remedy = (
                'Head it "calls", and write yes or no in each row. Until then every service would take call.'
            )
            findings.error(
                InputProblem(message, remedy, grid.file, header.index + 1, column_letter(at), title or None)
            )
