"""Adding calls up as calls, points, hours or weekends.

Hours are counted in minutes, which is what "small units" means. The other counts have only one unit.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date

from paretosched.instance import Bound, Call, Count, Instance, Metric, Rule
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.windows import week_start

MINUTES_AN_HOUR = 60
MINUTES_A_DAY = 24 * MINUTES_AN_HOUR
IN_MINUTES: tuple[Count, ...] = ("hours", "duty hours")


def amount_of(instance: Instance, count: Count) -> Callable[[Sequence[Call]], int]:
    """The function that adds calls up by their own dates, as `count` says."""
    if count == "points":
        worth = _points_by_place(instance)
        return lambda calls: sum([worth.get((call.shift, call.date), 1) for call in calls])
    if count == "hours":
        row_of = instance.shift_on
        return lambda calls: sum(
            [row.counted_minutes for day, name, _ in calls if (row := row_of(day, name))]
        )
    if count == "weekends":
        return lambda calls: len({week_start(call.date, instance.count_weeks_from) for call in calls})
    return len


def in_small_units(count: Count, number: Bound) -> int:
    """Convert a number from the user's tables to the counted unit: hours become minutes."""
    return int(number * MINUTES_AN_HOUR if count in IN_MINUTES else number)


def in_whole_units(count: Count, amount: int) -> int:
    """A counted amount in the user's unit: minutes are rounded up to hours."""
    return -(-amount // MINUTES_AN_HOUR) if count in IN_MINUTES else amount


def carried_amounts(instance: Instance, row: Rule | Metric) -> dict[str, int]:
    """What the table `carried` adds to the count of each resident whom it lists, in the row's unit.

    Against a share, only the lead over the others matters, so that anyone not listed starts level.
    """
    amounts: dict[str, int] = {}
    for each in instance.carried if row.per.unit == "to date" else ():
        if each.name == row.name:
            amounts[each.resident] = amounts.get(each.resident, 0) + each.amount
    if amounts and isinstance(row, Rule) and has_share(row):
        mean = rounded(sum(amounts.values()), len(amounts))
        return {person: amount - mean for person, amount in amounts.items()}
    return amounts


def has_share(rule: Rule) -> bool:
    """Whether either bound is a share of the work."""
    return any(bound and not bound.ratio for bound in (rule.personal_min, rule.personal_max))


def rounded(numerator: int, denominator: int) -> int:
    """The nearest whole number, halves up."""
    return (2 * numerator + denominator) // (2 * denominator)


@cached_by_instance
def _points_by_place(instance: Instance) -> dict[tuple[str, date], int]:
    lowest_first = sorted(instance.points, key=lambda row: row.points)
    return {(shift, day): row.points for row in lowest_first for shift in row.shifts for day in row.days}
