"""Where a rule's bounds do not hold as written, which its sentence is too short to say."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import Instance, Rule
from paretosched.schedule.history import excused_calls, is_newcomer
from paretosched.schedule.rules import counting, triggers
from paretosched.schedule.rules.counting import Bounds, Excuse
from paretosched.schedule.rules.streaks import is_streak_rule
from paretosched.schedule.windows import Window
from paretosched.text import count_of
from paretosched.wording.amounts import say_amount
from paretosched.wording.examples import say_window
from paretosched.wording.people import counted_name
from paretosched.wording.programme import short_list

_EXCUSES: dict[Excuse, str] = {
    "cut short": "lies partly outside the dates",
    "no-call rotation": "holds a no-call rotation day",
}
_EDGES = {"next days": "past the last date", "previous days": "before the first date known"}


def bound_adjustments(instance: Instance) -> Iterator[str]:
    """Each minimum that is waived, each maximum that is raised, and who is a newcomer."""
    for rule in instance.rules:
        if rule.scope != "spread":
            yield from _waived(instance, rule)
            yield from _raised(instance, rule)
    looks_back = any(row.per.unit == "to date" for rows in (instance.rules, instance.metrics) for row in rows)
    if looks_back and (new := [name for name in instance.resident_names if is_newcomer(instance, name)]):
        are = "is a newcomer" if len(new) == 1 else "are newcomers"
        yield f"{short_list(new)} {are}, with no call in the history, so their days count from the start."


def _waived(instance: Instance, rule: Rule) -> Iterator[str]:
    if not rule.min:
        return
    opening = f'"{rule.name}" sets no minimum'
    if is_streak_rule(rule):
        yield f"{opening} for a run that touches the first date known, or the last."
    elif rule.trigger:
        counts = triggers.counts_of(instance, rule) if rule.per.unit in _EDGES else []
        if any(
            each.window_and_bounds(call)[0].cut_short for each in counts for call in each.possible_triggers()
        ):
            yield f"{opening} where its days reach {_EDGES[rule.per.unit]}."
    else:
        period = "stretch" if rule.per.unit in ("days", "weeks") else rule.per.unit
        cases = ((each, window) for each in counting.counts_of(instance, rule) for window in each.windows)
        for excuse in sorted({excuse for each, window in cases for excuse in each.excuses(window)}):
            has_others = excuse == "no-call rotation" and any(
                row.stands_for for row in instance.no_call_rotations
            )
            others = ", or a day before someone joins or after they leave" * has_others
            yield f"{opening} for a {period} that {_EXCUSES[excuse]}{others}."


def _raised(instance: Instance, rule: Rule) -> Iterator[str]:
    if not excused_calls(instance).calls and not instance.carried:
        return
    raised = [case for case in _excused_cases(instance, rule) if case[2].raised_from is not None]
    if not raised:
        return
    person, window, (_, most, written) = raised[0]
    whose = f" for {counted_name(person, instance)}" if person else ""
    causes = {
        "the history": (instance.history and window.first < instance.start)
        or (rule.trigger and instance.history),
        "what is carried": any(row.name == rule.name for row in instance.carried),
        "calls with override all": any(row.override == "all" for row in instance.preassigned),
    }
    more = f", and likewise in {count_of(len(raised) - 1, 'other case')}" if raised[1:] else ""
    yield (
        f'"{rule.name}" has its max raised from {say_amount(rule.count, written or 0)} to '
        f"{say_amount(rule.count, most or 0)}{whose} in {say_window(rule, window)}{more}, "
        f"to allow for {' and '.join(cause for cause, holds in causes.items() if holds)}."
    )


def _excused_cases(instance: Instance, rule: Rule) -> Iterator[tuple[str | None, Window, Bounds]]:
    if rule.trigger:
        for triggered in triggers.counts_of(instance, rule):
            for call in triggered.excused_triggers():
                yield call.resident, *triggered.window_and_bounds(call)
    elif not is_streak_rule(rule):
        for count in counting.counts_of(instance, rule):
            touched = count.windows.reached_by(count.selection.excused, count.selection.lookback)
            for window in count.windows if count.carried or rule.count == "duty hours" else touched:
                yield count.person, window, count.bounds(window)
