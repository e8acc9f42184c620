"""The windows in which the checker counts. The model derives its own, on purpose."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence, Set
from datetime import date, timedelta
from operator import attrgetter
from typing import NamedTuple

from paretosched.instance import Call, Instance, Period, date_range
from paretosched.schedule.caching import cached_by_instance

_DATE = attrgetter("date")


class Window(NamedTuple):
    """The dates from `first` to `last`. It is `cut_short` if its period reaches outside the horizon."""

    first: date
    last: date
    cut_short: bool = False

    @classmethod
    def of_day(cls, day: date) -> Window:
        """The window of that date alone."""
        return cls(day, day)


class Windows:
    """Windows in date order, which may overlap: none starts or ends before the one ahead of it."""

    def __init__(self, every: Iterable[Window]) -> None:
        self._every = list(every)
        self._firsts = [window.first for window in self._every]
        self._lasts = [window.last for window in self._every]

    def __iter__(self) -> Iterator[Window]:
        return iter(self._every)

    def with_any_of(self, days: Set[date]) -> Windows:
        """The windows that hold at least one of `days`."""
        return Windows(self._holding((day, day) for day in sorted(days)))

    def with_more_than(self, number: int, calls: Sequence[Call]) -> list[Window]:
        """The windows that hold more than `number` of `calls`, which are in date order."""
        dates = [call.date for call in calls]
        return self._holding(zip(dates, dates[number:], strict=False))

    def reached_by(self, calls: Sequence[Call], days: int) -> list[Window]:
        """The windows that hold a call's date, or one of the `days` after it. `calls` are in date order."""
        return self._holding((call.date + timedelta(days), call.date) for call in calls)

    def _holding(self, spans: Iterable[tuple[date, date]]) -> list[Window]:
        """The windows that start no later than some span's first date, and end no earlier than its second."""
        found, done = [], 0
        for first, last in spans:
            start, stop = bisect_left(self._lasts, last, done), bisect_right(self._firsts, first, done)
            if start < stop:
                found += self._every[start:stop]
                done = stop
        return found


def calls_between(calls: Sequence[Call], first: date, last: date) -> Sequence[Call]:
    """Of `calls`, which are in date order, those from `first` to `last`."""
    return calls[bisect_left(calls, first, key=_DATE) : bisect_right(calls, last, key=_DATE)]


def week_start(day: date, first_weekday: int) -> date:
    """The first day of the week that holds `day`, where weeks begin on `first_weekday` (Monday is 0)."""
    return day - timedelta((day.weekday() - first_weekday) % 7)


@cached_by_instance
def windows(instance: Instance, period: Period) -> Windows:
    """Each window of `period` that touches the horizon, clipped to the dates of the history and horizon."""
    start, end, known = instance.start, instance.end, instance.first_known
    if period.unit in ("year", "to date"):
        return Windows([Window(start if period.unit == "year" else known, end)])
    return Windows(
        Window(max(first, known), min(last, end), first < start or last > end)
        for first, last in _whole_windows(instance, period)
    )


def _whole_windows(instance: Instance, period: Period) -> list[tuple[date, date]]:
    if period.unit == "block":
        return [(block.start, block.end) for block in period.blocks]
    if period.unit == "month":
        firsts = sorted({day.replace(day=1) for day in (*instance.dates[::28], instance.end)})
        return [(first, (first + timedelta(31)).replace(day=1) - timedelta(1)) for first in firsts]
    length = max(period.length, 1)
    if period.unit in ("day", "days"):
        reach = timedelta(length - 1)
        return [(last - reach, last) for last in instance.dates if last - instance.first_known >= reach]
    earliest = week_start(instance.start, instance.count_weeks_from) - timedelta(weeks=length - 1)
    return [(first, first + timedelta(7 * length - 1)) for first in date_range(earliest, instance.end)[::7]]
