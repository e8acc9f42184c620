"""Counts and their bounds, in the unit of their rule."""

from __future__ import annotations

from paretosched.instance import Count, PersonalBound, Rule
from paretosched.schedule.amounts import IN_MINUTES, MINUTES_AN_HOUR, in_small_units
from paretosched.text import count_of, say_number

UNITS: dict[Count, str] = {
    "calls": "call",
    "weekends": "weekend",
    "points": "point",
    "hours": "hour",
    "days": "day",
    "runs": "run",
    "duty hours": "duty hour",
    "days off": "free day",
    "free weekends": "free weekend",
    "longest off": "day",
    "in a row": "day",
    "off in a row": "day",
}


def say_minutes(minutes: int, noun: str = "hour") -> str:
    """Such as `26 hours` or `7 hours 30 minutes`."""
    hours, rest = divmod(abs(minutes), MINUTES_AN_HOUR)
    return "-" * (minutes < 0) + count_of(hours, noun) + f" {count_of(rest, 'minute')}" * bool(rest)


def say_amount(count: Count, amount: int) -> str:
    """An amount as it is counted, which for hours is in minutes."""
    return say_minutes(amount, UNITS[count]) if count in IN_MINUTES else count_of(amount, UNITS[count])


def say_range(count: Count, least: int | None, most: int | None) -> str:
    """Such as `at most 7 calls` or `2 to 5 days`, from bounds as they are counted."""
    if most is None:
        return f"at least {say_amount(count, least or 0)}"
    if not least or least < 0:
        return f"at most {say_amount(count, most)}"
    if least == most:
        return f"exactly {say_amount(count, most)}"
    return f"{say_number(least / in_small_units(count, 1))} to {say_amount(count, most)}"


def say_bounds(rule: Rule) -> str:
    """The rule's `min` and `max` as they are written, such as `at most 1 call for every 3 days available`."""
    low, high = rule.personal_min, rule.personal_max
    least, most = (
        None if each is None else in_small_units(rule.count, each) for each in (rule.min, rule.max)
    )
    if not low and not high:
        return say_range(rule.count, least, most)
    if low and low == high:
        return _personal(rule, low) if low.ratio else f"{_personal(rule, low)} (rounded up or down)"
    if low and high and not low.ratio and not high.ratio and -low.margin == high.margin > 0:
        return f"{_personal(rule, PersonalBound())}, give or take {high.margin},"
    sides = [
        f"at least {_personal(rule, low)}" if low else least and say_range(rule.count, least, None),
        f"at most {_personal(rule, high)}"
        if high
        else most is not None and say_range(rule.count, None, most),
    ]
    return " and ".join(side for side in sides if isinstance(side, str))


def _personal(rule: Rule, bound: PersonalBound) -> str:
    unit = UNITS[rule.count]
    if bound.ratio:
        days = "day" if bound.ratio.days == 1 else count_of(bound.ratio.days, "day")
        return f"{count_of(bound.ratio.amount, unit)} for every {days} available"
    margin = f" {'plus' if bound.margin > 0 else 'less'} {abs(bound.margin)}" if bound.margin else ""
    return f"their share of the {unit}s{margin}"
