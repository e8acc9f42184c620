"""The count of a rule or metric in one window: a settled part, plus a part that depends on open calls."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from paretosched.instance import EOC, Call, Metric, Rule
from paretosched.model.calls import CallIndex
from paretosched.model.covering import calls_by_date, flattened, relieves_on
from paretosched.model.facts import Facts, selected, selected_days
from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm, Pattern, add_to
from paretosched.model.periods import week_of
from paretosched.model.requirement import CALLS, LinearCount, Tally
from paretosched.model.tallies import HOUR, tally_of

_NO_CALLS = CallIndex(())


class Counted(NamedTuple):
    """The count is `used`, plus `added` over the open `calls`."""

    used: int
    calls: list[Call]
    added: LinearCount


class RowCounter:
    """Counts for a rule without `if`, or for a metric. `days` are always what `selected_days` gave."""

    def __init__(self, facts: Facts, row: Rule | Metric, name: str) -> None:
        """`name` is the row's `count` or `measure`."""
        self._facts, self._row, self._name = facts, row, name
        is_tally = name in ("calls", "points", "hours") or (
            name == "weekends" and not facts.instance.longest_reach
        )
        self._tally = tally_of(facts, name if is_tally else "hours")
        self._is_tally = is_tally
        self.unit = HOUR if name in ("hours", "duty hours") else 1

    def count(
        self, team: Sequence[str], days: Sequence[date], done: CallIndex, open_calls: CallIndex
    ) -> Counted:
        """The count over `days`, given that the calls in `done` are worked."""
        if self._is_tally:
            worked = selected(done, self._row, team, days) if done.calls else []
            used, calls = self._tally.after(worked, selected(open_calls, self._row, team, days))
            return Counted(used, calls, self._tally)
        if self._name == "duty hours":
            return self._duty_hours(team[0], days, done, open_calls, date.max)
        if self._name == "runs":
            return self._streaks(team[0], days, done, open_calls)
        own = {person: selected_days(self._row, [person], days) for person in team}
        return dates_covered(
            self._facts, own, self._row.shifts, done, open_calls, by_week=self._name == "weekends"
        )

    def of(
        self, team: Sequence[str], days: Sequence[date], done: CallIndex, *, past_duties: bool = False
    ) -> int:
        """The count if only `done` were worked. With `past_duties`, only duties in the history count."""
        if past_duties and self._name == "duty hours":
            return self._duty_hours(team[0], days, done, _NO_CALLS, self._facts.instance.start).used
        return self.count(team, days, done, _NO_CALLS).used

    def _duty_hours(
        self, person: str, days: Sequence[date], done: CallIndex, open_calls: CallIndex, duties_before: date
    ) -> Counted:
        instance = self._facts.instance
        used, calls = self._tally.after(
            *(selected(each, self._row, [person], days) for each in (done, open_calls))
        )
        minutes = instance.duty_minutes.get(person, {})
        owed = [day for day in days if minutes.get(day) and day < duties_before]
        relieved, relievers = (
            calls_by_date(instance, index, person, owed, None, relieves_on) for index in (done, open_calls)
        )
        used += sum(minutes[day] for day in owed if not relieved[day] and not relievers[day])
        at_stake = {day: relievers[day] for day in owed if relievers[day] and not relieved[day]}
        count = _DutyHours(self._tally, calls, [(each, minutes[day]) for day, each in at_stake.items()])
        return Counted(used, list(dict.fromkeys([*calls, *flattened(at_stake)])), count)

    def _streaks(self, person: str, days: Sequence[date], done: CallIndex, open_calls: CallIndex) -> Counted:
        wishes = ({day - timedelta(1): False, day: True} for day in days)
        found = (
            self._facts.pattern(open_calls, person, self._row.shifts, each, done=done) for each in wishes
        )
        starts = [pattern for pattern in found if pattern is not None]
        calls = dict.fromkeys(call for pattern in starts for clause in pattern for call in clause.calls)
        return Counted(starts.count(()), list(calls), _Starts([pattern for pattern in starts if pattern]))


def dates_covered(
    facts: Facts,
    days_of: Mapping[str, Sequence[date]],
    shifts: frozenset[str],
    done: CallIndex,
    open_calls: CallIndex,
    *,
    by_week: bool = False,
) -> Counted:
    """Count the days that the people's calls cover or, with `by_week`, the weeks in which they cover any."""
    instance, taken, ways = facts.instance, set[Hashable](), defaultdict[Hashable, dict[Call, None]](dict)
    for person, days in days_of.items():
        worked, possible = (
            calls_by_date(instance, index, person, days, shifts) for index in (done, open_calls)
        )
        for day in days:
            unit = week_of(instance, day) if by_week else (person, day)
            ways[unit].update(dict.fromkeys(possible[day]))
            if worked[day]:
                taken.add(unit)
    units = [list(calls) for unit, calls in ways.items() if calls and unit not in taken]
    calls = list(dict.fromkeys(call for each in units for call in each))
    is_one_each = len(calls) == sum(map(len, units)) and all(
        each[0].resident != EOC and len(set(map(facts.clashes.group, each))) == 1 for each in units
    )
    return Counted(len(taken), calls, CALLS if is_one_each else _UnitsWorked(units))


class _UnitsWorked(LinearCount):
    """Counts the dates or weeks that have a call. Each unit is given as the calls that fall in it."""

    never_falls = zero_only_when_idle = in_the_rows_unit = True

    def __init__(self, units: Sequence[Sequence[Call]]) -> None:
        self._units = units
        self._units_of = Counter(call for calls in units for call in calls)
        self.at_most_the_calls = max(self._units_of.values()) == 1

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        possible = set(calls)
        heaviest = sorted((self._units_of[call] for call in possible), reverse=True)[:capacity]
        return min(sum(heaviest), sum(not possible.isdisjoint(each) for each in self._units))

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        count: LinearExpr = {}
        for calls in self._units:
            add_to(count, (form.indicator if has_min else form.any_of)(form.columns_for(calls)))
        return count


class _DutyHours(LinearCount):
    """Counts the minutes of some calls, plus those of each duty that no worked call relieves."""

    in_the_rows_unit, unit = True, HOUR

    def __init__(
        self, hours: Tally, calls: Sequence[Call], duties: Sequence[tuple[Sequence[Call], int]]
    ) -> None:
        self._hours, self._calls, self._duties = hours, dict.fromkeys(calls), duties

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        counted = (call for call in calls if call in self._calls)
        return self._hours.most(counted, capacity) + sum(minutes for _, minutes in self._duties)

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        count = self._hours.linear(form, form.columns_for(self._calls), has_min=has_min, has_max=has_max)
        for relievers, minutes in self._duties:
            add_to(count, {CONSTANT: minutes})
            add_to(count, form.indicator(form.columns_for(relievers)), -minutes)
        return count


class _Starts(LinearCount):
    """Counts the streaks that begin. Each pattern says that a date is worked, and the one before is not."""

    in_the_rows_unit = True

    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self._patterns = patterns

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        needing_no_call = sum(not any(clause.is_met for clause in each) for each in self._patterns)
        return min(len(self._patterns), capacity + needing_no_call)

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        count: LinearExpr = {}
        for pattern in self._patterns:
            add_to(count, form.all_of(pattern))
        return count
