"""How much each person works: their points and hours, and where they stand against their share."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from paretosched.instance import Count, Instance, Rule
from paretosched.schedule.amounts import in_whole_units
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.counter import CallCounter
from paretosched.schedule.history import past_calls
from paretosched.schedule.rules.counting import counts_of
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import Window, calls_between

_counts_of = cached_by_instance(counts_of)  # a report asks about many schedules


class Standing(NamedTuple):
    """One person's count and fair share under a rule, in the rule's unit."""

    worked: int
    """With the history and what is carried, as the rule counts them."""
    share: Fraction


def load_of(instance: Instance, schedule: Schedule, person: str, count: Count) -> int:
    """What all the calls of `person` come to over the horizon, as `count` says. Hours are rounded up."""
    everything = Rule("", frozenset([person]), frozenset(instance.shift_named), frozenset(instance.dates))
    counter = CallCounter(instance, everything, count, {person})
    calls = counter.among([*past_calls(instance).calls_of(person), *schedule.calls_of(person)])
    return in_whole_units(count, counter.amount(calls, Window(instance.start, instance.end)))


def standings(instance: Instance, schedule: Schedule, rule: Rule) -> dict[str, Standing]:
    """For each of the rule's people, their count and their share, added up over its windows."""
    found = {}
    for count in _counts_of(instance, rule):
        person, selection = count.person or "", count.selection
        known = selection.with_past(selection.among(schedule.calls_of(person)))
        worked = sum(
            count.amount(calls_between(known, each.first, each.last), each) for each in count.windows
        )
        share = sum((count.shares.share(person, each) for each in count.windows), Fraction(0))
        found[person] = Standing(in_whole_units(rule.count, worked), share)
    return found
