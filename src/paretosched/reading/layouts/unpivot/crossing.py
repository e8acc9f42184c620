"""The entries of a panel: each date, crossed with what its row, its columns and the headings above say."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from paretosched.instance import EOC
from paretosched.reading import limits
from paretosched.reading.cells.date_lists import WEEK, WEEKEND, WrittenRange
from paretosched.reading.files.grid import Spot, refusal
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.other_headers import date_role, is_ranked, says_weekends, says_weeks
from paretosched.reading.layouts.recognising import BLANK, Meaning, Pair
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unpivot.classified import ClassifiedSheet
from paretosched.reading.layouts.unpivot.entries import Entry, PlacedText, Unpivoted
from paretosched.reading.layouts.unpivot.roles import Column, Panel
from paretosched.reading.layouts.unpivot.sections import NAMING, Cells, Section, follows

_EMPTY = ("blank", "nothing")


class OrientedSheet:
    """A classified sheet, transposed if need be so that its dates run down, and what has been found on it."""

    def __init__(self, classified: ClassifiedSheet, target: TargetTable, *, across: bool) -> None:
        self.classified, self.target = classified, target
        self.cells: Cells = list(zip(*classified.cells, strict=True)) if across else classified.cells
        self.found = Unpivoted(across)
        self._merged: set[Entry] = set()
        self._corners = set(classified.corners.values())

    def spot(self, row: int, column: int) -> Spot:
        """Where the text of a cell of the transposed sheet was typed."""
        spot = (column, row) if self.found.across else (row, column)
        return self.classified.corners.get(spot, spot)

    def use(self, row: int, column: int) -> Spot:
        """As `spot`, and note that the cell is accounted for."""
        self.found.used.add(spot := self.spot(row, column))
        return spot

    def add(self, entry: Entry) -> None:
        """Keep an entry, unless a cell merged along one date has given it already."""
        if entry.cell in self._corners:
            if entry in self._merged:
                return
            self._merged.add(entry)
        self.found.entries.append(entry)
        if len(self.found.entries) > limits.ROWS:
            message = f"This holds more than the limit of {limits.ROWS:,} entries."
            raise refusal(
                self.classified.grid.file, message, "Delete the dates that are not needed.", code="limit"
            )


@dataclass
class _Line:
    """A row, with the rows that hold its date and its resident if it leaves those blank."""

    row: int
    date_row: int
    name_row: int


def read_panel(oriented: OrientedSheet, section: Section, panel: Panel, panels: list[Panel]) -> None:
    """Add the entries of one of the section's `panels` to what `oriented` has found."""
    reader = _PanelReader(oriented, section, panel)
    oriented.found.is_table |= any(column.person or column.labels for column in panel.crossed)
    if not (panel.crossed or panel.people or _holds_names(oriented, section, panel)) and any(
        p.crossed or p.people for p in panels
    ):
        # An empty week, or dates given twice, are accounted for. Any others are left to be reported.
        for row in section.rows:
            whens = [oriented.cells[row][each.start.at].whens for each in panels[:3]]
            if oriented.cells[row][panel.start.at].whens and (whens[2:] or whens[0] == whens[1]):
                oriented.use(row, panel.start.at)
        return
    reader.read(is_calendar=any(_holds_names(oriented, section, each) for each in panels[:WEEK]))


def _holds_names(oriented: OrientedSheet, section: Section, panel: Panel) -> bool:
    """Whether names stand in the same cells as the dates, as on a wall calendar."""
    cells = (oriented.cells[row][panel.start.at] for row in section.rows)
    return any(cell.pairs and cell.kind != "other" for cell in cells)


