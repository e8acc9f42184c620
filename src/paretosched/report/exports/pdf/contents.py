"""What goes on the months' pages, whichever way they are laid out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from paretosched.report.months import Months

_MOST_STRAY_DAYS = 2
_BLOCK_DAYS = range(28, 36)


@dataclass(frozen=True)
class Contents:
    """A schedule, with what was asked for beside it."""

    months: Months
    caption: str
    highlighted: str | None
    leave: Mapping[date, Sequence[str]]
    """Who is on leave on each date; empty unless that was asked for."""
    remarks: Sequence[str]
    """For the foot of every page."""

    @cached_property
    def periods(self) -> dict[str, list[date]]:
        """Each month's dates, by its title. A day or two at either end of the horizon join the next month.

        A block of four or five weeks is kept whole.
        """
        dates = list(self.months.instance.dates)
        if len(dates) in _BLOCK_DAYS and len(self.months.days) > 1:
            return {f"{dates[0].day} {dates[0]:%b} to {dates[-1].day} {dates[-1]:%b %Y}": dates}
        periods = [*self.months.days.values()]
        if len(periods) > 1 and len(periods[0]) <= _MOST_STRAY_DAYS:
            periods[:2] = [periods[0] + periods[1]]
        if len(periods) > 1 and len(periods[-1]) <= _MOST_STRAY_DAYS:
            periods[-2:] = [periods[-2] + periods[-1]]
        return {f"{days[len(days) // 2]:%B %Y}": days for days in periods}

    def notes(self, days: Sequence[date]) -> list[str]:
        """The end of the legend for these dates."""
        return [*filter(None, [self.months.key(days)]), *self.remarks]
