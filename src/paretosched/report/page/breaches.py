"""Each candidate's breaches of soft rules, as a few numbers each, since a year may have hundreds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from paretosched.instance import Instance
from paretosched.report.breaches import NOBODY, Breach, breaches_in
from paretosched.schedule.amounts import in_whole_units
from paretosched.schedule.schedule import Schedule
from paretosched.wording.amounts import UNITS
from paretosched.wording.people import person_name
from paretosched.wording.sentences import rule_sentence


def add_breaches(
    data: dict[str, Any], instance: Instance, schedules: Sequence[Schedule], *, public: bool
) -> None:
    """Give the page's data its `softRules` and `bearers`, and each of its candidates their `breaches`."""
    rules = [rule for rule in instance.rules if rule.metric]
    data["hidesBreaches"] = public and bool(rules)  # they name people, and what they prefer
    if public or not rules:
        return
    numbers = {id(rule): number for number, rule in enumerate(rules)}
    bearers = {person_name(name, instance): at for at, name in enumerate(instance.resident_names)} | {
        NOBODY: len(instance.residents)
    }
    labels: dict[int, str] = {}

    def packed(breach: Breach) -> list[int]:
        found, number = breach.worst, numbers[id(breach.rule)]
        if number not in labels:
            labels[number] = breach.metric
        units = in_whole_units(breach.rule.count, found.excess) * (1 if found.amount > found.bound else -1)
        days = [(day - instance.start).days for day in breach.dates]
        return [
            number,
            bearers.setdefault(breach.bearer, len(bearers)),
            *days,
            units,
            len(breach.violations),
            breach.cost,
        ]

    for candidate, schedule in zip(data["candidates"], schedules, strict=True):
        candidate["breaches"] = [packed(each) for each in breaches_in(instance, schedule)]
    data["bearers"] = list(bearers)
    data["softRules"] = [
        {
            "name": rule.name,
            "sentence": rule_sentence(rule, instance),
            "unit": UNITS[rule.count],
            "metric": labels.get(number, ""),
        }
        for number, rule in enumerate(rules)
    ]