class _PanelReader:
    def __init__(self, oriented: OrientedSheet, section: Section, panel: Panel) -> None:
        self.oriented, self.section, self.panel = oriented, section, panel
        self.cells, self.found, self.label = oriented.cells, oriented.found, oriented.target.label
        self.at, title = panel.start.at, panel.start.title
        self.names_first = panel.is_answer or not panel.people or panel.people[0].at < self.at
        self.on_axis = bool(panel.crossed) or not self.names_first
        self.is_choice = not panel.start.person and (is_ranked(title) or bool(date_role(title)))
        is_daily = any(follows(*pair) for pair in pairwise(self.cells[row][self.at] for row in section.rows))
        self.in_weeks, self.in_weekends = (
            says(title) and not is_daily for says in (says_weeks, says_weekends)
        )

    def read(self, *, is_calendar: bool) -> None:
        panel = self.panel
        self.on_axis |= is_calendar and self.label == "shift"
        columns = [panel.start, panel.end, panel.length, *panel.crossed, *panel.people, *panel.labels]
        for column in filter(None, [*columns, *panel.weekdays]):
            for row, cell in column.header:
                # A name that gave the column nothing may be data, and is left to be reported.
                if cell.kind != "person" or column.person:
                    self.oriented.use(row, column.at)
        for line in self._lines():
            self._read_line(line, is_calendar)

    def _lines(self) -> Iterator[_Line]:
        """Each row with its date and name.

        Blanks are filled from above only if the sheet often leaves them out.
        """
        rows, people = self.section.rows, self.panel.people
        has_own_names = bool(people) and self.names_first
        carries_dates = not has_own_names and (self.found.across or len(self.section.continued) > 1)
        nameless = {row for row in rows if all(self.cells[row][column.at] is BLANK for column in people)}
        carries_names = has_own_names and sum(bool(self.cells[row][self.at].whens) for row in nameless) > 1
        name_row = rows[0]
        for row in rows:
            name_row = name_row if carries_names and row in nameless else row
            yield _Line(row, self.section.continued.get(row, row) if carries_dates else row, name_row)

    def _read_line(self, line: _Line, is_calendar: bool) -> None:
        panel, oriented, cells = self.panel, self.oriented, self.cells[line.row]
        date = self.cells[line.date_row][self.at]
        for column in panel.weekdays:
            oriented.use(line.row, column.at)
        if date.kind in _EMPTY and self._end(line).kind in _EMPTY:
            return self._undated(line)
        if date.whens and (self.on_axis or is_calendar or date.days) and line.row == line.date_row:
            self.found.axis.append(oriented.use(line.row, self.at))
        if date.remarks:
            self.found.remarks[oriented.spot(line.date_row, self.at)] = " ".join(date.remarks)
        before, labels = len(self.found.entries), self._labels_around(line)
        # Words in place of a date are reported as that, and not as names too.
        own = [pair for pair in date.pairs if pair.person and (date.whens or date.mentions)]
        for pair in own if line.row == line.date_row else ():
            self._add_pair(line, self.at, pair, labels)
        for column in panel.crossed:
            if cells[column.at].kind not in _EMPTY:
                self._crossed(line, column, labels)
            elif cells[column.at] is not BLANK:
                oriented.use(line.row, column.at)
        if not panel.crossed and not own:
            self._listed(line, labels)
        is_carried = line.row != line.date_row or line.row != line.name_row
        self.found.carried |= is_carried and len(self.found.entries) > before
        return None

    def _end(self, line: _Line) -> Meaning:
        return self.cells[line.date_row][self.panel.end.at] if self.panel.end else BLANK

    def _undated(self, line: _Line) -> None:
        """Mark a row without dates as read, if it is of someone who asks for nothing.

        Other such rows are reported.
        """
        self.oriented.use(line.date_row, self.at)
        says_none = self.cells[line.row][self.at].kind == "nothing"
        if says_none or (self.label != "shift" and not self.on_axis):
            for column in self.panel.people:
                self.oriented.use(line.row, column.at)

    def _from_header(self, said: PlacedText) -> PlacedText:
        return said[0], said[1] and self.oriented.use(*said[1])

    def _labels_around(self, line: _Line) -> list[PlacedText]:
        """From the date's own cell, the row, the date's header, and the headings and titles above."""
        panel, pairs = self.panel, self.cells[line.date_row][self.at].pairs
        labels: list[PlacedText] = [
            (p.label, self.oriented.spot(line.date_row, self.at)) for p in pairs if not p.person
        ]
        if not len(panel.labels) == len(panel.people) > 1:
            labels += [said for column in panel.labels for said in self._labels_in(line.row, column)]
        labels += map(self._from_header, panel.start.labels)
        for spot, cell in self._above(line.row):
            if self.label == "name" and spot and cell.kind == "other" and not labels:
                labels.append((cell.text, spot))
                self.found.used.add(spot)
            elif cell.kind == "label" and not cell.of_kind("other") and (spot or len(cell.text) > 1):
                labels += [(label, spot) for label in cell.of_kind("label")]
                self.found.used.update([spot] if spot else [])
            elif self.label == "kind" and spot and (kind := phrases.kind_asked(cell.text)):
                labels.append((kind, spot))
        return labels

    def _labels_in(self, row: int, column: Column) -> list[PlacedText]:
        cell = self.cells[row][column.at]
        if cell.kind in _EMPTY:
            return []
        spot = self.oriented.use(row, column.at)
        if cell.kind != "label" or self.label == "service":
            return [(cell.text.replace("\n", " "), spot)]
        if cell.remarks:
            self.found.remarks[spot] = " ".join(cell.remarks)
        return [(label, spot) for label in cell.of_kind("label", "other")]

    def _above(self, row: int) -> Iterator[tuple[Spot | None, Meaning]]:
        """A heading among the rows takes the place of any name or label in a title."""
        if heading := self.section.headings.get(row):
            yield self.oriented.spot(*heading), self.cells[heading[0]][heading[1]]
        for spot, cell in self.oriented.classified.titles.items():
            if not (heading and spot and cell.kind in NAMING):
                yield spot, cell

    def _person_above(self, row: int) -> PlacedText | None:
        if self.panel.start.person:
            return self._from_header(self.panel.start.person)
        for spot, cell in self._above(row):
            if len(people := cell.of_kind("person")) == 1:
                self.found.used.update([spot] if spot else [])
                return people[0], spot
        heading = self.section.headings.get(row) if self.found.is_table and self.label != "name" else None
        if heading and (cell := self.cells[heading[0]][heading[1]]).kind == "other":
            # Where other headings are names, this one is a name that is not known.
            return cell.text, self.oriented.use(*heading)
        return None

    def _pairs_in(self, row: int, column: Column) -> list[Pair]:
        cell = self.cells[row][column.at]
        if cell.kind == "other" and column.kind == "both" and not any(pair.label for pair in cell.pairs):
            return []  # a note among a calendar's entries
        spot = self.oriented.use(row, column.at)
        if cell.kind in _EMPTY or (cell.kind == "other" and phrases.is_unfilled(cell.text)):
            return []
        if cell.remarks:
            self.found.remarks[spot] = " ".join(cell.remarks)
        if column.kind == "both" and cell.kind == "label" and not any(pair.person for pair in cell.pairs):
            return []  # a shift with nobody on it
        return [pair for pair in cell.pairs if pair.person] or [Pair(cell.text.replace("\n", " "), "")]

    def _listed(self, line: _Line, labels: list[PlacedText]) -> None:
        """A row whose names stand in columns of names, or above it."""
        panel = self.panel
        narrows = next((self.cells[line.row][column.at] for column in panel.weekdays), None)
        if not panel.people and ((person := self._person_above(line.row)) or self.label == "name"):
            self._add(line, self.at, person or ("", None), labels, narrows)
        columns_of: dict[tuple[str, ...], int] = {}
        for at, column in enumerate(panel.people):
            is_paired = len(panel.labels) == len(panel.people) > 1
            beside = self._labels_in(line.row, panel.labels[at]) if is_paired else []
            near = [*beside, *map(self._from_header, column.labels), *labels]
            spot, is_sole = (
                self.oriented.spot(line.name_row, column.at),
                self.names_first and not panel.people[1:],
            )
            for name, label in self._pairs_in(line.name_row, column) or [Pair("", "")] * is_sole:
                own: list[PlacedText] = [(label, spot)] if label else []
                (meant, *_) = self.oriented.target.known.people_meant(name) or [name]
                if (
                    meant != EOC
                    and columns_of.setdefault((meant, *(text for text, _ in own + near)), at) != at
                ):
                    continue  # one person in two columns, such as by name and by initials
                self._add(line, self.at if self.names_first else column.at, (name, spot), own + near, narrows)

    def _crossed(self, line: _Line, column: Column, around: list[PlacedText]) -> None:
        """A cell under a header that says who, or which shift, or which day."""
        cell, labels = self.cells[line.row][column.at], [*map(self._from_header, column.labels), *around]
        if not column.person and column.kind not in ("mark", "label") and cell.kind != "mark":
            for pair in self._pairs_in(line.row, column):
                self._add_pair(line, column.at, pair, labels, column.narrows)
            return
        spot, date = self.oriented.use(line.row, column.at), self.cells[line.date_row][self.at]
        is_month = bool(date.whens) and not date.whens[0].first.day
        narrows = cell if cell.weekdays or (cell.days and is_month and not column.narrows) else column.narrows
        said = [] if narrows is cell or cell.kind == "mark" else self._labels_in(line.row, column)
        for person in self._people_of(line, column) or [("", None if self.label == "name" else spot)]:
            for near in [[label] for label in said] or [[]]:
                self._add(line, column.at, person, near + labels, narrows)

    def _people_of(self, line: _Line, column: Column) -> list[PlacedText]:
        if column.person:
            return [self._from_header(column.person)]
        people: list[PlacedText] = [
            (pair.person, self.oriented.spot(line.name_row, each.at))
            for each in self.panel.people
            for pair in self._pairs_in(line.name_row, each)
        ]
        return people or list(filter(None, [self._person_above(line.row)]))

    def _add_pair(
        self, line: _Line, column: int, pair: Pair, labels: list[PlacedText], narrows: Meaning | None = None
    ) -> None:
        spot = self.oriented.spot(line.row, column)
        self._add(
            line, column, (pair.person, spot), [(pair.label, spot)] * bool(pair.label) + labels, narrows
        )

    def _add(
        self, line: _Line, column: int, person: PlacedText, labels: list[PlacedText], narrows: Meaning | None
    ) -> None:
        panel, use = self.panel, self.oriented.use
        date, end = self.cells[line.date_row][self.at], self._end(line)
        on_axis = self.on_axis or bool(date.days)
        entry = Entry(
            None,
            use(line.date_row, self.at),
            person,
            tuple(labels),
            self.oriented.spot(line.row, column),
            on_axis=on_axis,
            alone=not on_axis and self.is_choice and len(date.whens) == 1,
            end=use(line.date_row, panel.end.at) if panel.end and end is not BLANK else None,
            length=use(line.date_row, panel.length.at) if panel.length else None,
            length_header=panel.length.title if panel.length else "",
        )
        self.found.is_table |= bool(date.whens and (person[0] or self.label == "name"))
        for when in self._whens(date, end, narrows):
            self.oriented.add(entry._replace(when=when))

    def _whens(self, date: Meaning, end: Meaning, narrows: Meaning | None) -> list[WrittenRange | None]:
        """The dates of one entry. A weekday picks from a week, and a day number from a month."""
        if not date.whens:
            return [None]
        whens, first = list(date.whens), date.whens[0].first
        if not first.day:
            days = narrows.days if narrows else ()
            return [WrittenRange(first._replace(day=a), first._replace(day=b)) for a, b in days] or [None]
        if end.kind not in _EMPTY:
            if whens[1:] or len(end.whens) != 1 or not (whens[0].is_one_day and end.whens[0].is_one_day):
                return [None]
            whens = [WrittenRange(first, end.whens[0].last)]
        elif self.in_weeks:
            whens = [when._replace(length=WEEK) if when.is_one_day else when for when in whens]
        elif self.in_weekends:
            whens = [when._replace(weekdays=WEEKEND) if when.is_one_day else when for when in whens]
        # Beside a single date, a day of the week only repeats it.
        if narrows and narrows.weekdays and (self.panel.crossed or not whens[0].is_one_day):
            return [when._replace(weekdays=(day, day)) for when in whens for day in narrows.weekdays]
        return list(whens)
