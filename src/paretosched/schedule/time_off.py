"""The counts of time off."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from datetime import date
from itertools import groupby

from paretosched.schedule.windows import Window, week_start


def weeks_of(days: Iterable[date], first_weekday: int) -> list[list[date]]:
    """`days` in order, week by week."""
    return [list(week) for _, week in groupby(sorted(days), lambda day: week_start(day, first_weekday))]


def free_weekends(weeks: Iterable[Sequence[date]], worked: Set[date], window: Window) -> int:
    """How many of `weeks` lie wholly in the window, with no date worked."""
    return sum(
        window.first <= week[0] and week[-1] <= window.last and worked.isdisjoint(week) for week in weeks
    )


def longest_off(free: Sequence[date]) -> int:
    """The longest streak among `free`, which are in order."""
    runs = groupby(enumerate(free), lambda pair: pair[1].toordinal() - pair[0])
    return max((len(list(run)) for _, run in runs), default=0)
