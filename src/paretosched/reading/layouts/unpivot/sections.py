"""The columns that hold dates, and the runs of rows that share a header."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.other_headers import date_role
from paretosched.reading.layouts.recognising import BLANK, Kind, Meaning
from paretosched.spelling import key

Cells = Sequence[Sequence[Meaning]]

NAMING = ("person", "label", "both")
_HEADER_DEPTH = 6
_NAME_HEADERS = ("name", "resident", "yourname")


@dataclass
class Section:
    """Rows of data under one header."""

    header: list[int]
    """Its rows, the lowest first."""
    rows: list[int] = field(default_factory=list)
    headings: dict[int, tuple[int, int]] = field(default_factory=dict)
    """For a row, the nearest cell above that stands alone, such as a resident's name over their dates."""
    continued: dict[int, int] = field(default_factory=dict)
    """For a row without a date, the row above whose date it shares."""


def date_columns(cells: Cells) -> list[int]:
    """The columns in which dates outnumber everything else, from the first date to the end of the table."""
    empty = [all(cell is BLANK for cell in row) for row in cells]
    found = []
    for at, column in enumerate(zip(*cells, strict=True)):
        dated = [row for row, cell in enumerate(column) if cell.kind == "date"]
        if not dated:
            continue
        end = next((row for row in range(dated[-1], len(column)) if empty[row]), len(column))
        kinds = Counter(cell.kind for cell in column[dated[0] : end])
        alien = sum(kinds[kind] for kind in (*NAMING, "mark", "weekday"))
        if len(dated) > 2 * alien and len(dated) >= kinds["other"] + kinds["number"]:
            found.append(at)
    return found


def follows(one: Meaning, two: Meaning) -> bool:
    """Whether the second date is the day after the first, in either order of day and month."""
    if not (one.whens and two.whens):
        return False
    first, second = one.whens[0].first, two.whens[0].first
    step = second.month - first.month, second.day - first.day
    return step == (0, 1) or (step == (1, 0) and first.style is not None)


def usual_kind(cells: Iterable[Meaning]) -> Kind:
    """What most of `cells` are. A few known names among many unknown ones still make a column of names."""
    kinds = Counter(cell.kind for cell in cells)
    del kinds["blank"], kinds["nothing"]
    if kinds["number"]:  # among other numbers, 1 is no tick
        kinds["number"] += kinds.pop("mark", 0)
    other = kinds.pop("other", 0)
    if not kinds or 10 * kinds.total() < other:
        return "other" if other else "blank"
    return kinds.most_common(1)[0][0]


def sections_of(cells: Cells, dates: list[int]) -> list[Section]:
    """Sorts each row as data, a header, a heading, or nothing that can be read."""
    dated = [any(row[at].kind == "date" for at in dates) for row in cells]
    top = dated.index(True)
    if len(dates) > 1 and sum(dated) > 1 and any(key(cell.text) in _NAME_HEADERS for cell in cells[top]):
        dated[top] = False  # blocks of dates as headers, over the dates asked for in each
    body = [row for row, is_dated in zip(cells, dated, strict=True) if is_dated]
    kinds = {at: usual_kind(column) for at, column in enumerate(zip(*body, strict=True)) if at not in dates}
    sections = [Section([])]
    heading: tuple[int, int] | None = None
    source: int | None = None
    for index, row in enumerate(cells):
        filled = [at for at, cell in enumerate(row) if cell is not BLANK]
        section = sections[-1]
        started = bool(section.rows) or any(_is_header(cells[above], dates) for above in section.header)
        # Someone who asks for nothing may come first, straight under the header.
        named = [at for at in filled if row[at].kind in NAMING]
        is_first = not section.rows and [(row[at].kind, kinds.get(at)) for at in named] == [
            ("person", "person")
        ]
        started |= is_first and any(cells[up][at].kind == "other" for up in section.header for at in dates)
        if not filled:
            source = None
            above = [up for up in section.header if any(cells[up][at].kind == "person" for at in dates)]
            if not section.rows and len(above) > 1:
                section.header.clear()  # another table, such as a tally, with names where the dates will be
        elif dated[index] or (
            started and _is_data(row, filled, dates, kinds, source is not None or is_first)
        ):
            section.rows.append(index)
            if heading:
                section.headings[index] = heading
            if any(row[at] is not BLANK for at in dates) or source is None:
                source = index
            else:
                section.continued[index] = source
        elif len(filled) == 1 and filled[0] <= dates[0]:
            if not section.rows and not section.header and row[filled[0]].kind not in NAMING:
                section.header.append(index)
            heading, source = (index, filled[0]), None
        elif not section.rows:
            section.header[:] = [index, *section.header[: _HEADER_DEPTH - 1]]
        elif _is_header(row, dates):
            sections.append(Section([index]))
            source = None
    return [section for section in sections if section.rows]


def _is_header(row: Sequence[Meaning], dates: list[int]) -> bool:
    return any(cell.kind in NAMING for cell in row) or any(
        date_role(row[at].text) or row[at].text.lower() in ("date", "dates") for at in dates
    )


def _is_data(
    row: Sequence[Meaning], filled: list[int], dates: list[int], kinds: dict[int, Kind], follows: bool
) -> bool:
    """Whether a row without a date is like the rows with one, so that its date is wrong, or left out."""
    typed = [row[at] for at in dates if row[at] is not BLANK]
    if any(cell.kind in NAMING or phrases.is_total(cell.text) for cell in typed):
        return False
    if typed and any(date_role(cell.text) or cell.text.lower() in ("date", "dates") for cell in typed):
        return False
    alike = [at for at in filled if kinds.get(at) == row[at].kind and row[at].kind in (*NAMING, "mark")]
    if len(filled) == 1 and filled[0] < dates[0] and not follows:
        return False
    return any(typed or row[at].kind != "mark" for at in alike) and (follows or bool(typed))
