"""Where one year's named days fall in the next."""

from __future__ import annotations

from collections.abc import Collection
from datetime import date, timedelta

import holidays

from paretosched.instance import date_range

_COUNTRIES = ("US", "CA", "GB", "AU", "NZ", "IE")
_DAY = timedelta(1)
_LONGEST_OCCASION = 21  # days: a longer stretch holds a holiday by chance

Span = tuple[date, date]


def months_later(day: date, months: int) -> date:
    """The same day of a later month, or that month's last."""
    year, month = divmod(12 * day.year + day.month + months, 12)
    last = date(year, month + 1, 1) - _DAY
    return last.replace(day=min(day.day, last.day))


def following(span: Span) -> Span:
    """The dates that come next: as many months, or else as many days, from the same weekday."""
    start, end = span
    months = _months_between(start, end + _DAY)
    if months_later(start, months) == end + _DAY and (start.day == 1 or months == 12):
        return end + _DAY, months_later(start, 2 * months) - _DAY
    days = (end - start).days + 1
    if days % 7 and days > 300:
        return months_later(start, 12), months_later(end, 12)
    return end + _DAY, end + timedelta(days)


class DayMover:
    """Moves dates from the horizon `old` to the horizon `new`."""

    def __init__(self, old: Span, new: Span, named: Collection[date]) -> None:
        """The public holidays are those of the country that accounts for most of the `named` dates."""
        self.old, self.new = old, new
        self.years = round((new[0] - old[0]).days / 365.25 - 0.25)
        self._weeks = timedelta(weeks=round((new[0] - old[0]).days / 7))
        years = range(old[0].year - 1, new[1].year + 2)
        known = [holidays.country_holidays(each, years=years, language="en_US") for each in _COUNTRIES]
        self._public = max(known, key=lambda public: sum(day in public for day in named))

    def block(self, span: Span) -> Span:
        """Blocks keep their places in the year, and still meet end to end."""
        first, after = (self._block_edge(day) for day in (span[0], span[1] + _DAY))
        return first, after - _DAY

    def weekly(self, span: Span) -> Span:
        """The same weekdays, as far into the new horizon."""
        return span[0] + self._weeks, span[1] + self._weeks

    def yearly(self, span: Span) -> tuple[Span, bool]:
        """With the public holiday that it holds, and True; else on the same weekdays a year on, and False."""
        start, end = span
        if start.day == 1 and (end + _DAY).day == 1:
            return (self._years_on(start), self._years_on(end + _DAY) - _DAY), True
        for day in self._holidays_in(start, end) if (end - start).days < _LONGEST_OCCASION else ():
            if moved := self._holiday(day):
                is_fixed = moved == self._years_on(day)
                ends = [self._years_on(each) if is_fixed else each + (moved - day) for each in span]
                return (ends[0], ends[1]), True
        if (start.month, start.day) in ((12, 24), (12, 31)):
            return (self._years_on(start), self._years_on(end)), True
        weeks = timedelta(weeks=round(self.years * 365.25 / 7))
        return (start + weeks, end + weeks), False

    def _holiday(self, day: date) -> date | None:
        """A day off in lieu follows its holiday, which may need none in the new year."""
        target, name = self._years_on(day), self._public.get_list(day)[0]
        near = self._holidays_in(target - timedelta(40), target + timedelta(40))
        same = [each for each in near if name in self._public.get_list(each)]
        same = same or [each for each in near if any(map(name.startswith, self._public.get_list(each)))]
        return min(same, key=lambda each: abs(each - target), default=None)

    def _holidays_in(self, first: date, last: date) -> list[date]:
        return [day for day in date_range(first, last) if day in self._public]

    def _years_on(self, day: date) -> date:
        return months_later(day, 12 * self.years)

    def _block_edge(self, day: date) -> date:
        old, new = self.old, self.new
        if day in (old[0], old[1] + _DAY):
            return new[0] if day == old[0] else new[1] + _DAY
        if day.day == old[0].day == new[0].day:
            return months_later(day, _months_between(old[0], new[0]))
        return day + self._weeks


def _months_between(first: date, second: date) -> int:
    return 12 * (second.year - first.year) + second.month - first.month
