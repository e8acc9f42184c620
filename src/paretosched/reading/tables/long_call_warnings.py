"""Warnings for calls that take time, where a row may not do what it seems to."""

from __future__ import annotations

from datetime import date, timedelta

from paretosched.errors import InputProblem
from paretosched.instance import EOC, Instance, Rule, Shift, Source
from paretosched.reading.findings import Findings
from paretosched.text import count_of, say_date

_DAY, _NOON = 24 * 60, 12 * 60


def warn_of_long_calls(instance: Instance, findings: Findings) -> None:
    """Warn where a rule goes by a call's own date, and the call runs on past it."""

    def warn(source: Source, column: str, message: str, remedy: str) -> None:
        findings.warn(InputProblem(message, remedy, source.file, source.row or None, column))

    for shift in instance.shifts:
        if shift.span_minutes <= _DAY and shift.end_minute > _DAY + _NOON:
            warn(
                shift.source,
                "ends",
                f"{shift.name} runs until {shift.ends:%H:%M} the next day, but covers only its own date, as "
                "every call of 24 hours or less does.",
                "To keep it from running into time off, set protect_night_before to yes.",
            )
    long_calls = [shift for shift in instance.shifts if shift.later_dates and shift.days]
    for rule in instance.rules:
        if found := next(filter(None, (_runs_into(instance, shift, rule) for shift in long_calls)), None):
            warn(
                rule.source,
                "count",
                f'"{rule.name}" goes by the date on which a call starts, so it lets {found[0]} run into '
                f"{say_date(found[1])}.",
                "To keep these days wholly free, write days under count.",
            )
        triggers = rule.trigger.shifts if rule.trigger and rule.per.unit == "next days" else ()
        if inside := next((shift for shift in long_calls if shift.name in triggers), None):
            warn(
                rule.source,
                "per",
                f'"{rule.name}" counts from the date on which a call starts, and {inside.name} itself covers '
                f"the next {count_of(inside.later_dates, 'date')}.",
                "For rest after the call has ended, write it like next 24 hours.",
            )
    counted = {*(rule.count for rule in instance.rules), *(metric.measure for metric in instance.metrics)}
    if "duty hours" in counted and not instance.duties:
        findings.assume("There are no duties, so duty hours are the hours of calls alone.")


def _runs_into(instance: Instance, shift: Shift, rule: Rule) -> tuple[str, date] | None:
    """The shift's name and a date, if a rule that bars calls on that date lets the shift cover it."""
    by_own_date = rule.count in ("calls", "points", "hours") and not rule.trigger and rule.scope != "spread"
    if rule.max != 0 or not by_own_date or shift.name not in rule.shifts:
        return None
    takers = shift.who | {EOC} if shift.eoc_days else shift.who
    for days in dict.fromkeys(rule.days_of(person) for person in sorted(rule.who & takers)):
        for first in sorted(shift.days - days):
            for later in instance.within_horizon(first, first + timedelta(shift.later_dates)):
                if later in days:
                    return shift.name, later
    return None
