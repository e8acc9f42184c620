"""Starting next year: a new programme, whose tables are this year's carried forward."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance, Metric, Quota, Rule, Shift
from paretosched.reading import limits
from paretosched.reading.cells.selectors import list_parts
from paretosched.reading.load import Reading, read_tables
from paretosched.reading.schema import BLOCK, TABLES
from paretosched.reading.tidy import Cells, PlainTables, plain_tables
from paretosched.schedule.schedule import Schedule
from paretosched.spelling import key
from paretosched.text import count_of, listed, say_date
from paretosched.workspace import editable
from paretosched.workspace.cells import columns_naming, finder, with_names
from paretosched.workspace.moving_days import DayMover, following
from paretosched.workspace.overlay import Overlay
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import Settings
from paretosched.workspace.table_rows import rows_from
from paretosched.workspace.year import in_force
from paretosched.workspace.years import year_label, years_of

_CLASS = re.compile(r"(?i)((?:pgy|r|f|fy|ca|st|ct|y|year|fellow)[ -]?)([0-9])")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_YEARS_IN_NAME = re.compile(r"\b(20\d\d)(?:([-–/])(\d\d|20\d\d))?\b")


class Member(NamedTuple):
    """One of next year's residents. `groups` is as in the table."""

    resident: str
    groups: str


@dataclass(frozen=True)
class Plan:
    """What the chief is asked. Whoever is not `staying` leaves."""

    name: str
    start: date
    end: date
    staying: tuple[Member, ...]
    joining: tuple[Member, ...]


def suggested_plan(instance: Instance, leavers: Collection[str] = ()) -> Plan:
    """After a year each class moves up, and the top one makes room for newcomers, who have no names yet."""
    start, end = following((instance.start, instance.end))
    present = [each for each in instance.residents if not each.leaves and each.name not in leavers]
    groups = {key(group): group for each in instance.residents for group in each.groups}
    is_new_class = start.year - (start.month < 7) > instance.start.year - (instance.start.month < 7)

    def step(group: str, by: int) -> str | None:
        found = _CLASS.fullmatch(group)
        return groups.get(key(f"{found[1]}{int(found[2]) + by}")) if found and is_new_class else group

    staying, joining = [], []
    for each in present:
        if all(promoted := [step(group, 1) for group in each.groups]):
            staying.append(Member(each.name, ", ".join(filter(None, promoted))))
        if lowest := [group for group in each.groups if step(group, -1) is None]:
            joining.append(Member("", lowest[0]))
    return Plan(_name_for(instance, start), start, end, tuple(staying), tuple(joining))


def start_next_year(programme: Programme, plan: Plan, *, again: bool = False) -> tuple[Programme, list[str]]:
    """The new programme, and what its chief should check. This one stays in force, and is not changed.

    Raises InputError, and makes nothing, if the plan would give tables with mistakes.
    """
    if years_of(programme)[-1] is not programme and not again:
        raise UsageError("Next year has been started already. Open it from the list of programmes.")
    with programme.lock:
        (_, schedule), reading, settings = in_force(programme), programme.reading(), programme.settings
    carrier = _Carrier(reading, plan)
    tables = carrier.tables(schedule)
    read_tables(tables)

    def provide(folder: Path) -> Settings:
        return Settings(
            *(plan.name, editable.create(folder, rows_from(tables))),
            # A resident's calendar keeps the name under which it was first published.
            overlay=Overlay(tuple(each._replace(searches=0) for each in settings.overlay.renames)),
            residents_folder=settings.residents_folder,
            previous=programme.folder.name,
        )

    home = programme.home
    return home.programme(home.add(plan.name, provide)), carrier.notes


