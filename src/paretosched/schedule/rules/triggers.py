"""If, then: for each call that is a trigger, count the calls around it and keep the count within bounds."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta

from paretosched.instance import Call, Instance, Rule, Shift, Trigger
from paretosched.schedule.amounts import (
    MINUTES_A_DAY,
    MINUTES_AN_HOUR,
    amount_of,
    in_small_units,
)
from paretosched.schedule.history import excused_calls
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.rules.counting import Bounds
from paretosched.schedule.rules.selection import Selection, possible_calls
from paretosched.schedule.windows import Window, calls_between

_DAY = timedelta(1)


def checks(instance: Instance, rule: Rule) -> Iterator[Check]:
    """One check for each person or, with `if_who`, one for the whole rule."""
    for each in counts_of(instance, rule):
        people, shifts = each.triggering | each.selection.people, each.trigger.shifts | rule.shifts
        yield Check(each.violations, people, shifts)


def counts_of(instance: Instance, rule: Rule) -> list[TriggeredCount]:
    """The rule as it applies to each person's own calls, or with `if_who` to them all."""
    trigger = rule.trigger
    assert trigger is not None
    if trigger.who is not None:
        return [TriggeredCount(instance, rule, trigger, trigger.who, rule.who)]
    alone = [frozenset([person]) for person in sorted(rule.who)]
    return [TriggeredCount(instance, rule, trigger, person, person) for person in alone]


