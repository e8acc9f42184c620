"""What each column of a section adds to the dates beside it, told from its header and its values."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.layouts.other_headers import (
    date_role,
    is_any_person,
    is_one_of_several,
    stem,
    subject,
)
from paretosched.reading.layouts.recognising import BLANK, Kind, Meaning, Recogniser
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unpivot.entries import PlacedText
from paretosched.reading.layouts.unpivot.sections import Cells, Section, usual_kind


@dataclass
class Column:
    """One column of a section."""

    at: int
    kind: Kind
    """Of its values."""
    header: list[tuple[int, Meaning]]
    """Each filled cell above it with its row, the lowest first."""
    role: str = ""
    """The table's column that its header names, if any."""
    person: PlacedText | None = None
    labels: list[PlacedText] = field(default_factory=list)
    narrows: Meaning | None = None
    """A day of the week or of the month in its header, which picks one date of a week or month."""
    comments: Literal["", "reasons", "sentences"] = ""
    """Set if it holds only reasons for leave, such as `conference`, or sentences too."""

    @property
    def title(self) -> str:
        """Its header as one line."""
        return " ".join(dict.fromkeys(cell.text for _, cell in reversed(self.header)))

    @property
    def is_crossed(self) -> bool:
        """Whether its header says something of each of its cells, as a resident's name does."""
        return bool(self.person or self.labels or self.narrows)


@dataclass
class Panel:
    """A column of dates, with the columns that belong to it."""

    start: Column
    end: Column | None = None
    length: Column | None = None
    crossed: list[Column] = field(default_factory=list)
    people: list[Column] = field(default_factory=list)
    labels: list[Column] = field(default_factory=list)
    weekdays: list[Column] = field(default_factory=list)
    is_answer: bool = False
    """Whether its dates are one of several answers by the person whom a later column names."""


def panels_of(cells: Cells, section: Section, dates: list[int], target: TargetTable) -> list[Panel]:
    """The section's panels, from left to right."""
    recognise, names = target.recognise, target.names
    dated = [row for row in section.rows if row not in section.continued]
    columns = []
    for at in range(len(cells[0])):
        header = [(row, cells[row][at]) for row in section.header if cells[row][at] is not BLANK]
        kind = "date" if at in dates else usual_kind(cells[row][at] for row in dated)
        if kind == "blank":
            kind = usual_kind(cells[row][at] for row in section.continued)
        columns.append(Column(at, "other" if kind == "date" and at not in dates else kind, header))
        if kind == "date" and at not in dates:
            columns[-1].header = []
    lists = {row for row in section.header if _is_list_of_people(cells[row], columns)}
    for column in columns:
        column.header = [(row, cell) for row, cell in column.header if row not in lists]
        _read_header(column, recognise, names)
        if recognise.labels == "kind":
            _find_comments(column, [cells[row][column.at] for row in section.rows])
    _find_more_dates(columns)
    panels = _paired([column for column in columns if column.kind == "date"], cells, dated, columns)
    _infer_headers(columns)
    _share_out([column for column in columns if column.kind != "date"], panels, recognise)
    return panels


def _is_list_of_people(row: Sequence[Meaning], columns: list[Column]) -> bool:
    """Whether the row is a list of names and no header. A name over a column of names shows that."""
    named = [column.kind for column in columns if row[column.at].kind == "person"]
    return len(named) > 1 and "person" in named


