"""The calls that rules must tolerate: the history, and the chief's exceptions."""

from __future__ import annotations

from paretosched.instance import Call, Instance
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.schedule import Schedule


@cached_by_instance
def past_calls(instance: Instance) -> Schedule:
    """The history, to be looked up by person."""
    return Schedule(instance.history)


@cached_by_instance
def excused_calls(instance: Instance) -> Schedule:
    """The history and the calls preassigned with `override` = `all`. They raise a `max` that they exceed."""
    exceptions = {
        Call(row.date, row.shift, row.resident)
        for row in instance.preassigned
        if row.override == "all" and row.shift
    }
    return Schedule([*instance.history, *exceptions])


def is_newcomer(instance: Instance, person: str) -> bool:
    """Whether there is a history, and `person` has no call in it."""
    return bool(instance.history) and not past_calls(instance).calls_of(person)
