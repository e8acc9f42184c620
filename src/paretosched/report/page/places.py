"""Packs schedules small: the places are listed once, and each schedule is then a byte or two a place."""

from __future__ import annotations

import base64
from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import chain

from paretosched.instance import Call, Instance
from paretosched.report.tally import calls_carried_over, people_in
from paretosched.schedule.schedule import Schedule


class Places:
    """Every place that any of `schedules` fills.

    They are read off the schedules, as a revision's frozen past may hold people, shifts and head counts that
    the instance does not.
    """

    def __init__(self, instance: Instance, schedules: Sequence[Schedule]) -> None:
        most: Counter[tuple[date, str]] = Counter()
        for schedule in schedules:
            most |= Counter(call[:2] for call in schedule.calls)
        earlier = calls_carried_over(instance)
        self.people = people_in(instance, chain(earlier, *(schedule.calls for schedule in schedules)))
        gone = {shift for _, shift in most}.difference(instance.shift_named)
        self.shifts = (*instance.shift_named, *sorted(gone))
        self.width = 1 if len(self.people) < 256 else 2
        """Bytes a place."""
        self.shifts_by_day: list[list[int]] = []
        """For each date, the index of each place's shift."""
        self._first: dict[tuple[date, str], int] = {}
        self._count = 0
        for day in instance.dates:
            self.shifts_by_day.append([])
            for index, shift in enumerate(self.shifts):
                self._first[day, shift] = self._count
                self._count += most[day, shift]
                self.shifts_by_day[-1] += [index] * most[day, shift]

        def last(call: Call) -> int:
            return (instance.covered_dates(call)[-1] - instance.start).days

        self.last_days: dict[int, dict[int, int]] = {}
        """By date and shift, the last date that a long call covers."""
        for day, shift in most:
            if (end := last(Call(day, shift, ""))) > (first := (day - instance.start).days):
                self.last_days.setdefault(first, {})[self.shifts.index(shift)] = end
        self.earlier_calls = [
            {
                "day": (call.date - instance.start).days,
                "last": last(call),
                "shift": self.shifts.index(call.shift),
                "person": self.people.index(call.resident),
            }
            for call in earlier
        ]
        self._code = {name: code.to_bytes(self.width) for code, name in enumerate(self.people, start=1)}

    def pack(self, schedule: Schedule) -> str:
        """In base 64, each place's person counted from 1, or 0 where this schedule leaves it empty."""
        codes = [bytes(self.width)] * self._count
        free = dict(self._first)
        for day, shift, person in schedule.calls:
            if (day, shift) in free:  # the calendar ends where the horizon does
                codes[free[day, shift]] = self._code[person]
                free[day, shift] += 1
        return base64.b64encode(b"".join(codes)).decode("ascii")
