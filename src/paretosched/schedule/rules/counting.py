"""The plain rows of the rules table: count some calls in each window, and keep the count within bounds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Literal, NamedTuple

from paretosched.instance import TIME_OFF, Bound, Instance, PersonalBound, Rule
from paretosched.schedule.amounts import carried_amounts, in_small_units
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.rules.selection import Selection
from paretosched.schedule.shares import Shares
from paretosched.schedule.windows import Window, Windows, windows

Excuse = Literal["cut short", "no-call rotation"]
"""Why a rule's minimum does not hold in a window."""


class Bounds(NamedTuple):
    """What a rule asks of one count, in the units that are counted. None where it asks nothing."""

    least: int | None = None
    most: int | None = None
    raised_from: int | None = None
    """The maximum as written, where the history, `carried` and the chief's exceptions are over it."""


def checks(instance: Instance, rule: Rule) -> Iterator[Check]:
    """One check for each person, or one in all if the rule counts its people together."""
    for each in counts_of(instance, rule):
        yield Check(
            each.violations, each.selection.people, each.selection.shifts, each.selection.starting_days
        )


def counts_of(instance: Instance, rule: Rule) -> list[WindowedCount]:
    """The rule as it applies to each of its people, or to them all together."""
    people: Iterable[str | None] = sorted(rule.who) if rule.scope == "each" else [None]
    shares, judged = Shares(instance, rule), judged_windows(instance, rule)
    return [WindowedCount(instance, rule, person, shares, judged) for person in people]


def judged_windows(instance: Instance, rule: Rule, person: str | None = None) -> Windows:
    """The windows that hold, inside the horizon, one of the rule's days for `person`, or else for anyone."""
    days = rule.days if person is None else rule.days_of(person)
    return windows(instance, rule.per).with_any_of(days.intersection(instance.dates))


class WindowedCount:
    """One count that a rule bounds in each window: a person's, or with `person` None, its whole team's."""

    def __init__(
        self, instance: Instance, rule: Rule, person: str | None, shares: Shares, anyones_windows: Windows
    ) -> None:
        self._instance, self.rule, self.person, self.shares = instance, rule, person, shares
        self.selection = Selection(instance, rule, rule.who if person is None else {person})
        self.windows = judged_windows(instance, rule, person) if rule.own_days else anyones_windows
        self.carried = in_small_units(rule.count, carried_amounts(instance, rule).get(person or "", 0))
        self._away = [row for row in instance.no_call_rotations if row.resident == person]
        self._bounds: dict[Window, Bounds] = {}

    def amount(self, calls: Calls, window: Window) -> int:
        """The count in a window, given the calls that bear on it."""
        return self.carried + self.selection.amount(calls, window)

    def bounds(self, window: Window) -> Bounds:
        """The bounds in one of `windows`, after personal bounds, excuses and excused calls are applied."""
        if window not in self._bounds:
            self._bounds[window] = self._work_out_bounds(window)
        return self._bounds[window]

    def excuses(self, window: Window) -> Iterator[Excuse]:
        """The reasons, if any, for which a plain minimum is waived in the window."""
        if self.rule.per.unit in ("year", "to date"):
            return
        if window.cut_short:
            yield "cut short"
        if any(row.start <= window.last and window.first <= row.end for row in self._away):
            yield "no-call rotation"

    def violations(self, calls: Calls, changed: Changed) -> Iterator[Violation]:
        """The violations in these calls. This is the `evaluate` of the count's Check."""
        rule, selection = self.rule, self.selection
        known = selection.with_past(calls)
        for window in self._windows_in_doubt(known, changed):
            worked = selection.within(known, window)
            amount = self.amount(worked, window)
            least, most, _ = self._bounds.get(window) or self.bounds(window)
            if most is not None and amount > most:
                waived = not rule.metric and (selection.is_closed(window) or self._is_settled(worked, window))
                yield Violation("rule", rule, self.person, window, amount, most, waived, calls=worked)
            if least is not None and amount < least:
                waived = not rule.metric and (selection.is_closed(window) or self._is_spoilt(worked, window))
                yield Violation("rule", rule, self.person, window, amount, least, waived, calls=worked)

    def _is_settled(self, worked: Calls, window: Window) -> bool:
        """Whether the count would be as high without the calls that a revision may still move."""
        return self.selection.is_reached_by_frozen(window) and (
            self.amount(worked, window) <= self.amount(self.selection.settled(worked, window), window)
        )

    def _is_spoilt(self, worked: Calls, window: Window) -> bool:
        """Whether the time off would be as short without the calls that a revision may still move."""
        instance = self._instance
        if not (self.rule.count in TIME_OFF and self.selection.is_reached_by_frozen(window)):
            return False
        frozen = [call for call in worked if instance.is_frozen(call.date)]
        return self.amount(worked, window) >= self.amount(frozen, window)

    def _windows_in_doubt(self, known: Calls, changed: Changed) -> Iterable[Window]:
        rule = self.rule
        if changed:
            return self.windows.reached_by(changed, self.selection.lookback)
        if rule.min or rule.personal_min or self.carried or self.selection.lookback:
            return self.windows
        adds_one_at_most = rule.count in ("calls", "weekends", "days")
        return self.windows.with_more_than(int(rule.max or 0) if adds_one_at_most else 0, known)

    def _work_out_bounds(self, window: Window) -> Bounds:
        rule, needed = self.rule, self.rule.available
        if needed and not needed.least <= self.shares.available(self.person or "", window) <= needed.most:
            return Bounds()
        plain_min = None if rule.min is None or any(self.excuses(window)) else rule.min_of(self.person)
        least = self._as_counted(plain_min, rule.personal_min, window, is_max=False)
        most = self._as_counted(rule.max, rule.personal_max, window, is_max=True)
        if most is None:
            return Bounds(least)
        selection, eve = self.selection, self._instance.start - timedelta(1)
        excused = self.carried + selection.amount(selection.within(selection.excused, window), window, eve)
        return Bounds(least, excused, most) if excused > most else Bounds(least, most)

    def _as_counted(
        self, plain: Bound | None, personal: PersonalBound | None, window: Window, *, is_max: bool
    ) -> int | None:
        whole = self.shares.value(personal, self.person or "", window, is_max=is_max) if personal else plain
        return None if whole is None else in_small_units(self.rule.count, whole)
