"""One worked example of a hard-to-read rule, from the user's own year."""

from __future__ import annotations

import re
from datetime import timedelta

from paretosched.instance import EOC, TIME_OFF, Call, Instance, Rule
from paretosched.schedule.amounts import has_share
from paretosched.schedule.rules import counting, triggers
from paretosched.schedule.rules.counting import WindowedCount
from paretosched.schedule.rules.selection import possible_calls
from paretosched.schedule.time_off import free_weekends, weeks_of
from paretosched.schedule.windows import Window
from paretosched.text import count_of, say_date, say_dates
from paretosched.wording.amounts import UNITS, say_amount, say_range
from paretosched.wording.people import someone

_WORKED_OUT_DAYS = re.compile(r"\b(eve of|days? (before|after|of|or more)|during|of (month|block))\b")


def rule_example(instance: Instance, rule: Rule) -> str:
    """Such as `R3 is available on 21 days of block 2 (...), so at most 7 calls.` Blank for a plain rule."""
    if rule.trigger:
        return _trigger(instance, rule)
    if rule.personal_min or rule.personal_max or rule.available:
        return _personal_bound(instance, rule)
    if rule.own_days or _WORKED_OUT_DAYS.search(rule.wording.days):
        return _days(instance, rule)
    whole = [window for window in counting.judged_windows(instance, rule) if not window.cut_short]
    if whole and rule.count == "free weekends":
        weekends = free_weekends(weeks_of(rule.days, instance.count_weeks_from), set(), whole[0])
        return f"{say_window(rule, whole[0])} holds {count_of(weekends, 'whole weekend')}."
    if whole and rule.per.unit == "weeks":
        return f"one such stretch is {say_window(rule, whole[0])}."
    return ""


def say_window(rule: Rule, window: Window) -> str:
    """Its dates, with its number if it is a block."""
    dates = say_dates(window.first, window.last)
    for number, block in enumerate(rule.per.blocks, 1):
        if block.start <= window.last <= block.end:
            return f"block {number} ({dates})"
    return dates


def _personal_bound(instance: Instance, rule: Rule) -> str:
    def rank(case: tuple[WindowedCount, Window]) -> tuple[bool, bool, float]:
        """Whoever is there least, short of not at all, shows best how the bound moves."""
        count, window = case
        presence = count.shares.available(count.person or "", window) * fte.get(count.person, 1)
        return not presence, window.cut_short, presence

    fte: dict[str | None, float] = {
        each.name: float(each.fte) for each in instance.residents if has_share(rule)
    }
    cases = [
        (count, window)
        for count in counting.counts_of(instance, rule)
        for window in count.windows
        if count.bounds(window)[:2] != (None, None)
    ]
    if not cases:
        return ""
    count, window = min(cases, key=rank)
    person, unit = count.person or "", UNITS[rule.count]
    days = count_of(count.shares.available(person, window), "such day" if rule.wording.days else "day")
    who = f"{person} (fte {fte[person]:g})" if fte.get(person, 1) != 1 else person
    said = f"{who} is available on {days} of {say_window(rule, window)}"
    if has_share(rule):
        share, work = float(count.shares.share(person, window)), float(count.shares.work(window))
        said += f", for a share of {round(share, 2):,g} of the {round(work, 2):,g} {unit}s"
    said += f", so {say_range(rule.count, *count.bounds(window)[:2])}"
    already = count.amount(count.selection.within(count.selection.past, window), window)
    if not already or rule.count in (*TIME_OFF, "duty hours"):
        return f"{said}."
    carried = (
        f" and what is carried{', less its mean,' * has_share(rule)} give" if count.carried else " gives"
    )
    return f"{said}. The history{carried} them {say_amount(rule.count, already)} to start with."


def _days(instance: Instance, rule: Rule) -> str:
    away = instance.no_call_rotation
    possible = possible_calls(instance, rule.who - {EOC}, rule.shifts, rule.days_of)
    person = next((call.resident for call in possible if (call.resident, call.date) not in away), None)
    if person is None:
        return ""
    dates = sorted(rule.days_of(person).intersection(instance.dates))
    stretch = [day for offset, day in enumerate(dates) if (day - dates[0]).days == offset]
    whose, later = f"for {person} " if rule.own_days else "", len(dates) - len(stretch)
    more = f", and {count_of(later, 'later date')}" if later else ""
    return f"{whose}that is {say_dates(stretch[0], stretch[-1])}{more}."


def _trigger(instance: Instance, rule: Rule) -> str:
    if rule.per.length < 2 and rule.per.unit != "next hours":
        return ""
    for count in triggers.counts_of(instance, rule):
        for call in count.possible_triggers():
            window, bounds = count.window_and_bounds(call)
            is_whole = not window.cut_short and instance.start <= window.first <= window.last
            may_end_run = (call.date - instance.start).days >= count.trigger.in_a_row - 1
            if is_whole and may_end_run and bounds[:2] != (None, None):
                return _say_trigger(instance, rule, call, window)
    return ""


def _say_trigger(instance: Instance, rule: Rule, call: Call, window: Window) -> str:
    said = f"{someone(call.resident, instance)}'s {call.shift} on {say_date(call.date)}"
    if rule.per.unit != "next hours":
        return f"for {said}, that is {say_dates(window.first, window.last)}."
    shift = instance.shift_on(call.date, call.shift)
    assert shift is not None
    _, ends = shift.times_on(call.date)
    rested = ends + timedelta(hours=rule.per.length)
    until = f"{rested:%H:%M} on {say_date(rested.date())}"
    return f"{said} ends on {ends:%a at %H:%M}, so that is any start before {until}."
