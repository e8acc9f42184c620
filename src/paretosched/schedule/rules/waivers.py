"""Accepted breaches: the waiver that a violation would need, and whether one that is given covers it."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import Instance, Pool, Rule, Waiver
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.rules.streaks import is_streak_rule


def waiver_for(violation: Violation, reason: str = "") -> Waiver:
    """The waiver that accepts this violation of a hard rule just as it stands."""
    row, (first, last, _) = violation.row, violation.window
    name = row.name if isinstance(row, Rule) else ""
    if isinstance(row, Pool):
        name, first, last = row.name, min(row.days, default=first), max(row.days, default=last)
    return Waiver(
        violation.kind,
        name,
        violation.person,
        first,
        last,
        violation.amount,
        violation.amount > violation.bound,
        violation.shift,
        violation.trigger,
        tuple(call.shift for call in violation.calls) if violation.kind == "one call a night" else (),
        reason,
    )


def covers(waiver: Waiver, violation: Violation) -> bool:
    """Whether the violation is the one that was waived, and no worse. A long streak may have shrunk."""
    needed = waiver_for(violation)
    if _subject(needed) != _subject(waiver) or violation.kind == "frozen past":
        return False
    if not set(needed.together).issubset(waiver.together):
        return False
    if is_streak_rule(violation.row) and waiver.is_over:
        return waiver.first <= needed.first and needed.last <= waiver.last
    is_there = (waiver.kind == "rule" and waiver.trigger is not None) or (needed.first, needed.last) == (
        waiver.first,
        waiver.last,
    )
    return is_there and (needed.amount <= waiver.amount if waiver.is_over else needed.amount >= waiver.amount)


def with_waivers(instance: Instance, check: Check) -> Check:
    """`check`, with each violation that one of the instance's waivers covers marked as waived."""

    def evaluate(calls: Calls, changed: Changed) -> Iterator[Violation]:
        for violation in check.evaluate(calls, changed):
            waiver = next((each for each in instance.waivers if covers(each, violation)), None)
            yield violation._replace(waived=True, waiver=waiver) if waiver else violation

    return check._replace(evaluate=evaluate) if instance.waivers else check


def _subject(waiver: Waiver) -> tuple[object, ...]:
    return waiver.kind, waiver.name, waiver.person, waiver.is_over, waiver.shift, waiver.trigger