class _Carrier:
    """Carries each table forward, and notes whatever it had to guess or leave out."""

    def __init__(self, reading: Reading, plan: Plan) -> None:
        self._instance, self._plan = reading.instance, plan
        _require_sound(reading.instance, plan)
        self._rows: dict[str, list[Cells]] = {
            name: [dict(zip(map(str, header), row, strict=True)) for row in rows]
            for name, (header, *rows) in plain_tables(reading).items()
        }
        self._first_known = plan.start - timedelta(limits.HISTORY_DAYS)
        named = [day for row in self._rows.get("days", []) if isinstance(day := row["start"], date)]
        self._mover = DayMover((self._instance.start, self._instance.end), (plan.start, plan.end), named)
        periods = {rule.per.unit for rule in reading.instance.rules}
        self._counts_presence = "to date" in periods or bool(reading.instance.duties)
        """Whether it matters on which dates of the history each person was there."""
        self.notes: list[str] = []

    def tables(self, schedule: Schedule) -> PlainTables:
        """Every table with every column, so that the chief sees all that can be said."""
        rows, plan = self._rows, self._plan
        past = sorted(call for call in (*self._instance.history, *schedule.calls) if call.date < plan.start)
        rows["past_calls"] = [call._asdict() for call in past if call.date >= self._first_known]
        given: Cells = {"name": plan.name, "start": plan.start, "end": plan.end}
        rows["settings"] = [
            *({"setting": name, "value": value} for name, value in given.items()),
            *(row for row in rows["settings"] if row["setting"] not in given),
        ]
        rows["residents"] = list(self._residents())
        rows["days"] = list(self._days())
        self._clear_the_years_own()
        self._drop_leavers()
        self._move_typed_dates()
        if rows.get("quotas"):
            self.notes.append("The quotas are last year's. Check them, above all any that name one person.")
        columns = {name: [column.name for column in table.columns] for name, table in TABLES.items()}
        return {
            name: [[*header], *([row.get(column) for column in header] for row in rows.get(name, []))]
            for name, header in columns.items()
        }

    def _residents(self) -> Iterator[Cells]:
        rows = {row["resident"]: row for row in self._rows["residents"]}
        for name, groups in self._plan.staying:
            yield rows[name] | {"groups": groups, "leaves": None}
        for name, groups in self._plan.joining:
            yield {
                "resident": name,
                "groups": groups,
                "joins": self._plan.start if self._counts_presence else None,
            }

    def _days(self) -> Iterator[Cells]:
        """Last year's rows stay where the history needs them, as for the points of a holiday worked."""
        old, plan, mover, guessed = self._instance, self._plan, self._mover, []
        rows = self._rows.get("days", [])
        spans = [(row["start"], row["end"] or row["start"]) for row in rows]
        had = {(row["name"], row.get("who"), *span) for row, span in zip(rows, spans, strict=True)}
        for row, (start, end) in zip(rows, spans, strict=True):
            assert isinstance(start, date) and isinstance(end, date)
            is_block, is_current = key(str(row["name"])) == BLOCK, start <= old.end and old.start <= end
            if end >= self._first_known and not (is_block and end >= plan.start > start):
                yield row
            if not is_current or not (is_block or row.get("who") or mover.years):
                continue
            if is_block:
                span, is_sure = mover.block((start, end)), True
            else:
                span, is_sure = (
                    (mover.weekly((start, end)), False) if row.get("who") else mover.yearly((start, end))
                )
            is_listed = (row["name"], row.get("who"), *span) in had
            if span[0] <= min(span[1], plan.end) and span[1] >= plan.start and not is_listed:
                had.add((row["name"], row.get("who"), *span))
                guessed += [str(row["name"])] * (not is_sure)
                yield row | {"start": span[0], "end": span[1] if row["end"] else None}
        if guessed:
            names = listed(dict.fromkeys(guessed))
            self.notes.append(
                f"In {terms.table('days')}, these were moved to the same weekdays. "
                f"Check their dates: {names}."
            )
        if rows and not mover.years:
            self.notes.append(f"In {terms.table('days')}, add the holidays that fall on the new dates.")

    def _clear_the_years_own(self) -> None:
        """What was asked or settled for the new dates stays. So do rotations, which name the services.

        Past absences stay where shares look back, or whoever was ill would have to make the calls up.
        """
        rows, start = self._rows, self._plan.start
        for table, columns in (("requests", ("end", "start")), ("preassigned", ("date",))):
            before = rows.get(table, [])
            last = [next(day for column in columns if isinstance(day := row[column], date)) for row in before]
            rows[table] = [
                row
                for row, day in zip(before, last, strict=True)
                if day >= start or (self._counts_presence and row.get("kind") == "unavailable")
            ]
        self.notes.append("The requests and the preassigned calls are cleared. Enter the new ones.")
        away = (each for each in self._instance.requests if each.kind == "unavailable")
        last_night = {each.resident for each in away if each.end == self._instance.end}
        if names := [each.resident for each in self._plan.staying if each.resident in last_night]:
            self.notes.append(f"Away until this year's last night: {listed(names)}. Say if that goes on.")
        if rows.get("rotations"):
            self.notes.append("The rotations are last year's, kept for the history. Add the new year's.")

    def _drop_leavers(self) -> None:
        leavers = set(self._instance.resident_names) - {each.resident for each in self._plan.staying}
        find = finder("resident", self._instance.resident_names)

        def replacement(text: str) -> str | None:
            found = find(text)
            return found and ("" if found in leavers else text)

        for table in self._rows.keys() - {"residents", "past_calls"}:
            kept = []
            for row in self._rows[table]:
                cells = {
                    column: with_names(str(row[column]), replacement)
                    for column in columns_naming("resident", table)
                    if row.get(column)
                }
                if all(cells.values()) or table == "shifts":
                    kept.append(row | cells)
                if table == "shifts" and not all(cells.values()):
                    self.notes.append(
                        f"Only leavers worked {row['shift']}, so it is open to all. Say who does."
                    )
            dropped, self._rows[table] = len(self._rows[table]) - len(kept), kept
            if dropped and table in ("rules", "metrics"):
                self.notes.append(
                    f"Left out of {terms.table(table)}: {count_of(dropped, 'row')} about leavers alone."
                )

    def _move_typed_dates(self) -> None:
        def move(found: re.Match[str]) -> str:
            day = date.fromisoformat(found[0])
            if not self._instance.start <= day <= self._instance.end:
                return found[0]
            return str(
                (self._mover.yearly((day, day))[0] if self._mover.years else self._mover.weekly((day, day)))[
                    0
                ]
            )

        for table, rows in self._rows.items():
            columns = [column.name for column in TABLES[table].columns if column.kind == "days"]
            dated = [(row, name) for row in rows for name in columns if _ISO_DATE.search(str(row.get(name)))]
            for row, column in dated:
                row[column] = _ISO_DATE.sub(move, str(row[column]))
            if dated:
                self.notes.append(
                    f"In {terms.table(table)}, the dates that are typed in cells were moved. Check them."
                )


