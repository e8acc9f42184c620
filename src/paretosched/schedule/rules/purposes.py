"""What a row of the rules table is for, as far as its form tells."""

from __future__ import annotations

import math
from collections.abc import Set
from datetime import date

from paretosched.instance import Instance, Rule


def monthly_cap(instance: Instance, person: str, month: Set[date]) -> float:
    """The most calls of all kinds that a plain hard rule allows `person` in the month with these dates."""
    open_shifts = {shift.name for shift in instance.shifts if person in shift.who}
    caps = [
        int(rule.max)
        for rule in instance.rules
        if rule.max and (rule.per.unit, rule.scope, rule.count) == ("month", "each", "calls")
        if not rule.metric and not rule.available
        if person in rule.who and rule.shifts >= open_shifts and rule.days_of(person) >= month
    ]
    return min(caps, default=math.inf)


def gives_rest(rule: Rule) -> bool:
    """Whether the rule keeps its people from working night after night, or makes it cost something."""
    per = rule.per
    if rule.max is None or rule.scope == "spread":
        return False
    if rule.count == "in a row":
        return True
    if rule.trigger:
        is_own = rule.trigger.who is None
        return is_own and (per.unit == "next hours" or (rule.count == "calls" and rule.max < per.length))
    if rule.count in ("hours", "duty hours"):
        return per.unit in ("days", "week")
    return rule.count in ("calls", "days") and per.unit == "days" and rule.max < per.length
