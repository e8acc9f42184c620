"""A schedule by month, week and night, as every calendar lays it out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby

from paretosched.instance import Call, Instance
from paretosched.reading.schema import CONTINUED
from paretosched.report.tally import (
    calls_carried_over,
    changes_by_resident,
    dates_worked,
    day_names,
    holidays,
    people_in,
)
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import week_start
from paretosched.text import say_date
from paretosched.wording.labels import WEEKDAYS
from paretosched.wording.people import person_name

CHANGED_MARK = "*"

Week = list[date | None]
"""Seven days, with None for a day outside the month or the horizon."""
Lane = list[list[Call]]
"""A row of a calendar, with the calls in each cell. A long call has its cells to itself."""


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
        self.all_calls = [*calls_carried_over(instance), *schedule.calls]
        """The schedule's, and those of the history that run into its first dates."""
        self.people = people_in(instance, self.all_calls)
        place = {person: index for index, person in enumerate(self.people)}
        self._calls: dict[tuple[date, str], list[Call]] = defaultdict(list)
        for call in sorted(self.all_calls, key=lambda call: (call.date, place[call.resident])):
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

    def shift_lanes(self, days: Sequence[date | None], shift: str) -> list[Lane]:
        """The calls of one shift under `days`."""
        return self._lanes([self.calls(day, shift) for day in days])

    def person_lanes(self, days: Sequence[date], person: str) -> list[Lane]:
        """The calls of one person under `days`."""
        everyone = ([call for shift in self._shifts for call in self.calls(day, shift)] for day in days)
        own = ([call for call in calls if call.resident == person] for calls in everyone)
        return self._lanes([sorted(calls, key=self._start) for calls in own])

    def _start(self, call: Call) -> tuple[date, int]:
        shift = self.instance.shift_on(call.date, call.shift)
        return call.date, shift.start_minute if shift else 0

    def _lanes(self, cells: Lane) -> list[Lane]:
        """A long call keeps to one lane. Calls of one date share a cell, in the first that is free."""
        lanes: list[Lane] = []

        def place(calls: list[Call], columns: list[int]) -> None:
            lane = next((each for each in lanes if not any(each[column] for column in columns)), None)
            if lane is None:
                lane = [[] for _ in cells]
                lanes.append(lane)
            for column in columns:
                lane[column] = calls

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

    def weeks(self, days: Sequence[date]) -> list[Week]:
        """The rows of the calendar of `days`."""
        weeks = [
            [first + timedelta(offset) for offset in range(7)]
            for first in sorted({week_start(day, self._first_weekday) for day in days})
        ]
        return [[day if day in days else None for day in week] for week in weeks]

    def key(self, days: Sequence[date]) -> str:
        """What the mark beside a name means, if any of `days` has one."""
        marked = not dates_worked(self.instance, self.changed).isdisjoint(days)
        return f"{CHANGED_MARK} differs from the schedule published before" if marked else ""


def stretches(lane: Lane) -> Iterator[tuple[Call, range]]:
    """The first call of each filled cell, with the columns that it runs through."""
    at = 0
    for calls, alike in groupby(lane):
        span = range(at, at := at + len(list(alike)))
        if calls:
            yield calls[0], span


def on_date(text: str, call: Call, day: date | None) -> str:
    """What stands for the call under one of the dates that it covers."""
    return text if day == call.date else f"{text} {CONTINUED}"


def say_call(call: Call) -> str:
    """Such as `Sat 5 Dec 2026, Night`."""
    return f"{say_date(call.date)}, {call.shift}"
