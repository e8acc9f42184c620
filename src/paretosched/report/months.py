"""A schedule by month, week and night, as every calendar lays it out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from itertools import groupby

from paretosched.instance import Call, Instance, Shift
from paretosched.report.tally import (
    calls_running_in,
    changes_by_resident,
    dates_worked,
    day_names,
    holidays,
    people_in,
)
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import week_start
from paretosched.text import listed, say_date
from paretosched.wording.labels import WEEKDAYS
from paretosched.wording.people import person_name
from paretosched.wording.programme import say_times

CHANGED_MARK = "*"
CONTINUED = "(cont.)"
"""After a name on the later dates of a long call. The reader of schedules knows it for no new call."""

Week = list[date | None]
"""Seven days, with None for a day outside the month or the horizon."""


class Months:
    """A schedule by month and day, as every calendar shows it."""

    def __init__(self, instance: Instance, schedule: Schedule) -> None:
        self.instance, self._first_weekday = instance, instance.week_starts or 0
        self.weekdays = WEEKDAYS[self._first_weekday :] + WEEKDAYS[: self._first_weekday]
        """The names of a week's days, in the calendar's order."""
        self.holidays = holidays(instance)
        self.day_names = day_names(instance)
        self.changed = {call for change in changes_by_resident(instance, schedule) for call in change.gained}
        self.days: dict[date, list[date]] = defaultdict(list)
        """The horizon's dates, by the first of their month."""
        for day in instance.dates:
            self.days[day.replace(day=1)].append(day)
        # A revision's frozen past may hold shifts that have since gone.
        gone = {call.shift for call in schedule.calls}.difference(instance.shift_named)
        self._shifts = (*instance.shift_named, *sorted(gone))
        calls = [*calls_running_in(instance), *schedule.calls]
        place = {person: index for index, person in enumerate(people_in(instance, calls))}
        self._calls: dict[tuple[date, str], list[Call]] = defaultdict(list)
        for call in sorted(calls, key=lambda call: (call.date, place[call.resident])):
            for day in instance.covered_dates(call):
                self._calls[day, call.shift].append(call)

    def calls(self, day: date | None, shift: str) -> list[Call]:
        """Those that cover one shift and date, the earliest first; none for a cell without a date."""
        return self._calls.get((day, shift), []) if day else []

    def is_long(self, call: Call) -> bool:
        """Whether it covers more than its own date."""
        return self.instance.last_covered(call) > call.date

    def names(self, day: date | None, shift: str) -> list[str]:
        """Who works one shift and date, as `name` gives them, marked where the call began earlier."""
        return [on_date(self.name(call), call, day) for call in self.calls(day, shift)]

    def name(self, call: Call) -> str:
        """Who works the call, marked if a revision changed it."""
        return person_name(call.resident, self.instance) + f" {CHANGED_MARK}" * (call in self.changed)

    def lanes(self, week: Week, shift: str) -> list[list[list[Call]]]:
        """A shift's week as rows of seven cells. A long call keeps to one row, and has its cells to itself.

        The calls of a single date share a cell, in the first row that is free.
        """
        lanes: list[list[list[Call]]] = []

        def place(calls: list[Call], columns: list[int]) -> None:
            lane = next((each for each in lanes if not any(each[column] for column in columns)), None)
            if lane is None:
                lane = [[] for _ in week]
                lanes.append(lane)
            for column in columns:
                lane[column] = calls

        cells = [self.calls(day, shift) for day in week]
        # The pool may fill several places at once, so its calls are told apart by their turn.
        long = [[(c, cell[:at].count(c)) for at, c in enumerate(cell) if self.is_long(c)] for cell in cells]
        for each in dict.fromkeys(each for cell in long for each in cell):
            place([each[0]], [column for column, cell in enumerate(long) if each in cell])
        for column, cell in enumerate(cells):
            if short := [call for call in cell if not self.is_long(call)]:
                place(short, [column])
        return lanes

    def shifts(self, days: Iterable[date | None]) -> list[str]:
        """Those worked on any of `days`, in the instance's order."""
        days = list(days)
        return [shift for shift in self._shifts if any(self.calls(day, shift) for day in days)]

    def weeks(self, month: date) -> list[Week]:
        """The rows of the month's calendar."""
        days = self.days[month]
        weeks = [
            [first + timedelta(offset) for offset in range(7)]
            for first in sorted({week_start(day, self._first_weekday) for day in days})
        ]
        return [[day if day in days else None for day in week] for week in weeks]

    def key(self, month: date) -> str:
        """What the mark beside a name means, if the month has one."""
        marked = not dates_worked(self.instance, self.changed).isdisjoint(self.days[month])
        return f"{CHANGED_MARK} differs from the schedule published before" if marked else ""


def on_date(text: str, call: Call, day: date | None) -> str:
    """What stands for the call under one of the dates that it covers."""
    return text if day == call.date else f"{text} {CONTINUED}"


def say_call(call: Call) -> str:
    """Such as `Sat 5 Dec 2026, Night`."""
    return f"{say_date(call.date)}, {call.shift}"


def say_hours(instance: Instance) -> list[str]:
    """Such as `Calls run from 17:00 to 08:00 the next day.`, or a sentence for each kind of shift."""
    grouped: dict[str, list[str]] = defaultdict(list)
    for name in instance.shift_named:
        grouped[shift_hours(instance, name)].append(name)
    if len({say_times(shift) for shift in instance.shifts}) == 1 and not instance.longest_reach:
        return [f"Calls run from {next(iter(grouped))}."]
    return [f"{listed(shifts)}: {hours}." for hours, shifts in grouped.items()]


def shift_hours(instance: Instance, name: str) -> str:
    """Such as `Mon-Thu 17:00 to 07:00 the next day; Fri 17:00 to Mon 07:00`; blank if it has gone."""
    rows = [shift for shift in instance.shifts if shift.name == name]
    rows = [shift for shift in rows if shift.days] or rows[:1]
    if len({say_times(shift) for shift in rows}) == 1 and not any(shift.later_dates for shift in rows):
        return say_times(rows[0])
    return "; ".join(_row_hours(shift, rows) for shift in rows)


def _row_hours(shift: Shift, rows: list[Shift]) -> str:
    weekdays = {day.weekday() for day in shift.days}
    when, hours = _say_weekdays(weekdays), say_times(shift)
    if len(weekdays) == 1 and shift.later_dates:
        hours = "{:%H:%M} to {:%a %H:%M}".format(*shift.times_on(min(shift.days)))
    usual = [row for row in rows if len(row.days) >= len(shift.days) and row is not shift]
    if any(day.weekday() in weekdays for row in usual for day in row.days):  # weekdays would not tell which
        return f"{shift.wording.days}, {f'{when} ' * (len(weekdays) == 1)}{hours}"
    return hours if len(weekdays) in (0, 7) else f"{when} {hours}"


def _say_weekdays(weekdays: set[int]) -> str:
    """Such as `Sun-Thu` or `Tue, Thu`."""
    first = next((day for day in sorted(weekdays) if (day - 1) % 7 not in weekdays), 0)
    week = [(first + offset) % 7 for offset in range(7)]
    runs = [
        [WEEKDAYS[day][:3] for day in run] for is_in, run in groupby(week, weekdays.__contains__) if is_in
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
