"""What is laid over a user's tables, which stay as they are: people, absences and the time zone.

It changes the rows before they are read. So an absence also counts wherever a rule speaks of `vacation`,
just as it would if it were typed into `requests`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from paretosched.errors import UsageError
from paretosched.instance import Call, Instance, Source
from paretosched.reading import limits
from paretosched.reading.cells.names import split_tag
from paretosched.reading.findings import Findings
from paretosched.reading.load import Amend, Reading, read_instance
from paretosched.reading.rows import Place, Row, Tables
from paretosched.reading.tables.settings import setting_named
from paretosched.report.tabular import csv_text
from paretosched.text import say_dates
from paretosched.workspace.cells import DEFINED_IN, columns_naming, finder, trigger_with_names, with_names
from paretosched.workspace.names import KINDS, Kind, Rename, Renaming

_ABSENCES, _HISTORY = "the recorded absences", "the year before"
_JOINERS, _LEAVERS = "the recorded joiners", "the recorded leavers"
TIMEZONE_ORIGIN = "the recorded time zone"
ORIGINS = (_ABSENCES, _HISTORY, _JOINERS, _LEAVERS, TIMEZONE_ORIGIN)
"""What messages give as the file of a row that is in no table."""


class Absence(NamedTuple):
    """Dates on which a resident cannot be on call."""

    resident: str
    start: date
    end: date

    def fits(self, instance: Instance) -> bool:
        """Whether the instance has the resident, and any of the dates."""
        is_inside = self.start <= instance.end and instance.start <= self.end
        return self.resident in instance.resident_names and is_inside

    def as_request(self) -> dict[str, str]:
        """Its row of `requests`."""
        return {
            "resident": self.resident,
            "start": f"{self.start}",
            "end": f"{self.end}",
            "kind": "unavailable",
        }


class Joiner(NamedTuple):
    """A resident whose first date is `day`."""

    resident: str
    day: date
    groups: str = ""


class Leaver(NamedTuple):
    """A resident whose last date is `day`."""

    resident: str
    day: date


@dataclass(frozen=True)
class Overlay:
    """Its people go by their latest names."""

    renames: tuple[Rename, ...] = ()
    joiners: tuple[Joiner, ...] = ()
    leavers: tuple[Leaver, ...] = ()
    absences: tuple[Absence, ...] = ()
    history: tuple[Call, ...] = ()
    """The year before, which takes the place of the rows of `past_calls` for the same dates."""
    is_editable: bool = False
    """Whether the tables are the app's own, which hold the renames already and no column of the user's."""
    timezone: str | None = None
    """It holds while the tables give none."""

    def read(self, path: Path, more: Amend | None = None) -> Reading:
        """The tables at `path` with all this laid over them, and then changed by `more`."""
        if not (self.absences or self.history):
            return self._read(path, more)
        plain = self._read(path, None)
        fitting = [each.as_request() for each in self.absences if each.fits(plain.instance)]
        if not (fitting or self.history or more):
            return plain
        history = _in_place_of_past_calls(self.history_over(plain.instance)) if self.history else None
        return self._read(path, adding("requests", fitting, _ABSENCES), history, more)

    def history_over(self, instance: Instance) -> list[Call]:
        """The instance's history, with this one's calls in place of those for the same dates."""
        first = instance.start - timedelta(limits.HISTORY_DAYS)
        calls = [call for call in self.history if first <= call.date < instance.start]
        others = (
            call for call in instance.history if not (calls and calls[0].date <= call.date <= calls[-1].date)
        )
        return sorted([*others, *calls])

    def renamed(self, rename: Rename) -> Overlay:
        """With one more rename."""
        names = Renaming([rename])
        return replace(
            self,
            renames=(*self.renames, rename),
            joiners=tuple(each._replace(resident=names.resident(each.resident)) for each in self.joiners),
            leavers=tuple(each._replace(resident=names.resident(each.resident)) for each in self.leavers),
            absences=tuple(each._replace(resident=names.resident(each.resident)) for each in self.absences),
            history=names.calls(self.history),
        )

    def _read(self, path: Path, *further: Amend | None) -> Reading:
        def amend(tables: Tables, findings: Findings) -> Tables:
            for kind in () if self.is_editable else KINDS:
                _rename(tables, kind, Renaming(self.renames).latest[kind])
            tables = self._with_timezone(self._with_people(tables, findings), findings)
            for each in filter(None, further):
                tables = each(tables, findings)
            return tables

        reading = read_instance(path, amend, strict=self.is_editable)
        sources = {each.resident: Source(_JOINERS) for each in self.joiners}
        sources |= {each.resident: Source(_LEAVERS) for each in self.leavers}
        if not sources:
            return reading
        # Their rows in the user's own table do not have these dates, so no message may point there.
        residents = (
            replace(each, source=sources.get(each.name, each.source)) for each in reading.instance.residents
        )
        return replace(reading, instance=replace(reading.instance, residents=tuple(residents)))

    def _with_timezone(self, tables: Tables, findings: Findings) -> Tables:
        rows = tables.get("settings", [])
        others = [row for row in rows if setting_named(row["setting"]) != "timezone"]
        is_given = any(row["value"] and setting_named(row["setting"]) == "timezone" for row in rows)
        if is_given or not (self.timezone and others):
            return tables
        add = adding("settings", [{"setting": "timezone", "value": self.timezone}], TIMEZONE_ORIGIN)
        return add({**tables, "settings": others}, findings)

    def _with_people(self, tables: Tables, findings: Findings) -> Tables:
        if "residents" not in tables or not (self.joiners or self.leavers):
            return tables
        is_typed = finder("resident", names_in(tables, "resident"))
        new = [{"resident": name, "groups": groups} for name, _, groups in self.joiners if not is_typed(name)]
        tables = adding("residents", new, _JOINERS)(tables, findings)
        find = finder("resident", names_in(tables, "resident"))
        rows = {row["resident"]: row for row in tables["residents"]}
        dates = [("joins", "first day", each.resident, each.day) for each in self.joiners]
        dates += [("leaves", "last day", each.resident, each.day) for each in self.leavers]
        for column, heading, resident, day in dates:
            if row := rows.get(find(resident) or ""):
                # Under a heading of its own, since the user may have a column of notes called `leaves`.
                row.places = row.places | {column: Place(0, f"{heading}, as recorded", f"{day}")}
                row.put(column, f"{day}")
        return tables


def adding(table: str, rows: Sequence[Mapping[str, str]], origin: str) -> Amend:
    """Puts `rows` at the end of `table`. Messages name `origin` as their file."""

    def amend(tables: Tables, findings: Findings) -> Tables:
        added = [Row(origin, number, dict(cells), {}, findings) for number, cells in enumerate(rows, 1)]
        return {**tables, table: [*tables.get(table, []), *added]} if added else tables

    return amend


def names_in(tables: Tables, kind: Kind) -> list[str]:
    """The residents or shifts as they are typed in their own table."""
    return list(dict.fromkeys(row[kind] for row in tables.get(DEFINED_IN[kind], []) if row[kind]))


def checked_absence(instance: Instance, resident: str, start: date, end: date) -> Absence:
    """The absence, unless it is of a stranger, ends before it starts, or misses the schedule's dates."""
    absence = Absence(resident, start, end)
    if resident not in instance.resident_names:
        raise UsageError(f'No resident is called "{resident}".')
    if end < start:
        raise UsageError("The absence ends before it starts. Check both dates.")
    if not absence.fits(instance):
        dates = say_dates(instance.start, instance.end)
        raise UsageError(f"The absence lies outside the schedule ({dates}). Check the year.")
    return Absence(resident, max(start, instance.start), min(end, instance.end))