def _require_sound(instance: Instance, plan: Plan) -> None:
    if plan.start <= instance.end:
        raise UsageError(f"Next year must start after this one's last night, {say_date(instance.end)}.")
    if not 0 <= (plan.end - plan.start).days < limits.HORIZON_DAYS or plan.start.year > instance.end.year + 3:
        raise UsageError("Check next year's first and last night, and their years.")
    if not {each.resident for each in plan.staying} <= set(instance.resident_names):
        raise UsageError("The residents have changed meanwhile. Close this, and begin again.")
    if not all(each.resident for each in plan.joining):
        raise UsageError("Give each newcomer a name. It can be changed later.")
    is_known = finder("resident", instance.resident_names)
    if taken := [each.resident for each in plan.joining if is_known(each.resident)]:
        raise UsageError(
            f"{taken[0]} is here this year, and so is no newcomer. Let them stay, or tell the two apart."
        )
    groups = {key(group) for each in (*plan.staying, *plan.joining) for group in list_parts(each.groups)}
    rows: list[Shift | Quota | Rule | Metric] = [*instance.shifts, *instance.quotas, *instance.rules]
    rows += instance.metrics
    used = {
        key(part) for row in rows for side in row.wording.who.split(" except ") for part in list_parts(side)
    }
    lost = {group for each in instance.residents for group in each.groups if key(group) in used - groups}
    if lost:
        raise UsageError(
            f"Nobody would be in {listed(sorted(lost), 'or')}, which the tables use. Put someone there."
        )


def _name_for(instance: Instance, start: date) -> str:
    """This year's name with the years in it moved on, or else with the new dates after it."""
    years = start.year - instance.start.year

    def move(found: re.Match[str]) -> str:
        last = found[3] and f"{found[2]}{int(found[3]) + years:02}"
        return f"{int(found[1]) + years}{last or ''}"

    moved = _YEARS_IN_NAME.sub(move, instance.name)
    if moved != instance.name:
        return moved
    if len(instance.dates) > 300:
        label = year_label(Instance(*following((instance.start, instance.end)), (), (), ()))
    else:
        label = f"from {start:%B %Y}"
    return f"{re.sub(r' from [A-Z][a-z]+ 20..$', '', instance.name) or 'Calls'} {label}"
