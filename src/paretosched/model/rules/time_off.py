"""`free weekends`, `longest off` and `days off`: counts that a call can only lower."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from paretosched.instance import Call, Instance, Rule, date_range, stretches_of
from paretosched.model.calls import CallIndex
from paretosched.model.covering import calls_by_date, covers, flattened, in_progress_on
from paretosched.model.facts import Facts
from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm, add_to, plus
from paretosched.model.periods import week_of
from paretosched.model.requirement import LinearCount, Requirement
from paretosched.model.rules.counting import judged_windows, minimum_applies, waivers_in
from paretosched.model.waivers import lowered

_Break = list[Call]
"""The open calls on some dates. The dates are free if none of these is worked."""


def time_off_is_given(facts: Facts, rule: Rule, open_calls: CallIndex) -> Iterator[Requirement]:
    """One requirement for each person and period."""
    instance = facts.instance
    for team, person, window, days, ahead in judged_windows(facts, rule):
        owed = lowered(int(rule.min_of(person) or 0), waivers_in(facts, rule, person, window))
        least = owed - facts.carried(rule, team[0])
        if least <= 0 or not minimum_applies(instance, rule, person, window):
            continue
        bears = in_progress_on if rule.count == "days off" else covers
        worked, possible = (
            calls_by_date(instance, index, team[0], days, rule.shifts, bears)
            for index in (facts.settled, open_calls)
        )
        duties = instance.duty_minutes.get(team[0], {}) if rule.count == "days off" else {}
        free = {day for day in days if not worked[day] and day not in duties}
        weekends = _weekends(instance, rule.days_of(team[0])) if rule.count == "free weekends" else ()
        whole = [weekend for weekend in weekends if free.issuperset(weekend)]
        whole += [[day] for day in sorted(free) if rule.count == "days off"]
        is_longest = rule.count == "longest off"
        if not rule.metric and facts.is_reached_by_frozen(window.dates[0], rule.count):
            longest = max(((last - first).days + 1 for first, last in stretches_of(free)), default=0)
            if not (least := min(least, longest if is_longest else len(whole))):
                continue
        if not is_longest:
            choices = [([dates], 1) for dates in whole]
        elif rule.metric:  # the longest break is the number of lengths of which there is one
            choices = [(_streaks(free, length), 1) for length in range(1, min(least, len(free)) + 1)]
        else:
            choices = [(_streaks(free, least), least)]
        count = _Breaks(
            [([flattened(possible, each) for each in ways], worth) for ways, worth in choices],
            is_exact=not is_longest,
        )
        yield Requirement(rule, person, ahead, flattened(possible), least, None, count)


def _weekends(instance: Instance, days: Iterable[date]) -> Iterable[Sequence[date]]:
    weeks = defaultdict(list)
    for day in sorted(days):
        weeks[week_of(instance, day)].append(day)
    return weeks.values()


def _streaks(days: Iterable[date], length: int) -> list[Sequence[date]]:
    whole = [date_range(first, last) for first, last in stretches_of(days)]
    return [streak[first : first + length] for streak in whole for first in range(len(streak) - length + 1)]


class _Breaks(LinearCount):
    """Counts time off: a choice adds its worth if one of its breaks is free. It supports only a minimum."""

    def __init__(self, choices: Sequence[tuple[Sequence[_Break], int]], *, is_exact: bool) -> None:
        self._choices = [(breaks, worth) for breaks, worth in choices if breaks]
        self.in_the_rows_unit = is_exact

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        return sum(worth for _, worth in self._choices)

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        count: LinearExpr = {}
        for breaks, worth in self._choices:
            add_to(count, plus({CONSTANT: 1}, _none_free(form, breaks), -1), worth)
        return count


def _none_free(form: LinearForm, breaks: Sequence[_Break]) -> LinearExpr:
    """An expression from 0 to 1 that must be 1 if each of `breaks` has a call."""
    columns = dict.fromkeys(tuple(form.columns_for(each)) for each in breaks)
    if () in columns:
        return {}
    worked: LinearExpr = {}
    for each in columns:
        add_to(worked, form.any_of(each))
    if len(columns) == 1:
        return worked
    flag = {form.new_column(1): 1}
    form.add_row(plus(worked, flag, -1), most=len(columns) - 1)
    return flag
