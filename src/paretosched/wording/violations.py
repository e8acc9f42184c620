"""Violations in words."""

from __future__ import annotations

from typing import NamedTuple

from paretosched import terms
from paretosched.instance import EOC, Instance, Pool, Request, Rotation, Rule, Shift, Source
from paretosched.schedule.rules.check import Kind, Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.text import count_of, listed, say_date, say_dates
from paretosched.wording.broken_rules import broken_rule_sentence
from paretosched.wording.people import someone
from paretosched.wording.requests import denial_sentence, reveals_requests

# Quotas, wishes and the rows of the rules table have a function each instead.
_SENTENCES: dict[Kind, str] = {
    "frozen past": "{person} ({shift}, {day}) differs from the schedule being kept",
    "coverage": "{shift} on {day} has {people} and needs {needs}",
    "moonlighter": "{pool} may not fill {shift} on {day}",
    "eligibility": "{person} ({shift}, {day}) is not among those who work it",
    "service": "{person} ({shift}, {day}) is not on {services} that day",
    "one call a night": "{person} has {amount} calls on {day}",
    "overlap": "{person} ({shift}, {day}) is still on {running}",
    "no-call rotation": "{person} ({shift}, {day}) {away}{later}",
    "unavailable": "{person} ({shift}, {day}) is unavailable{later}",
    "preassigned": "{person} must work {shift} on {day}",
}
_AWAY = {"": "is on a rotation without calls", "joins": "has not joined yet", "leaves": "has left"}


class Description(NamedTuple):
    """A violation as a reader sees it. `str` gives all three parts on one line.

    Attributes:
        rule: The rule's name.
        message: Who breaks it, and when.
        source: The `file` and `row` that state the rule. `row` is 0 if there is none.
    """

    rule: str
    message: str
    source: Source = Source()

    def __str__(self) -> str:
        return f"{self.rule}: {self.message}" + terms.cited(self.source.file, self.source)


def describe(violation: Violation, instance: Instance | None = None) -> Description:
    """Such as `preassigned: Bo must work a call on Mon 22 Feb 2027 (preassigned.csv, row 2)`.

    With `instance`, the pool goes by the user's word for it, and a spread names who has most and fewest.
    """
    if isinstance(violation.row, Rule):
        message = broken_rule_sentence(violation.row, violation, instance)
    elif isinstance(violation.row, Request) and violation.kind == "wish":
        message = denial_sentence(violation.row, violation.calls)
    elif isinstance(violation.row, Pool):
        message = quota_sentence(violation.row, violation.amount, violation.bound)
    else:
        shift = violation.row if isinstance(violation.row, Shift) else None
        is_range = shift and shift.max_needed is not None and violation.window.first in shift.days
        message = _SENTENCES[violation.kind].format(
            person=violation.person,
            shift=violation.shift or "a call",
            day=say_date(violation.window.first),
            amount=violation.amount,
            people=count_of(violation.amount, "person", "people"),
            needs=_limit(violation.amount, violation.bound) if is_range else violation.bound,
            pool=someone(EOC, instance),
            services=listed(shift.services if shift else (), "or"),
            running=listed(f"{call.shift} of {say_date(call.date)}" for call in violation.calls[:-1]),
            away=_AWAY[violation.row.stands_for if isinstance(violation.row, Rotation) else ""],
            later=_later(violation, instance),
        )
    return Description(violation.rule, message, violation.source)


def _later(violation: Violation, instance: Instance | None) -> str:
    """For a long call that starts before the absence, the date on which it runs into it."""
    row, call = violation.row, next(iter(violation.calls), None)
    if not (instance and call and isinstance(row, Request | Rotation)):
        return ""
    is_later = call.date < row.start <= instance.last_covered(call)
    return f" on {say_date(row.start)}, which that call covers" if is_later else ""


def quota_sentence(pool: Pool, calls: int, bound: int) -> str:
    """Such as `Bo has 4 calls at Ward; the quota is at least 5`."""
    days = f" on {days}" if (days := pool.quotas[0].wording.days) else ""
    shifts = listed(quota.shift for quota in pool.quotas)
    worked = f"{count_of(calls, 'call')} at {shifts}{days}"
    return f"{pool.resident} has {worked}; the quota is {_limit(calls, bound)}"


def waivers(instance: Instance, schedule: Schedule, *, public: bool = False) -> list[Description]:
    """What a revision waives. `public` leaves requests out.

    Someone who has left gets one entry, not one for each past call.
    """
    past = Schedule(call for call in schedule.calls if instance.is_frozen(call.date))
    departed = {call.resident for call in past.calls} - {*instance.resident_names, EOC}
    return [_departure(past, person) for person in sorted(departed)] + [
        describe(each, instance)
        for each in find_violations(instance, schedule)
        if each.waived
        and not (each.kind in ("eligibility", "service") and each.person in departed)
        and not (public and reveals_requests(instance, each.row))
    ]


def _limit(amount: int, bound: int) -> str:
    return f"at {'most' if amount > bound else 'least'} {bound}"


def _departure(past: Schedule, person: str) -> Description:
    calls = past.calls_of(person)
    worked = f"{count_of(len(calls), 'call')} ({say_dates(calls[0].date, calls[-1].date)})"
    return Description(
        "eligibility", f"{person} worked {worked} and is no longer in {terms.table('residents')}"
    )
