"""Rests that are long enough by the clock, which is how rules count, but not on the night it goes forward."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from paretosched.instance import Call, Instance, Rule, Trigger
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_date
from paretosched.wording.violations import Description

_HOUR = timedelta(hours=1)


def shortened_rests(instance: Instance, schedule: Schedule) -> list[Description]:
    """Under each rule that allows no call in the `next N hours`. Without a timezone there are none."""
    rules = [rule for rule in instance.rules if rule.per.unit == "next hours" and rule.max == 0]
    if not (rules and instance.timezone):
        return []
    zone, known = ZoneInfo(instance.timezone), Schedule([*instance.history, *schedule.calls])
    return [
        Description(rule.name, message, rule.source)
        for rule in rules
        for person in instance.resident_names
        if person in rule.who
        for message in _of_person(instance, zone, rule, known.calls_of(person))
    ]


def _of_person(instance: Instance, zone: ZoneInfo, rule: Rule, calls: list[Call]) -> Iterator[str]:
    times = {
        call: row.times_on(call.date) for call in calls if (row := instance.shift_on(call.date, call.shift))
    }
    counted = [
        call
        for call in times
        if call.shift in rule.shifts
        and call.date >= instance.start
        and call.date in rule.days_of(call.resident)
    ]

    def really(moment: datetime) -> datetime:
        return moment.replace(tzinfo=zone).astimezone(UTC)

    for call, (_, end) in times.items():
        later = min((each for each in counted if each.date > call.date), key=times.__getitem__, default=None)
        if later and rule.trigger and _is_trigger(rule.trigger, call, calls):
            by_clock, real = times[later][0] - end, really(times[later][0]) - really(end)
            if real < rule.per.length * _HOUR <= by_clock:
                yield (
                    f"the clocks go forward, so {call.resident} rests {real / _HOUR:g} hours between "
                    f"{call.shift} on {say_date(call.date)} and {later.shift} on {say_date(later.date)}, "
                    f"though the rule counts {by_clock / _HOUR:g}"
                )


def _is_trigger(trigger: Trigger, call: Call, calls: list[Call]) -> bool:
    offsets = {(each.date - call.date).days for each in calls if each.shift in trigger.shifts}
    return (
        call.shift in trigger.shifts
        and call.date in trigger.days_of(call.resident)
        and not (trigger.last and 1 in offsets)
        and offsets.issuperset(range(1 - trigger.in_a_row, 1))
    )