class TriggeredCount:
    """A count of the calls of `counted`, made afresh for each trigger among the calls of `triggering`."""

    def __init__(
        self,
        instance: Instance,
        rule: Rule,
        trigger: Trigger,
        triggering: frozenset[str],
        counted: frozenset[str],
    ) -> None:
        self._instance, self.rule, self.trigger, self.triggering = instance, rule, trigger, triggering
        self.selection = Selection(instance, rule, counted)
        self.excused = self._on_trigger_shifts(excused_calls(instance).calls_of_all(triggering))
        """The calls of the history and the chief's exceptions that may be triggers."""
        self._past = [call for call in self.excused if call.date < instance.start]
        self._add_up = amount_of(instance, rule.count)
        self._rest = rule.per.length * MINUTES_AN_HOUR
        self._longest_rest = self._rest + max(shift.end_minute for shift in instance.shifts)
        self._known: dict[Call, tuple[Window, Bounds]] = {}

    def violations(self, calls: Calls, changed: Changed) -> Iterator[Violation]:
        """The violations in these calls. This is the `evaluate` of the count's Check."""
        rule, selection = self.rule, self.selection
        if changed and rule.per.unit != "earlier":
            calls = self._near(changed, calls, times=2)
        counted = [*selection.past, *selection.among(calls)]
        candidates = [*self._past, *self._on_trigger_shifts(calls)]
        in_doubt = self._near(changed, candidates) if changed and rule.per.unit != "earlier" else candidates
        for call in self._triggers(in_doubt, candidates):
            window, (least, most, _) = self.window_and_bounds(call)
            worked = self.counted_for(call, calls_between(counted, window.first, window.last))
            amount = self._add_up(worked)
            is_fact = not rule.metric and self._instance.is_frozen(call.date)
            if most is not None and amount > most:
                settled = self.counted_for(call, selection.settled(worked, window))
                waived = is_fact and (selection.is_closed(window) or amount <= self._add_up(settled))
                yield Violation("rule", rule, call.resident, window, amount, most, waived, None, worked, call)
            if least is not None and amount < least:
                waived = is_fact and selection.is_closed(window)
                yield Violation(
                    "rule", rule, call.resident, window, amount, least, waived, None, worked, call
                )

    def window_and_bounds(self, trigger: Call) -> tuple[Window, Bounds]:
        """Where the calls are counted for one trigger, and what is asked of their count."""
        if trigger not in self._known:
            window = self._window(trigger)
            self._known[trigger] = window, self._bounds(trigger, window)
        return self._known[trigger]

    def possible_triggers(self) -> Iterator[Call]:
        """The calls in the horizon that would be triggers, given the right calls around them."""
        return possible_calls(self._instance, self.triggering, self.trigger.shifts, self.trigger.days_of)

    def excused_triggers(self) -> Calls:
        """Those of `excused` that are triggers if nothing else is worked."""
        return self._triggers(self.excused, self.excused)

    def _on_trigger_shifts(self, calls: Calls) -> list[Call]:
        people, shifts = self.triggering, self.trigger.shifts
        return [call for call in calls if call.shift in shifts and call.resident in people]

    def _triggers(self, in_doubt: Calls, candidates: Calls) -> Calls:
        trigger = self.trigger
        found = [call for call in in_doubt if call.date in trigger.days_of(call.resident)]
        if not trigger.last and trigger.in_a_row == 1:
            return found
        worked = {(call.resident, call.date.toordinal()) for call in candidates}

        def is_trigger(person: str, day: int) -> bool:
            goes_on = trigger.last and (person, day + 1) in worked
            return not goes_on and all((person, day - back) in worked for back in range(1, trigger.in_a_row))

        return [call for call in found if is_trigger(call.resident, call.date.toordinal())]

    def _near(self, changed: Calls, calls: Calls, times: int = 1) -> list[Call]:
        """The triggers that a change may affect. The calls that affect those lie up to twice as far."""
        per = self.rule.per
        days = self._longest_rest // MINUTES_A_DAY if per.unit == "next hours" else per.length
        reach = timedelta(times * max(days, self.trigger.in_a_row))
        near: list[Call] = []
        done = date.min
        for day in sorted({call.date for call in changed}):
            near += calls_between(calls, max(day - reach, done), day + reach)
            done = day + reach + _DAY
        return near

    def _row(self, call: Call) -> Shift:
        row = self._instance.shift_on(call.date, call.shift)
        assert row is not None  # the rule selects its shift
        return row

    def _rest_ends(self, call: Call) -> int:
        """For `next N hours`: when the rest after the call ends, in minutes from its date's midnight."""
        return self._row(call).end_minute + self._rest

    def _window(self, trigger: Call) -> Window:
        day, (unit, length) = trigger.date, (self.rule.per.unit, self.rule.per.length)
        if unit == "same day":
            return Window.of_day(day)
        if unit == "earlier":
            return Window(self._instance.first_known, day - _DAY)
        if unit == "previous days":
            first = day - timedelta(length)
            return Window(first, day - _DAY, first < self._instance.first_known)
        if unit == "next hours":
            length = max(1, (self._rest_ends(trigger) - 1) // MINUTES_A_DAY)
        last = day + timedelta(length)
        return Window(day + _DAY, last, last > self._instance.end)

    def _bounds(self, trigger: Call, window: Window) -> Bounds:
        rule, start = self.rule, self._instance.start
        if trigger.date < start:
            is_judged = self.selection.has_day(max(window.first, start), window.last)
        else:
            is_judged = rule.per.unit in ("same day", "earlier") or self.selection.has_day(*window[:2])
        if not is_judged:
            return Bounds()
        least = None if rule.min is None or window.cut_short else in_small_units(rule.count, rule.min)
        if rule.max is None:
            return Bounds(least)
        most = in_small_units(rule.count, rule.max)
        if trigger in self.excused:
            excused = calls_between(self.selection.excused, window.first, window.last)
            if (amount := self._add_up(self.counted_for(trigger, excused))) > most:
                return Bounds(least, amount, most)
        return Bounds(least, most)

    def counted_for(self, trigger: Call, in_window: Calls) -> Calls:
        """The calls of its window that count for a trigger: never itself, and for hours by the clock."""
        if self.rule.per.unit == "next hours":
            rest_ends = self._rest_ends(trigger)
            return [
                call
                for call in in_window
                if (call.date - trigger.date).days * MINUTES_A_DAY + self._row(call).start_minute < rest_ends
            ]
        if self.rule.per.unit == "same day" and trigger in in_window:
            others = list(in_window)
            others.remove(trigger)  # one of them only: the pool may fill a shift twice
            return others
        return in_window