def _read_header(column: Column, recognise: Recogniser, names: HeaderNames) -> None:
    has_people = column.kind in ("person", "both")
    for row, cell in column.header:
        people, labels, spot = cell.of_kind("person"), cell.of_kind("label"), (row, column.at)
        if cell.kind in ("weekday", "number", "mark") and (cell.weekdays or cell.days):
            column.narrows = column.narrows or (cell if column.kind not in ("date", "weekday") else None)
        elif len(people) == 1 and not has_people and not column.person:
            column.person = people[0], spot
        elif cell.kind == "label" and not cell.of_kind("other") and column.kind not in ("label", "weekday"):
            column.labels += [(label, spot) for label in labels]
        elif (
            recognise.labels == "kind" and column.kind != "label" and (kind := phrases.kind_asked(cell.text))
        ):
            column.labels += [(kind, spot)] if column.kind in ("date", "person") else []
        elif column.kind in ("date", "mark") and recognise.labels == "name":
            column.labels += [] if date_role(cell.text) or names.column_of(cell.text) else [(cell.text, spot)]
        elif role := names.column_of(cell.text) or names.other_column_of(cell.text):
            column.role = column.role or role
        elif recognise.labels != "kind" and not column.labels and _may_be_label(cell) and has_people:
            column.labels.append((cell.text, spot))  # unknown, and so to be reported


def _find_comments(column: Column, cells: list[Meaning]) -> None:
    """A form often ends in an open question, whose answer `conference` would pass for a kind of request."""
    if column.kind != "label" or not column.header or column.role == "kind" or column.is_crossed:
        return
    texts = [cell.text for cell in cells if cell.kind not in ("blank", "nothing")]
    others = [text for text in texts if phrases.kind_named(text) != "vacation"]
    is_open = phrases.asks_for_comments(column.title)  # otherwise one word may be a code, such as U
    if all((is_open or len(text.split()) > 1) and not phrases.kind_named(text) for text in others):
        column.comments = "sentences" if others else "reasons"


def _may_be_label(cell: Meaning) -> bool:
    letters = re.sub(r"(?i)\d ?[ap]m?\b", "", cell.text)
    return cell.kind != "mark" and not is_any_person(cell.text) and any(map(str.isalpha, letters))


def _find_more_dates(columns: list[Column]) -> None:
    """Mark as dates any column that is headed like one of dates, so that its other values are reported."""
    dates = [column for column in columns if column.kind == "date"]
    stems = {stem(column.title) for column in dates} - {""}
    by_person = any(column.person for column in dates)
    for column in columns:
        alike = stem(column.title) in stems or (by_person and column.person)
        if column.kind in ("other", "blank", "number") and (alike or date_role(column.title) == "end"):
            column.kind = "date"


def _paired(dates: list[Column], cells: Cells, rows: list[int], columns: list[Column]) -> list[Panel]:
    # An end belongs to the start that is headed like it, or else to the dates just before it.
    subjects = [subject(column.title) if date_role(column.title) == "start" else None for column in dates]
    panels = [Panel(column) for column in dates if date_role(column.title) != "end"]
    for column in (column for column in dates if date_role(column.title) == "end"):
        if subjects.count(about := subject(column.title)) == 1:
            start = dates[subjects.index(about)]
            panel = next(panel for panel in panels if panel.start is start)
        else:
            panel = next((panel for panel in reversed(panels) if panel.start.at < column.at), Panel(column))
        if panel.end or panel.start is column:
            panels.insert(sum(panel.start.at < column.at for panel in panels), Panel(column))
        else:
            panel.end = column
    if len(panels) == len(dates) == 2 and dates[1].at <= dates[0].at + 2:
        # Two rows of dates over a grid are the first and last days of its columns.
        ends = [(cells[row][dates[0].at].whens, cells[row][dates[1].at].whens) for row in rows]
        single = all(
            len(one) == len(two) == 1 and one[0].is_one_day and two[0].is_one_day for one, two in ends
        )
        between = columns[dates[0].at + 1 : dates[1].at]
        if (
            single
            and not any(c.person for c in between)
            and any(c.person and c.kind != "date" for c in columns)
            and any(a != b for a, b in ends)
        ):
            return [Panel(dates[0], dates[1])]
    return panels


def _infer_headers(columns: list[Column]) -> None:
    """Take an unknown header among residents' names for a name too, so that it is reported as unknown."""
    owned = any(column.person for column in columns)
    dates_owned = any(column.person for column in columns if column.kind == "date")
    for before, column in zip([None, *columns], columns, strict=False):
        if column.is_crossed and not (dates_owned and column.kind == "date"):
            continue
        if column.header and not column.person and not column.role and not phrases.is_total(column.title):
            is_like_the_owned = column.kind == "date" if dates_owned else column.kind in ("label", "mark")
            row, cell = column.header[0]
            if owned and is_like_the_owned and cell.kind == "other":
                column.person = cell.text, (row, column.at)
        elif not column.header and before and column.kind == before.kind == "person":
            column.labels = before.labels  # a second name for the same shift


