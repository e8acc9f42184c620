"""What a conflict may rest on besides conditions: who may work a shift, its nights, and the past."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import compress
from typing import NamedTuple

from paretosched.instance import (
    EOC,
    STREAK_COUNTS,
    TIME_OFF,
    Carried,
    Duty,
    Instance,
    Pool,
    Preassignment,
    Rule,
    Shift,
)
from paretosched.model.calls import CallIndex
from paretosched.model.facts import Facts, selected, selected_days
from paretosched.model.periods import windows
from paretosched.planning.conflicts.conditions import Condition, Conditions, grouped
from paretosched.planning.conflicts.shortages import shortage


class ShutOut(NamedTuple):
    """The conflict needs these people on a shift that is not open to them."""

    shift: Shift
    people: frozenset[str]


class FewNights(NamedTuple):
    """A shift runs, or takes moonlighters, on too few of the nights that a demand asks for."""

    shift: Shift
    asked: Sequence[date]
    open_nights: int
    for_moonlighters: bool


class OnServiceOnly(NamedTuple):
    """A shift is closed to someone on some of the nights in question, who is on none of its services then."""

    shift: Shift


class History(NamedTuple):
    """The calls before this date, the horizon's first, count toward the conflict's rows."""

    start: date


class BroughtForward(NamedTuple):
    """These tallies count toward the conflict's rows."""

    rows: tuple[Carried, ...]


class OneCallANight:
    """Nobody works two calls on one night."""


class LongCalls(NamedTuple):
    """Calls of these shifts cover several dates."""

    shifts: tuple[Shift, ...]


class DayJob(NamedTuple):
    """These duties count toward the conflict's rows."""

    rows: tuple[Duty, ...]


class KeptCalls(NamedTuple):
    """The calls up to this date are fact, and count toward the conflict's rows."""

    until: date


Fact = (
    ShutOut
    | FewNights
    | OnServiceOnly
    | History
    | BroughtForward
    | OneCallANight
    | LongCalls
    | DayJob
    | KeptCalls
)


def fixed_facts(table: Conditions, conflict: Sequence[Condition]) -> list[Fact]:
    """The fixed facts that a reader needs in order to see why `conflict` cannot hold."""
    instance = table.instance
    demands = [each for each in conflict if each.is_demand]
    found = shortage(table, conflict)
    caps_say_all = found is not None and found.room == sum(
        each.bound for each in conflict if not each.is_demand
    )
    facts = [fact for shift in instance.shifts for fact in _about(table, shift, demands)]
    one_night = grouped((each for each in demands if len(each.days) == 1), lambda each: each.days[0])
    if not caps_say_all and any(len(night) > 1 for night in one_night):
        facts.append(OneCallANight())
    keep_until = instance.revision.keep_until if instance.revision else None
    counts = (each for each in conflict if isinstance(each.origin, Pool | Rule) and each.days)
    first = min((each.days[0] for each in conflict if each.days), default=date.max)
    running = [
        call for call in Facts(instance).settled.calls if instance.last_covered(call) >= first > call.date
    ]
    if keep_until and (
        any(each.days[0] <= keep_until for each in counts)
        or any(call.date >= instance.start for call in running)
    ):
        facts.append(KeptCalls(keep_until))
    rules = [(each.origin, each) for each in conflict if isinstance(each.origin, Rule)]
    if any(_meets_history(instance, *each) for each in rules) or any(
        call.date < instance.start for call in running
    ):
        facts.append(History(instance.start))
    wanted = {call[:2] for call in compress(table.calls, table.helpful(conflict))} | {
        call[:2] for call in running
    }
    rows = (instance.shift_on(*place) for place in sorted(wanted)) if instance.longest_reach else ()
    is_a_sum = caps_say_all and not all(each.is_demand or each.is_bar for each in conflict)
    if not is_a_sum and (long := tuple(dict.fromkeys(row for row in rows if row and row.later_dates))):
        facts.append(LongCalls(long))
    on_duty = {each.person for rule, each in rules if rule.count in ("duty hours", "days off")}
    duties = (
        row for row in instance.duties if any(own.person in on_duty and own.dates for own in row.own_days)
    )
    if day_job := tuple(duties):
        facts.append(DayJob(day_job))
    tallies = {(rule.name, person) for rule, each in rules for person in _people(each)}
    if carried := tuple(each for each in instance.carried if (each.name, each.resident) in tallies):
        facts.append(BroughtForward(carried))
    return facts


def shifts_named(facts: Iterable[Fact]) -> list[Shift]:
    """The shifts that `facts` are about."""
    return [fact.shift for fact in facts if isinstance(fact, ShutOut | FewNights | OnServiceOnly)]


def _meets_history(instance: Instance, rule: Rule, condition: Condition) -> bool:
    """Whether the condition's window or streak can reach back before the horizon."""
    if not instance.history or rule.per.unit == "day":
        return False
    since_start = (condition.days[0] - instance.start).days
    if rule.trigger or rule.count in STREAK_COUNTS:
        return since_start < (rule.trigger.in_a_row if rule.trigger else 1) or rule.per.unit == "earlier"
    people, reaching_back = _people(condition), list[date]()
    for window in windows(instance, rule.per):
        ahead = selected_days(rule, sorted(people), (day for day in window.dates if day >= instance.start))
        if window.dates[0] < instance.start and ahead == list(condition.days):
            reaching_back += window.dates
    return bool(selected(CallIndex(instance.history), rule, sorted(people), reaching_back))


def _about(table: Conditions, shift: Shift, demands: Sequence[Condition]) -> Iterator[Fact]:
    rows = [each for each in table.instance.shifts if each.name == shift.name]
    asking = [
        each
        for each in demands
        if _asks_for(each, shift) and (len(rows) == 1 or not shift.days.isdisjoint(each.days))
    ]
    open_to = shift.who | ({EOC} if shift.eoc_days else set())
    if shut_out := {person for each in asking for person in _people(each)} - open_to:
        yield ShutOut(shift, frozenset(shut_out))
    on_service = {each.person: each.dates for each in shift.on_service}
    if shift.services and any(
        day in shift.days and day not in on_service.get(person, ())
        for demand in demands
        if demand in asking or demand.origin is shift
        for person in shift.who & (_people(demand) or shift.who)
        for day in demand.days
    ):
        yield OnServiceOnly(shift)
    for demand in (each for each in demands if _asks_for(each, shift) and shift is rows[0]):
        people = _people(demand)
        every = (row.days & row.eoc_days if people == {EOC} else row.days for row in rows)
        nights = frozenset[date]().union(*every).intersection(demand.days)
        if len(nights) < len(demand.days) and shortage(table, [demand]) and not open_to.isdisjoint(people):
            yield FewNights(shift, demand.days, len(nights), people == {EOC})


def _asks_for(demand: Condition, shift: Shift) -> bool:
    origin = demand.origin
    if isinstance(origin, Pool):
        return any(quota.shift == shift.name for quota in origin.quotas)
    if isinstance(origin, Preassignment):
        return origin.shift in (None, shift.name)
    return isinstance(origin, Rule) and origin.count not in TIME_OFF and shift.name in origin.shifts


def _people(demand: Condition) -> frozenset[str]:
    if demand.person:
        return frozenset([demand.person])
    return demand.origin.who if isinstance(demand.origin, Rule) else frozenset()
