"""The calls that may be worked at all: those that the shifts allow, and no settled long call overlaps."""

from __future__ import annotations

from datetime import date, timedelta

from paretosched.instance import EOC, Call, Shift
from paretosched.model.calls import CallIndex
from paretosched.model.facts import Facts


def eligible_calls(facts: Facts) -> CallIndex:
    """Every call that the shifts table, an override or a waiver allows, after the frozen past."""
    instance, overrides = facts.instance, facts.overrides
    on_service = {
        (id(shift), each.person): each.dates for shift in instance.shifts for each in shift.on_service
    }

    def may_work(day: date, shift: Shift, person: str) -> bool:
        is_listed = day in shift.eoc_days if person == EOC else person in shift.who
        is_on_service = person == EOC or not shift.services or day in on_service.get((id(shift), person), ())
        if (is_listed and is_on_service) or not (overrides or instance.waivers):
            return is_listed and is_on_service
        call = Call(day, shift.name, person)
        override, stands = overrides.get(call), facts.waivers.lets_stand
        is_listed = (
            is_listed or override == "all" or stands("moonlighter" if person == EOC else "eligibility", call)
        )
        return is_listed and (is_on_service or override is not None or stands("service", call))

    calls = [
        Call(day, shift.name, person)
        for day, shift in sorted(facts.open_places, key=lambda place: place[0])
        for person in (*instance.resident_names, EOC)
        if may_work(day, shift, person)
    ]
    if not (instance.longest_reach and facts.settled.calls):
        return CallIndex(calls)
    backs = [timedelta(back + 1) for back in range(instance.longest_reach)]
    return CallIndex(
        call
        for call in calls
        if not any(
            facts.clashes.clash(running, call)
            for running in facts.settled.select([call.resident], [call.date - back for back in backs])
        )
    )