def _share_out(columns: list[Column], panels: list[Panel], recognise: Recogniser) -> None:
    """Columns belong to the dates on their left. Those before all dates belong to every panel."""
    first = panels[0].start.at
    people = [column.at for column in columns if column.kind in ("person", "both")]
    lead = 0
    if (
        len(panels) > 1
        and people
        and people[0] < first
        and any(first < at < panels[1].start.at for at in people)
    ):
        lead = first - people[0]  # tables side by side, each with its names before its dates
    edges = [panel.start.at - lead for panel in panels]
    shared = [column for column in columns if column.at < edges[0]]
    own: list[list[Column]] = [[] for _ in panels]
    at = 0
    for column in columns[len(shared) :]:
        while at + 1 < len(edges) and edges[at + 1] <= column.at:
            at += 1
        own[at].append(column)
    is_form = recognise.labels == "kind" and not any(column.is_crossed for column in columns)
    if is_form and len(people) == 1 < len(panels) and people[0] > first:
        # The one column of names is that of every panel, wherever it stands.
        names = next(column for column in columns if column.at == people[0])
        shared, own = [*shared, names], [[column for column in near if column is not names] for near in own]
        for panel in panels:
            panel.is_answer = True
    for panel, near in zip(panels, own, strict=True):
        _assign(
            panel, [*(c for c in shared if len(panels) == 1 or not (c.person or c.narrows)), *near], recognise
        )


def _assign(panel: Panel, columns: list[Column], recognise: Recogniser) -> None:
    has_labels = any(column.kind == "label" and not column.is_crossed for column in columns)
    is_firm = any(kind != "vacation" for kind, _ in panel.start.labels)
    for column in columns:
        if column.comments == "sentences" or (column.comments and is_firm):
            continue  # a reason does not make `Dates you cannot work` deniable
        known = (
            column.person
            or column.narrows
            or (column.kind == "mark" and column.labels)
            or any(recognise.is_label(text) for text, _ in column.labels)
        )
        if column.role == "length":
            panel.length = column
        elif known and (column.person or column.narrows or column.kind != "number"):
            panel.crossed.append(column)
        elif column.kind in ("person", "both") or (column.role == "resident" and column.kind != "blank"):
            column.labels = [] if has_labels or recognise.labels == "name" else column.labels
            panel.people.append(column)
        elif column.kind == "label" or column.role in ("shift", "service", "kind", "name"):
            panel.labels += [column] if column.kind != "weekday" else []
        elif column.kind == "weekday":
            panel.weekdays.append(column)
        elif column.kind == "other" and recognise.labels == "name" and not panel.labels:
            panel.labels.append(column)  # any words can name days
    _choose_people(panel, columns)


def _choose_people(panel: Panel, columns: list[Column]) -> None:
    """Choose the columns that say whose entry it is.

    Others, such as who approved it, are reported as unread.
    """
    if any(column.person for column in panel.crossed) or panel.start.person:
        panel.people = []
    elif any(column.kind in ("person", "both") for column in panel.crossed):
        gaps = {column.at for column in columns if column.kind == "blank" and not column.header}
        panel.crossed += [column for column in panel.people if column.at - 1 not in gaps]
        panel.people = []
    elif len(panel.people) > 1 and len(panel.people) != len(panel.labels):
        headed = [column for column in panel.people if column.role == "resident"]
        before = [column for column in panel.people if column.at < panel.start.at]
        if lead := (headed or before)[:1]:
            several = is_one_of_several(lead[0].title)
            panel.people = [
                c for c in panel.people if c is lead[0] or (several and stem(c.title) == stem(lead[0].title))
            ]
