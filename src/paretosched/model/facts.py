"""What is settled before any call is chosen: the history, a frozen past, overrides and carried tallies."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date, timedelta
from functools import cached_property

from paretosched.instance import EOC, Call, Instance, Metric, Rule, Shift
from paretosched.model.calls import CallIndex
from paretosched.model.clashes import Clashes
from paretosched.model.covering import Bearing, calls_by_date, covers
from paretosched.model.linear import Clause, Pattern
from paretosched.model.waivers import Waivers, lowered, raised


class Facts:
    """An instance's settled calls, indexed."""

    def __init__(self, instance: Instance) -> None:
        """Each index is made when it is first needed, so make one of these for a model and pass it on."""
        self.instance = instance

    @cached_property
    def clashes(self) -> Clashes:
        """Which calls exclude each other."""
        return Clashes(self.instance)

    @cached_property
    def waivers(self) -> Waivers:
        """The breaches that are accepted."""
        return Waivers(self.instance)

    @cached_property
    def frozen(self) -> CallIndex:
        """The calls that a revision keeps as fact."""
        baseline = self.instance.revision.baseline if self.instance.revision else ()
        return CallIndex(call for call in baseline if self.instance.is_frozen(call.date))

    @cached_property
    def history(self) -> CallIndex:
        """The calls before the horizon."""
        return CallIndex(self.instance.history)

    @cached_property
    def settled(self) -> CallIndex:
        """The calls that were worked: the history and the frozen past."""
        return CallIndex([*self.instance.history, *self.frozen.calls])

    @cached_property
    def overrides(self) -> dict[Call, str]:
        """The calls that a preassignment lets stand, each with its `override`: `all` if any says so."""
        return {
            Call(fixed.date, shift, fixed.resident): fixed.override
            for fixed in sorted(self.instance.preassigned, key=lambda fixed: fixed.override == "all")
            if fixed.override != "no"
            for shift in ([fixed.shift] if fixed.shift else self.instance.shift_named)
        }

    @cached_property
    def exceptions(self) -> set[Call]:
        """The calls preassigned with `override` = `all`."""
        return {call for call, override in self.overrides.items() if override == "all"}

    @cached_property
    def excused(self) -> CallIndex:
        """The calls that raise any rule's maximum: the history and the exceptions, worked or not."""
        return CallIndex([*self.instance.history, *sorted(self.exceptions)])

    @cached_property
    def unavoidable(self) -> CallIndex:
        """The calls that raise a hard rule's maximum: the excused and the frozen."""
        return CallIndex([*self.settled.calls, *sorted(self.exceptions.difference(self.settled.calls))])

    @cached_property
    def open_places(self) -> list[tuple[date, Shift]]:
        """Each date after the frozen past on which a shift may be worked, with its row."""
        instance, accepted = self.instance, self.waivers.about("coverage", None)
        places = [(day, shift) for shift in instance.shifts for day in sorted(shift.days)]
        for day, name in sorted({(each.first, each.shift or "") for each in accepted}):
            if (shift := instance.shift_on(day, name)) and day not in shift.days and day in instance.dates:
                places.append((day, shift))
        return [(day, shift) for day, shift in places if not instance.is_frozen(day)]

    def cover_bounds(self, day: date, name: str) -> tuple[int, int]:
        """The fewest and the most people on a shift on one date."""
        shift = self.instance.shift_on(day, name)
        least, most = (shift.needed, shift.places) if shift and day in shift.days else (0, 0)
        accepted = self.waivers.in_window("coverage", None, "", [day], name)
        return lowered(least, accepted), raised(most, accepted)

    def times_workable(self, call: Call) -> int:
        """The upper bound of a call's column: 1, or for moonlighters all the shift's places."""
        return self.cover_bounds(call.date, call.shift)[1] if call.resident == EOC else 1

    def is_settled(self, day: date) -> bool:
        """Whether the calls on `day` are fact."""
        return day < self.instance.start or self.instance.is_frozen(day)

    def is_reached_by_frozen(self, first: date, count: str) -> bool:
        """Whether a frozen call could affect this kind of count in a window that begins on `first`."""
        instance = self.instance
        return instance.is_frozen(max(first - timedelta(instance.lookback(count)), instance.start))

    def carried(self, row: Rule | Metric, person: str, *, from_mean: bool = False) -> int:
        """The tally that `person` carries into `row`. `from_mean` subtracts the mean, if they are listed."""
        if row.per.unit != "to date":
            return 0
        rows = [each for each in self.instance.carried if each.name == row.name]
        mean = (2 * sum(each.amount for each in rows) + len(rows)) // (2 * len(rows)) if rows else 0
        return sum(each.amount - mean * from_mean for each in rows if each.resident == person)

    def pattern(
        self,
        open_calls: CallIndex,
        person: str,
        shifts: Collection[str],
        works: Mapping[date, bool],
        bears: Bearing = covers,
        done: CallIndex | None = None,
    ) -> Pattern | None:
        """The Pattern in which `person` works one of `shifts` on each date, or does not, as `works` says.

        None if that is impossible. `done`, if given, replaces the settled calls.
        """
        worked, possible = (
            calls_by_date(self.instance, index, person, works, shifts, bears)
            for index in (done or self.settled, open_calls)
        )
        clauses = []
        for day, is_met in works.items():
            if possible[day] and not worked[day]:
                clauses.append(Clause(possible[day], is_met))
            elif bool(worked[day]) != is_met:
                return None
        return tuple(clauses)


def selected_days(row: Rule | Metric, team: Sequence[str], dates: Iterable[date]) -> list[date]:
    """Those of `dates` that `row` selects for any of `team`."""
    if not row.own_days:
        return [day for day in dates if day in row.days]
    return [day for day in dates if any(day in row.days_of(person) for person in team)]


def selected(index: CallIndex, row: Rule | Metric, team: Sequence[str], days: Sequence[date]) -> list[Call]:
    """The calls of `team` that `row` counts on `days`, which are what `selected_days` gave."""
    calls = index.select(team, days, row.shifts) if index.calls else []
    return [call for call in calls if call.date in row.days_of(call.resident)] if row.own_days else calls
