"""Counting the calls that a row of `rules` or `metrics` selects in a window."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from datetime import date, timedelta
from functools import cached_property

from paretosched.instance import Call, Count, Instance, Metric, Rule, date_range
from paretosched.schedule.amounts import amount_of
from paretosched.schedule.covering import relieved_dates, running_dates, with_dates_before
from paretosched.schedule.time_off import free_weekends, longest_off, weeks_of
from paretosched.schedule.windows import Window, calls_between, week_start

_DAY = timedelta(1)
_ADDED_UP: tuple[Count, ...] = ("calls", "points", "hours")


class CallCounter:
    """Counts the calls of `people`, together, on a row's shifts and days. Hours come out in minutes.

    The counts that need one person, such as `duty hours`, are given only one.
    """

    def __init__(self, instance: Instance, row: Rule | Metric, count: Count, people: Set[str]) -> None:
        self._instance, self._row, self.count, self.people = instance, row, count, people
        has_trigger = isinstance(row, Rule) and row.trigger is not None
        self.lookback = 0 if has_trigger else instance.lookback(count)
        """How many dates before a window a call may start and bear on it."""
        self._adds_up = count in _ADDED_UP or (count == "weekends" and not self.lookback)
        self._add_up = amount_of(instance, count)
        self.shifts = None if count == "duty hours" else row.shifts
        """Those whose calls bear on the count; None for all, since any call may relieve of duties."""

    @cached_property
    def days(self) -> frozenset[date]:
        """The dates on which any of the people is counted."""
        row = self._row
        return frozenset().union(*map(row.days_of, self.people)) if row.own_days else row.days

    @cached_property
    def starting_days(self) -> Set[date]:
        """The dates on which a call that bears on the count may start."""
        return with_dates_before(self.days, self.lookback)

    def among(self, calls: Iterable[Call]) -> list[Call]:
        """Those of `calls` that affect the count in some window."""
        people, shifts, days_of = self.people, self._row.shifts, self._row.days_of
        if self.lookback:
            return [call for call in calls if call.resident in people and self._dates_seen(call)]
        days = self.days
        found = [
            call for call in calls if call.date in days and call.shift in shifts and call.resident in people
        ]
        return (
            [call for call in found if call.date in days_of(call.resident)] if self._row.own_days else found
        )

    def within(self, calls: Sequence[Call], window: Window) -> Sequence[Call]:
        """The calls that affect the window. `calls` must come from `among`, in date order."""
        first, last, _ = window
        if not self.lookback:
            return calls_between(calls, first, last)
        near = calls_between(calls, first - _DAY * self.lookback, last)
        return [call for call in near if any(first <= day <= last for day in self._dates_seen(call))]

    def amount(self, calls: Sequence[Call], window: Window, duties_until: date = date.max) -> int:
        """The count in a window, given the calls `within` it. Duties after `duties_until` are left out."""
        if self._adds_up:
            return self._add_up(calls)
        instance, (first, last, _) = self._instance, window
        if self.count == "duty hours":
            return self._duty_minutes(calls, window, duties_until)
        taken = {
            (call.resident, day) for call in calls for day in self._dates_seen(call) if first <= day <= last
        }
        if self.count == "days":
            return len(taken)
        dates = {day for _, day in taken}
        if self.count == "weekends":
            return len({week_start(day, instance.count_weeks_from) for day in dates})
        if self.count == "runs":
            covered = {day for call in calls for day in instance.covered_dates(call)}
            return sum(day in covered and day - _DAY not in covered for day in dates)
        if self.count == "free weekends":
            return free_weekends(self._weeks, dates, window)
        free = [day for day in date_range(first, last) if day in self.days and day not in dates]
        if self.count == "longest off":
            return longest_off(free)
        return sum(day not in self._duties for day in free)

    def _dates_seen(self, call: Call) -> list[date]:
        """The selected dates on which the call makes a difference."""
        instance, is_counted = self._instance, call.shift in self._row.shifts
        dates: Sequence[date] = ()
        if self.count == "duty hours":
            dates = (*[call.date] * is_counted, *relieved_dates(instance, call))
        elif is_counted and self.count == "days off":
            dates = running_dates(instance, call)
        elif is_counted:
            dates = instance.covered_dates(call)
            if self.count == "runs":  # it keeps one from beginning on the next date
                dates = (*dates, dates[-1] + _DAY)
        days = self._row.days_of(call.resident)
        return [day for day in dates if day in days]

    def _duty_minutes(self, calls: Sequence[Call], window: Window, duties_until: date) -> int:
        instance, days = self._instance, self.days
        relieved = {day for call in calls for day in relieved_dates(instance, call)}
        own = [call for call in calls if call.shift in self._row.shifts and call.date in days]
        duty_dates = date_range(window.first, min(window.last, duties_until))
        return amount_of(instance, "hours")(calls_between(own, window.first, window.last)) + sum(
            self._duties.get(day, 0) for day in duty_dates if day in days and day not in relieved
        )

    @cached_property
    def _duties(self) -> dict[date, int]:
        (person,) = self.people
        return self._instance.duty_minutes.get(person, {})

    @cached_property
    def _weeks(self) -> list[list[date]]:
        return weeks_of(self.days, self._instance.count_weeks_from)
