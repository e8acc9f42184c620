"""The hard rules that a schedule breaks, or that a change to it would."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from paretosched.instance import Call, Instance
from paretosched.schedule.rules import all_checks
from paretosched.schedule.rules.check import Calls, Check, Violation
from paretosched.schedule.rules.streaks import is_streak_rule
from paretosched.schedule.schedule import Schedule

_PLACE = attrgetter("person", "shift", "window", "trigger")
_Step = tuple[Call, bool]
"""A call, and whether a change puts it in or takes it out."""


def find_violations(instance: Instance, schedule: Schedule) -> list[Violation]:
    """Every violation, waived ones included."""
    return list(_violations(instance, schedule))


def first_violation(instance: Instance, schedule: Schedule) -> Violation | None:
    """The first violation that is not waived, if there is one."""
    return next((each for each in _violations(instance, schedule) if not each.waived), None)


def is_valid(instance: Instance, schedule: Schedule) -> bool:
    """Whether the schedule keeps every rule, apart from what is waived."""
    return first_violation(instance, schedule) is None


def _violations(instance: Instance, schedule: Schedule) -> Iterator[Violation]:
    for check in all_checks(instance):
        yield from check.evaluate(check.calls_in(schedule), None)


class RuleChanges(NamedTuple):
    """What a change to a schedule does to its violations, leaving waived ones aside."""

    worsened: list[Violation]
    """Those that it would cause or add to, as they would then be."""
    cleared: int
    """How many fewer there would be."""


Revisited = tuple[list[Violation], list[Violation]]
"""The violations of one check that a change may bear on, as they are and as they would be."""


class ChangeChecker:
    """Judges small changes to one schedule, by running only the checks that depend on the changed calls.

    The checks are the hard rules, unless others are given.
    """

    def __init__(self, instance: Instance, schedule: Schedule, checks: Iterable[Check] | None = None) -> None:
        by_person: dict[str | None, list[_CheckedCalls]] = defaultdict(list)
        for order, check in enumerate(all_checks(instance) if checks is None else checks):
            checked = _CheckedCalls(order, check, schedule)
            for person in [None] if check.people is None else check.people:
                by_person[person].append(checked)
        # The trades of one call ask the same about its holder again and again.
        self._judge = lru_cache(maxsize=4096)(_CheckedCalls.judge)
        self._revisit = lru_cache(maxsize=4096)(_CheckedCalls.revisit)
        self._covering = lru_cache(maxsize=4096)(
            lambda call: [
                each for each in by_person[None] + by_person[call.resident] if each.check.covers(call)
            ]
        )

    def judge(self, removed: Calls, added: Calls) -> RuleChanges:
        """The effect of replacing `removed`, which must be calls of the schedule, with `added`."""
        worsened, cleared = [], 0
        for checked, steps in self._touched(removed, added):
            worse, fewer = self._judge(checked, *steps)
            worsened += worse
            cleared += fewer
        return RuleChanges(worsened, cleared)

    def revisit(self, removed: Calls, added: Calls) -> list[Revisited]:
        """For each check that the change touches, its unwaived violations before and after."""
        return [self._revisit(checked, *steps) for checked, steps in self._touched(removed, added)]

    def _touched(self, removed: Calls, added: Calls) -> list[tuple[_CheckedCalls, list[_Step]]]:
        steps: dict[_CheckedCalls, list[_Step]] = defaultdict(list)
        for calls, is_added in ((removed, False), (added, True)):
            for call in calls:
                for checked in self._covering(call):
                    steps[checked].append((call, is_added))
        return [(checked, steps[checked]) for checked in sorted(steps, key=attrgetter("order"))]


class _CheckedCalls:
    """One check, with the calls that it has in a schedule."""

    def __init__(self, order: int, check: Check, schedule: Schedule) -> None:
        self.order, self.check, self._calls = order, check, check.calls_in(schedule)
        self._fails = any(check.evaluate(self._calls, None))
        self._alike: dict[Hashable, list[Call]] = defaultdict(list)
        if check.apart_by:
            for call in self._calls:
                self._alike[check.apart_by(call)].append(call)

    def judge(self, *steps: _Step) -> tuple[list[Violation], int]:
        before, after = self.revisit(*steps)
        return _worse(after, before) if before and after else after, len(before) - len(after)

    def revisit(self, *steps: _Step) -> Revisited:
        evaluate, apart_by, changed = (
            self.check.evaluate,
            self.check.apart_by,
            sorted([call for call, _ in steps]),
        )
        if apart_by:
            calls = sorted(chain(*[self._alike[key] for key in set(map(apart_by, changed))]))
        else:
            calls = list(self._calls)
        before = [each for each in evaluate(calls, changed) if not each.waived] if self._fails else []
        for call, is_added in steps:
            if is_added:
                insort(calls, call)
            else:
                del calls[bisect_left(calls, call)]
        return before, [each for each in evaluate(calls, changed) if not each.waived]


def _worse(after: list[Violation], before: list[Violation]) -> list[Violation]:
    """The violations that are new or larger. They are matched by person, shift, window and trigger."""
    if is_streak_rule(after[0].row):
        return [each for each in after if not any(_is_no_worse_streak(each, old) for old in before)]
    growth: Counter[object] = Counter()
    for violations, sign in ((after, 1), (before, -1)):
        for each in violations:
            growth[_PLACE(each)] += sign * each.excess
    return [each for each in after if growth[_PLACE(each)] > 0]


def _is_no_worse_streak(new: Violation, old: Violation) -> bool:
    """Whether `new` is the streak `old`, perhaps with other dates, and is no further out of bounds."""
    overlap = new.window.first <= old.window.last and old.window.first <= new.window.last
    return overlap and (new.amount > new.bound) == (old.amount > old.bound) and new.excess <= old.excess
