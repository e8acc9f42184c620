"""Who may work a shift."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from datetime import date
from functools import partial

from paretosched.instance import EOC, Instance
from paretosched.schedule.rules.check import NIGHT, Calls, Changed, Check, Violation
from paretosched.schedule.rules.preassigned import is_overridden


def checks(instance: Instance) -> Iterator[Check]:
    """The checks of eligibility. They take everyone's calls, since a schedule may name unknown people."""
    yield Check(partial(_only_those_who_may, instance), apart_by=NIGHT)
    if by_service := [shift for shift in instance.shifts if shift.services]:
        on_service = {(id(row), each.person): each.dates for row in by_service for each in row.on_service}
        evaluate = partial(_only_those_on_service, instance, on_service)
        yield Check(evaluate, shifts={shift.name for shift in by_service}, apart_by=NIGHT)


def _only_those_who_may(instance: Instance, calls: Calls, _: Changed) -> Iterator[Violation]:
    for call in calls:
        shift = instance.shift_on(call.date, call.shift)
        if shift is None or call.resident in shift.who:
            continue  # coverage reports an unknown shift
        if call.resident == EOC:
            if call.date not in shift.eoc_days:
                yield Violation.of_call("moonlighter", shift, call, instance.is_frozen(call.date))
        elif not is_overridden(instance, call, only_by_all=True):
            yield Violation.of_call("eligibility", shift, call, instance.is_frozen(call.date))


def _only_those_on_service(
    instance: Instance, on_service: Mapping[tuple[int, str], Set[date]], calls: Calls, _: Changed
) -> Iterator[Violation]:
    for call in calls:
        shift = instance.shift_on(call.date, call.shift)
        if not shift or not shift.services or call.resident == EOC:
            continue
        if call.date not in on_service.get((id(shift), call.resident), ()) and not is_overridden(
            instance, call
        ):
            yield Violation.of_call("service", shift, call, instance.is_frozen(call.date))
