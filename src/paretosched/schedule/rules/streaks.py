"""`in a row` and `off in a row`: bounds on the length of each streak of dates worked, or not worked."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from functools import partial

from paretosched.instance import STREAK_COUNTS, Instance, Rule
from paretosched.schedule.history import past_calls
from paretosched.schedule.rules.check import Calls, Changed, Check, Row, Violation
from paretosched.schedule.windows import Window, calls_between


def is_streak_rule(row: Row) -> bool:
    """Whether the row is a rule that bounds the length of streaks."""
    return isinstance(row, Rule) and row.count in STREAK_COUNTS


def checks(instance: Instance, rule: Rule) -> Iterator[Check]:
    """One check for each person."""
    for person in sorted(rule.who):
        past = [call for call in past_calls(instance).calls_of(person) if call.shift in rule.shifts]
        yield Check(partial(_streaks_within_bounds, instance, rule, person, past), {person}, rule.shifts)


def _streaks_within_bounds(
    instance: Instance, rule: Rule, person: str, past: Calls, calls: Calls, _: Changed
) -> Iterator[Violation]:
    # Dates are numbers here, for speed.
    first_known, start, end = (
        day.toordinal() for day in (instance.first_known, instance.start, instance.end)
    )
    known = [*past, *calls]
    worked = sorted({day.toordinal() for call in known for day in instance.covered_dates(call)})
    # A long call of the history, or a frozen one, makes the first dates after it fact as well.
    after_past = max([start, *(instance.last_covered(call).toordinal() + 1 for call in past)])
    frozen = {day for call in known if instance.is_frozen(call.date) for day in instance.covered_dates(call)}
    streaks = _streaks_on(worked) if rule.count == "in a row" else _streaks_off(worked, first_known, end)
    for first, last in streaks:
        length = last - first + 1
        if rule.max is not None and length > rule.max and last >= after_past:
            bound, deciding_day = max(int(rule.max), after_past - first), last
        elif rule.min and length < rule.min and first > first_known and start - 1 <= last < end:
            bound, deciding_day = int(rule.min), last + 1
        else:
            continue
        window = Window(date.fromordinal(first), date.fromordinal(last))
        decided = date.fromordinal(deciding_day)
        waived = not rule.metric and (instance.is_frozen(decided) or decided in frozen)
        in_streak = calls_between(known, window.first, window.last)
        yield Violation("rule", rule, person, window, length, bound, waived, calls=in_streak)


def _streaks_on(worked: list[int]) -> list[tuple[int, int]]:
    streaks: list[tuple[int, int]] = []
    for day in worked:
        if streaks and day <= streaks[-1][1] + 1:
            streaks[-1] = streaks[-1][0], day
        else:
            streaks.append((day, day))
    return streaks


def _streaks_off(worked: list[int], first_known: int, end: int) -> list[tuple[int, int]]:
    gaps = zip([first_known - 1, *worked], [*worked, end + 1], strict=True)
    return [(before + 1, after - 1) for before, after in gaps if after - before > 1]
