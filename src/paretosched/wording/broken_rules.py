"""How a row of the rules table is broken, whether it is hard or soft."""

from __future__ import annotations

from paretosched.instance import TIME_OFF, Instance, Rule
from paretosched.schedule.amounts import IN_MINUTES, carried_amounts, in_small_units
from paretosched.schedule.rules.check import Calls, Violation
from paretosched.schedule.rules.spread import amounts_by_person
from paretosched.schedule.rules.streaks import is_streak_rule
from paretosched.text import count_of, listed, say_date, say_dates, say_number
from paretosched.wording.amounts import say_amount, say_minutes
from paretosched.wording.people import counted_name
from paretosched.wording.sentences import shifts_phrase, window_phrase

_MOST_DATES_LISTED = 3


def broken_rule_sentence(rule: Rule, violation: Violation, instance: Instance | None) -> str:
    """Such as `Bo has 2 calls (...) in Mon 22 Feb 2027 to Tue 23 Feb 2027; the rule says at most 1`."""
    person = counted_name(violation.person, instance) if violation.person else ""
    dates, shifts = say_dates(*violation.window[:2]), shifts_phrase(rule.wording.shifts)
    amount = say_amount(rule.count, violation.amount)
    together = f"together, {rule.wording.who or 'the residents'} have"
    if trigger := violation.trigger:
        has = "has" if rule.trigger and rule.trigger.who is None else together
        counted = f"{amount}{shifts}{_listed(violation.calls)} {window_phrase(rule.per)}"
        found = f"{person} works {trigger.shift} on {say_date(trigger.date)}, and {has} {counted}"
    elif is_streak_rule(rule):
        days = f"{count_of(violation.amount, 'day')}{' in a row' * (violation.amount > 1)}"
        does = f"works {days}" if rule.count == "in a row" else f"has {days} with no call"
        found = f"{person} {does}{shifts} ({dates})"
    elif rule.count == "longest off":
        found = f"the longest break of {person} in {dates} is {amount}"
    elif rule.scope == "spread":
        found = f"the gap is {amount} in {dates}{_ends_of_gap(rule, violation, instance)}"
    else:
        calls, (first, last, _) = (
            () if rule.count in (*TIME_OFF, "runs", "duty hours") else violation.calls,
            violation.window,
        )
        when = f" on {dates}" if first == last else f"{_listed(calls)} in {dates}"
        if rule.count == "days" and calls:  # the calls' own dates may not be the days counted
            when = f" on call {'on' if first == last else 'in'} {dates}"
        found = f"{f'{person} has' if person else together} {amount}{when}"
        if instance and (carried := carried_amounts(instance, rule).get(violation.person or "")):
            found += f", counting {carried:,} carried"
    return f"{found}; {_bound(rule, violation)}"


def _listed(calls: Calls) -> str:
    return (
        f" ({listed(say_date(call.date) for call in calls)})" if 0 < len(calls) <= _MOST_DATES_LISTED else ""
    )


def _ends_of_gap(rule: Rule, violation: Violation, instance: Instance | None) -> str:
    if instance is None:
        return ""
    amounts = amounts_by_person(instance, rule, violation.calls, violation.window)
    ends = (pick(amounts, key=amounts.__getitem__) for pick in (max, min))
    said = (f"{counted_name(each, instance)} has {say_amount(rule.count, amounts[each])}" for each in ends)
    return f" ({listed(said)})"


def _bound(rule: Rule, violation: Violation) -> str:
    is_over, is_hours = violation.amount > violation.bound, rule.count in IN_MINUTES
    limit = (
        f"at {'most' if is_over else 'least'} {say_minutes(violation.bound) if is_hours else violation.bound}"
    )
    if rule.personal_max if is_over else (rule.personal_min or rule.min_of(violation.person) != rule.min):
        return f"for them the rule comes to {limit}"
    written = rule.max if is_over else rule.min_of(violation.person)
    if written is not None and violation.bound != in_small_units(rule.count, written):
        return f"the rule's max of {say_number(written)} is raised there to {limit}"
    return f"the rule says {limit}"
