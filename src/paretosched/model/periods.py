"""The known dates cut into periods. The checker cuts them by other means, on purpose."""

from __future__ import annotations

from calendar import monthrange
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from paretosched.instance import Instance, Period, date_range


class Window(NamedTuple):
    """The known dates of one period, in order: those of the history and of the horizon."""

    dates: Sequence[date]
    is_cut_short: bool = False
    """Whether the period reaches outside the horizon."""


def week_of(instance: Instance, day: date) -> int:
    """A number for the week that holds `day`, by the setting `count_weeks_from`."""
    return (day.toordinal() - 1 - instance.count_weeks_from) // 7  # day 1 of the calendar is a Monday


def windows(instance: Instance, per: Period) -> list[Window]:
    """Each period of this kind that touches the horizon, in order."""
    known = date_range(instance.first_known, instance.end)
    if per.unit in ("year", "to date"):
        return [Window(instance.dates if per.unit == "year" else known)]
    origin, start, end = known[0].toordinal(), instance.start.toordinal(), instance.end.toordinal()
    return [
        Window(known[max(0, first - origin) : last + 1 - origin], first < start or last > end)
        for first, last in _spans(instance, per)
        if last >= start and first <= end
    ]


def _spans(instance: Instance, per: Period) -> list[tuple[int, int]]:
    """The ordinals of each period's first and last date."""
    length = per.length or 1
    match per.unit:
        case "day" | "days":
            firsts = range(instance.first_known.toordinal(), instance.end.toordinal() - length + 2)
            return [(first, first + length - 1) for first in firsts]
        case "week" | "weeks":
            weeks = range(week_of(instance, instance.start) - length + 1, week_of(instance, instance.end) + 1)
            first = 1 + instance.count_weeks_from
            return [(first + 7 * week, first + 7 * (week + length) - 1) for week in weeks]
        case "month":
            months = dict.fromkeys(day.replace(day=1) for day in instance.dates)
            return [
                (day.toordinal(), day.toordinal() + monthrange(day.year, day.month)[1] - 1) for day in months
            ]
        case "block":
            return [(block.start.toordinal(), block.end.toordinal()) for block in per.blocks]
    raise ValueError(f"{per} is measured from a trigger.")


def is_over(instance: Instance, sorted_days: Sequence[date]) -> bool:
    """Whether all of these days lie in a frozen past, so that no rule can ask anything of them."""
    if instance.revision is None or instance.revision.keep_until is None:
        return False
    return not sorted_days or instance.is_frozen(sorted_days[-1])
