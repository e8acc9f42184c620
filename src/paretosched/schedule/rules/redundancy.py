"""Finding redundant rules, which no schedule could break. Only those that counting proves are reported."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from paretosched.instance import EOC, TIME_OFF, Call, Instance, Rule
from paretosched.schedule.amounts import amount_of
from paretosched.schedule.rules import counting, streaks, triggers
from paretosched.schedule.rules.check import Calls
from paretosched.schedule.rules.counting import Bounds
from paretosched.schedule.rules.selection import Selection, possible_calls
from paretosched.schedule.windows import calls_between

Redundancy = Literal["no call", "no trigger", "no window", "too loose"]
_Case = tuple[Bounds, int, int]
"""The bounds on a count, with the lowest and the highest that it could be."""


def redundancy(instance: Instance, rule: Rule) -> Redundancy | None:
    """Why the rule selects nothing or can never bind, if that is so."""
    if rule.count in ("runs", "duty hours", "days off"):  # the fullest schedule is not their extreme
        return None
    selection = Selection(instance, rule, rule.who)
    counts_history = (rule.trigger or selection.lookback) and selection.past
    if not counts_history and not any(_possible(instance, rule, selection)):
        return "no call"
    if streaks.is_streak_rule(rule):
        return None if _may_break_streak(instance, rule) else "too loose"
    if rule.scope == "spread":
        return "too loose" if len(rule.who) < 2 else None
    if rule.trigger and not any(
        any(each.possible_triggers()) or each.excused for each in triggers.counts_of(instance, rule)
    ):
        return "no trigger"
    applies = False
    for (least, most, _), lowest, highest in (_triggered if rule.trigger else _windowed)(instance, rule):
        if (least is not None and lowest < least) or (most is not None and highest > most):
            return None
        applies |= (least, most) != (None, None)
    return "too loose" if applies else "no window"


def _windowed(instance: Instance, rule: Rule) -> Iterator[_Case]:
    for count in counting.counts_of(instance, rule):
        fullest = _fullest(instance, rule, count.selection)
        for window in count.windows:
            extremes = [
                count.amount(count.selection.within(calls, window), window)
                for calls in (count.selection.past, fullest)
            ]
            lowest, highest = reversed(extremes) if rule.count in TIME_OFF else extremes
            yield count.bounds(window), lowest, highest


def _triggered(instance: Instance, rule: Rule) -> Iterator[_Case]:
    add_up = amount_of(instance, rule.count)
    for count in triggers.counts_of(instance, rule):
        # Which of a date's shifts is counted may depend on when it starts, so every one is tried.
        selection = count.selection
        fullest = [*selection.past, *possible_calls(instance, selection.people, rule.shifts, rule.days_of)]
        for call in (*count.excused, *count.possible_triggers()):
            window, bounds = count.window_and_bounds(call)
            counted = count.counted_for(call, calls_between(fullest, window.first, window.last))
            yield bounds, 0, add_up(_that_fit(instance, counted, add_up, selection))


def _possible(instance: Instance, rule: Rule, selection: Selection) -> Iterable[Call]:
    if not selection.lookback:
        return possible_calls(instance, selection.people, rule.shifts, rule.days_of)
    return selection.among(
        possible_calls(instance, selection.people, rule.shifts, lambda _: selection.starting_days)
    )


def _fullest(instance: Instance, rule: Rule, selection: Selection) -> list[Call]:
    possible = list(_possible(instance, rule, selection))
    if selection.lookback or rule.count == "days":
        return [*selection.past, *possible]
    return [*selection.past, *_that_fit(instance, possible, amount_of(instance, rule.count), selection)]


def _that_fit(
    instance: Instance, calls: Calls, add_up: Callable[[Calls], int], selection: Selection
) -> list[Call]:
    """The calls that could all be worked: one resident's heaviest on each date, or one for each place."""
    past = [call for call in calls if call.date < instance.start]
    later = calls[len(past) :]
    one_a_date = not any(shift.alongside for shift in instance.shifts)
    if one_a_date and len(selection.people) == 1 and EOC not in selection.people:
        lightest_first = sorted(later, key=lambda call: add_up([call]))
        return past + sorted({call.date: call for call in lightest_first}.values())
    one_of_each = {(call.date, call.shift): call for call in later}
    rows = ((call, instance.shift_on(*place)) for place, call in one_of_each.items())
    return past + [call for call, row in rows if row for _ in range(row.places)]


def _may_break_streak(instance: Instance, rule: Rule) -> bool:
    if (rule.min or 0) > 1:
        return True
    dates = set(instance.dates)
    for check in streaks.checks(instance, rule):
        busiest = list(possible_calls(instance, check.people or (), rule.shifts, lambda _: dates))
        if any(check.evaluate(busiest if rule.count == "in a row" else [], None)):
            return True
    return False
