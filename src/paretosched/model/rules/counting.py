"""The rules table: count these calls in each period, and keep the count within bounds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from paretosched.instance import Instance, Rule, Waiver
from paretosched.model.calls import CallIndex
from paretosched.model.counters import RowCounter
from paretosched.model.facts import Facts, selected_days
from paretosched.model.periods import Window, is_over, windows
from paretosched.model.requirement import Requirement
from paretosched.model.rules.personal import PersonalBounds
from paretosched.model.waivers import lowered, raised


class Judged(NamedTuple):
    """A window in which a rule holds for `team`."""

    team: Sequence[str]
    person: str | None
    """The team's one member, if the rule is about each person apart."""
    window: Window
    days: list[date]
    """Those of the window that the rule selects."""
    ahead: list[date]
    """Those of `days` in the horizon."""


def counts_are_kept(facts: Facts, rule: Rule, open_calls: CallIndex) -> Iterator[Requirement]:
    """One requirement for each period, and for each person or for all of them together."""
    counter, personal = RowCounter(facts, rule, rule.count), PersonalBounds(facts, rule)
    unit = counter.unit
    for team, person, window, days, ahead in judged_windows(facts, rule):
        is_owed = rule.min is not None and minimum_applies(facts.instance, rule, person, window)
        low, high, brought = rule.min_of(person) if is_owed else None, rule.max, 0
        if person is not None and rule.personal_min:
            low = personal.bound(rule.personal_min, person, days, is_max=False)
        if person is not None and rule.personal_max:
            high = personal.bound(rule.personal_max, person, days, is_max=True)
        if person is not None:
            brought = facts.carried(rule, person, from_mean=personal.has_share) * unit
        accepted = waivers_in(facts, rule, person, window)
        used, calls, count = counter.count(team, days, facts.settled, open_calls)
        used, most, overrun = used + brought, None, 0
        if high is not None:
            excused = counter.of(team, days, facts.excused, past_duties=True) if facts.excused.calls else 0
            if not rule.metric and facts.is_reached_by_frozen(window.dates[0], rule.count):
                excused = max(excused, counter.of(team, days, facts.unavoidable))
            most = raised(max(int(high * unit), excused + brought), accepted)
            most, overrun = most - used, most - int(high * unit)
        # `used` can be below 0.
        least = 0 if low is None else max(0, lowered(int(low * unit), accepted) - used)
        yield Requirement(rule, person, ahead, calls, least, most, count, -(-overrun // unit))


def waivers_in(facts: Facts, rule: Rule, person: str | None, window: Window) -> Sequence[Waiver]:
    """The accepted breaches of a hard rule in one window."""
    return () if rule.metric else facts.waivers.in_window("rule", person, rule.name, window.dates)


def judged_windows(facts: Facts, rule: Rule) -> Iterator[Judged]:
    """The windows that hold one of the rule's days in the horizon; if it is hard, after the frozen past."""
    instance, people = facts.instance, sorted(rule.who)
    periods, personal = windows(instance, rule.per), PersonalBounds(facts, rule)
    found: list[tuple[Window, list[date], list[date]]] | None = None
    for team in [[person] for person in people] if rule.scope == "each" else [people]:
        if found is None or rule.own_days:
            found = []
            for window in periods:
                days = selected_days(rule, team, window.dates)
                ahead = [day for day in days if day >= instance.start]
                if ahead and (rule.metric or not is_over(instance, ahead)):
                    found.append((window, days, ahead))
        person = team[0] if rule.scope == "each" else None
        for window, days, ahead in found:
            if person is None or personal.applies(person, days):
                yield Judged(team, person, window, days, ahead)


def minimum_applies(instance: Instance, rule: Rule, person: str | None, window: Window) -> bool:
    """Whether a plain `min` holds: not where the window is cut short, or has a rotation without calls."""
    if rule.per.unit in ("year", "to date"):
        return True
    away = person is not None and any((person, day) in instance.no_call_rotation for day in window.dates)
    return not away and not window.is_cut_short
