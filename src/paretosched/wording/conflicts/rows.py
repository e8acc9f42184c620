"""The rows of a conflict, each as a sentence."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from datetime import date, timedelta

from paretosched.instance import Instance, Pool, Preassignment, Request, Rotation, Rule, Shift, Source
from paretosched.model.requirement import Origin
from paretosched.planning.conflicts.conditions import (
    Condition,
    Conditions,
    by_row,
    grouped,
    nights_of,
    sources,
)
from paretosched.planning.conflicts.fixed_facts import (
    BroughtForward,
    DayJob,
    Fact,
    FewNights,
    History,
    KeptCalls,
    LongCalls,
    OneCallANight,
    OnServiceOnly,
    ShutOut,
    fixed_facts,
    shifts_named,
)
from paretosched.planning.conflicts.shortages import shortage
from paretosched.text import count_of, listed, say_date, say_dates
from paretosched.wording.amounts import UNITS, say_amount
from paretosched.wording.conflicts.conflict import ConflictRow
from paretosched.wording.conflicts.phrases import on_nights, pool_phrase, say_people, shifts_of
from paretosched.wording.programme import short_list
from paretosched.wording.sentences import days_phrase, rule_sentence

_ORDER = (Shift, Preassignment, Pool, Rule, Request, Rotation)
_MOST_BOUNDS = 6


def describe_rows(
    table: Conditions, conflict: Sequence[Condition], unsaid: Sequence[Origin] = ()
) -> tuple[ConflictRow, ...]:
    """One for each row but `unsaid`, or set of rows that say the same of different people; then the facts."""
    ordered = sorted(conflict, key=lambda each: (not each.is_demand, _ORDER.index(type(each.origin))))
    wanted = table.helpful(conflict)
    said = [each for each in ordered if not any(each.origin is origin for origin in unsaid)]
    added_up = [each for each in said if isinstance(each.origin, Rule) and not each.is_bar]
    rows = []
    if len(by_row(added_up)) > _MOST_BOUNDS and shortage(table, conflict):
        rows.append(_sum_of_rules(table.instance, added_up))
        said = [each for each in said if each not in added_up]
    for group in grouped(said, _likeness):
        nights = {table.calls[call].date for each in group for call in each.calls[wanted[each.calls]]}
        sentence = _statement(table.instance, group, nights)
        rows.append(ConflictRow(f"{sentence}.", sources(*(each.origin for each in group))))
    facts = (
        ConflictRow(f"{_fact_statement(table.instance, fact)}.", _fact_sources(fact))
        for fact in fixed_facts(table, conflict)
    )
    return (*rows, *dict.fromkeys(facts))


def _sum_of_rules(instance: Instance, conditions: Sequence[Condition]) -> ConflictRow:
    """Many personal targets as one row, since only their sum matters."""
    rules, first = [row[0].origin for row in by_row(conditions)], conditions[0]
    assert isinstance(first.origin, Rule)
    total = say_amount(first.origin.count, sum(each.bound for each in conditions))
    who = say_people(instance, {each.person for each in conditions if each.person})
    asks = f"ask for at least {total}" if first.is_demand else f"allow at most {total}"
    return ConflictRow(f"These {len(rules)} rules {asks} in all, for {who}.", sources(*rules))


def _likeness(condition: Condition) -> Hashable:
    origin = condition.origin
    if isinstance(origin, Pool):
        return condition.is_demand, condition.bound, origin.calls, origin.max_calls, pool_phrase(origin)
    if isinstance(origin, Request | Rotation):
        return isinstance(origin, Request) or origin.stands_for, origin.start, origin.end, shifts_of(origin)
    return id(origin), isinstance(origin, Shift) and condition.is_demand


def _statement(instance: Instance, group: Sequence[Condition], nights: set[date]) -> str:
    first, origin = group[0], group[0].origin
    people = {each.person for each in group if each.person}
    who, several = say_people(instance, people), len(people) > 1
    subject = who if not who.startswith("all ") or who in people else f"A{who[1:]}"
    if isinstance(origin, Shift):
        return _shift_statement(instance, origin, group)
    if isinstance(origin, Preassignment):
        return f"{who} is preassigned to {origin.shift or 'a call'} on {say_date(origin.date)}"
    if isinstance(origin, Pool):
        total = origin.calls if first.is_demand else origin.max_calls
        apiece = " each" * several
        duty = f"must{apiece} work" if first.is_demand else f"may{apiece} work at most"
        left = "" if first.bound == total else f", which leaves {first.bound} after the calls that are kept"
        return f"{subject} {duty} {count_of(total, 'call')}{pool_phrase(origin)}{left}"
    if isinstance(origin, Rule):
        days = nights_of(each for each in group if each.is_demand or each.when) or nights
        scope = [f"for {who}"] * (bool(people) and len(origin.who) > 1)
        scope += [f"{on_nights(days)}"] * (bool(days) and len(days) < len(origin.days))
        here = f". It matters here {' '.join(scope)}" if scope else ""
        return f'"{origin.name}": {rule_sentence(origin, instance).removesuffix(".")}{here}' + _what_is_left(
            origin, group
        )
    when = f"{'on' if origin.start == origin.end else 'from'} {say_dates(origin.start, origin.end)}"
    if isinstance(origin, Rotation) and origin.stands_for:
        day = origin.end + timedelta(1) if origin.stands_for == "joins" else origin.start - timedelta(1)
        side = "before" if origin.stands_for == "joins" else "after"
        return f"{subject} {'are' if several else 'is'} not there {side} {say_date(day)}"
    if isinstance(origin, Rotation):
        return f"{subject} {'are' if several else 'is'} on a rotation without calls {when}"
    before = ", and the night before" * instance.protect_night_before
    only = f" for {shifts}" if (shifts := shifts_of(origin)) else ""
    return f"{subject} {'are' if several else 'is'} unavailable{only} {when}{before}"


def _what_is_left(rule: Rule, group: Sequence[Condition]) -> str:
    """The numbers that bounds such as `share` come to for each person. The row itself does not show them."""
    said = [
        f"{each.person} {'must still work' if each.is_demand else 'may still work at most'} "
        + count_of(each.bound // each.count.unit, UNITS[rule.count])
        for each in group
        if (rule.personal_min if each.is_demand else rule.personal_max) and not each.bound % each.count.unit
    ]
    return f". By it, {listed(said)}" if 0 < len(said) <= _MOST_BOUNDS else ""


def _shift_statement(instance: Instance, shift: Shift, group: Sequence[Condition]) -> str:
    people, nights = count_of(group[0].bound, "person", "people"), nights_of(group)
    if not group[0].is_demand:
        return f"{shift.name} has room for only {people} {on_nights(nights)}"
    among = (
        ""
        if shift.who == set(instance.resident_names)
        else f" from {shift.wording.who or say_people(instance, shift.who) or 'nobody'}"
    )
    alone = ", with no moonlighter" * nights.isdisjoint(shift.eoc_days)
    return f"{shift.name} needs {people}{among} {on_nights(nights)}{alone}"


def _fact_sources(fact: Fact) -> tuple[Source, ...]:
    if isinstance(fact, BroughtForward | DayJob):
        return tuple(row.source for row in fact.rows)
    if isinstance(fact, LongCalls):
        return sources(*fact.shifts)
    return sources(*shifts_named([fact]))


def _fact_statement(instance: Instance, fact: Fact) -> str:
    match fact:
        case ShutOut(shift, people):
            has_rows = sum(each.name == shift.name for each in instance.shifts) > 1
            days = days_phrase(shift.wording.days) * has_rows
            return f"{shift.name} is not open to {say_people(instance, people)}{days}"
        case FewNights(shift, asked, open_nights, for_moonlighters):
            verb = "takes moonlighters" if for_moonlighters else "runs"
            if open_nights:
                return f"{shift.name} {verb} on only {count_of(open_nights, 'night')} of those asked for"
            return f"{shift.name} never {verb} {on_nights(asked)}"
        case OnServiceOnly(shift):
            return (
                f"{shift.name} is open only to residents who are on {listed(shift.services, 'or')} that day"
            )
        case History(start):
            return f"The past calls, before {say_date(start)}, are fact, and these rows reach back to them"
        case BroughtForward(rows):
            amounts = listed(f"{row.amount} for {row.resident}" for row in rows)
            return f"The amounts carried forward count toward these rows: {amounts}"
        case OneCallANight():
            unless = ", except as the column with allows" * any(each.alongside for each in instance.shifts)
            return f"Nobody works two calls on one night{unless}"
        case LongCalls(shifts):
            names = short_list(dict.fromkeys(each.name for each in shifts))
            return f"Calls of {names} cover later dates too, and nobody starts a call that clashes with one"
        case DayJob(duties):
            names = short_list(dict.fromkeys(each.name for each in duties))
            return f"The duties count toward these rows: {names}"
        case KeptCalls(until):
            return f"The calls up to {say_date(until)} are kept as fact, and count toward these rows"