def absences_as_rows(absences: Iterable[Absence]) -> str:
    """CSV text for the table `requests`."""
    rows = [list(each.as_request().values()) for each in absences]
    return csv_text(["resident", "start", "end", "kind"], rows, newline="\r\n")


def calls_as_rows(calls: Iterable[Call]) -> str:
    """CSV text that serves as a schedule file, or as the table `preassigned`."""
    return csv_text(Call._fields, [(f"{day}", *rest) for day, *rest in sorted(calls)], newline="\r\n")


def _in_place_of_past_calls(calls: Sequence[Call]) -> Amend:
    add = adding(
        "past_calls", [{name: str(part) for name, part in call._asdict().items()} for call in calls], _HISTORY
    )
    return lambda tables, findings: add({**tables, "past_calls": []}, findings)


def _rename(tables: Tables, kind: Kind, latest: dict[str, str]) -> None:
    """The user may have made a rename in some of the tables, in all of them, or in none."""
    if not latest:
        return
    typed = names_in(tables, kind)
    is_typed = finder(kind, typed)
    # Where both names are in use, the old one has since gone to someone else.
    latest = {
        old: new
        for old, new in latest.items()
        if not (is_typed(old) and is_typed(new) not in (None, is_typed(old)) and latest.get(new, new) == new)
    }
    find = finder(kind, {*latest, *(name for name in typed if split_tag(name)[0] not in latest)})

    def replacement(text: str) -> str | None:
        found = find(text)
        return found and latest.get(found, text)

    for table, rows in tables.items():
        for column in columns_naming(kind, table):
            rewrite = trigger_with_names if column == "if" else with_names
            for row in rows:
                if row[column] and (text := rewrite(row[column], replacement)) != row[column]:
                    if table == "residents" and not row["groups"]:  # as in `Lee, Sam (PGY2)`
                        tag = split_tag(row[column])[1] * (row[column] not in latest)
                        text += f" ({tag})" * bool(tag)
                    row.put(column, text)
