"""Scope `spread`: in each window, the highest count among some people less the lowest."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import Call, Instance, Rule
from paretosched.schedule.amounts import carried_amounts, in_small_units
from paretosched.schedule.counter import CallCounter
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.rules.counting import judged_windows
from paretosched.schedule.rules.selection import Selection
from paretosched.schedule.windows import Window


def checks(instance: Instance, rule: Rule) -> Iterator[Check]:
    """One check for the whole rule."""
    selection, judged = Selection(instance, rule, rule.who), judged_windows(instance, rule)
    most = in_small_units(rule.count, rule.max or 0)

    def gap_within_bound(calls: Calls, changed: Changed) -> Iterator[Violation]:
        known = selection.with_past(calls)
        for window in judged.reached_by(changed, selection.lookback) if changed else judged:
            worked = selection.within(known, window)
            amounts = amounts_by_person(instance, rule, worked, window).values()
            if (gap := max(amounts) - min(amounts)) > most:
                waived = not rule.metric and selection.is_closed(window)
                yield Violation("rule", rule, None, window, gap, most, waived, calls=worked)

    if rule.who and rule.max is not None:
        yield Check(gap_within_bound, rule.who, rule.shifts, selection.starting_days)


def amounts_by_person(instance: Instance, rule: Rule, worked: Calls, window: Window) -> dict[str, int]:
    """The count of each of the rule's people, given the calls that bear on a window."""
    own: dict[str, list[Call]] = {person: [] for person in sorted(rule.who)}
    for call in worked:
        own[call.resident].append(call)
    counter, carried = CallCounter(instance, rule, rule.count, rule.who), carried_amounts(instance, rule)
    return {
        person: in_small_units(rule.count, carried.get(person, 0)) + counter.amount(calls, window)
        for person, calls in own.items()
    }
