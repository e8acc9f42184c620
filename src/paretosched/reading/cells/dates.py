"""From a date as written to the date meant, given the horizon and whether the day or month comes first."""

from __future__ import annotations

import re
from calendar import isleap
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from paretosched.reading.cells.date_text import WEEKDAYS, Style, WrittenDate, parse_date, parse_range
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row
from paretosched.text import say_date, say_dates

Order = Literal["month first", "day first"]
Stretch = tuple[date, date]

YEARS = range(1900, 2200)
_ISO_DATE = re.compile("20[0-9]{2}-[0-9]{2}-[0-9]{2}")
_LONGEST_WRAP_DAYS = 300
"""`Dec 13` to `Dec 5` is a typo, not a stretch of nearly a year."""


def _bad_date(message: str, remedy: str) -> BadValue:
    return BadValue(message, remedy, code="bad_date")


def written_date(text: str) -> WrittenDate:
    """The date in `text`, taken apart. Raises BadValue if there is none."""
    if written := parse_date(text):
        return written
    raise _bad_date("This is not a date.", "Write it like 2026-12-05 or 5 Dec 2026.")


def opposite(order: Order) -> Order:
    """The other order of day and month."""
    return "day first" if order == "month first" else "month first"


@dataclass(frozen=True)
class Calendar:
    """The horizon and the order of day and month, which together turn written dates into real ones."""

    start: date
    end: date
    orders: Mapping[Style, Order] = field(default_factory=dict)
    reason: str = ""
    """Why `orders` are what they are, to end the sentence `Dates are read day first, ...`."""
    provisional: bool = False
    """The horizon is a stand-in for one that could not be read, so no date is blamed for missing it."""

    def order_of(self, written: WrittenDate) -> Order:
        """The order in which to read the two numbers of `written`."""
        return self.orders.get(written.style, "month first") if written.style else "month first"

    def overlaps(self, first: date, last: date) -> bool:
        """Whether any date from `first` to `last` lies in the horizon."""
        return first <= self.end and self.start <= last

    def occurrences(self, written: WrittenDate, near: int | None = None) -> list[date]:
        """The dates that `written` can be: one if it has a year, else those around the horizon or `near`."""
        order = self.order_of(written)
        month, day = (written.month, written.day) if order == "month first" else (written.day, written.month)
        around = range((near or self.start.year) - 1, (near or self.end.year) + 2)
        if written.year is not None and written.year not in YEARS:
            raise _bad_date("The year is out of range.", "Check it.")
        dates = []
        for year in [written.year] if written.year else around:
            with suppress(ValueError):
                dates.append(date(year, month, day))
        if not dates and written.style and written.day <= 31 and day <= 12 < month <= 31:
            message = f"This can only be {opposite(order)}, but dates are read {order}, {self.reason}."
            raise BadValue(
                message, "Write it like 2026-12-05, or put every date in the same order.", code="date_order"
            )
        if not dates or (not written.year and (month, day) == (2, 29) and self._lacks_leap_day()):
            raise _bad_date("There is no such date.", "Check the day and the month.")
        if written.weekday is None or (self.provisional and not written.year):
            return dates
        if fitting := [day for day in dates if day.weekday() == written.weekday]:
            # Without a year, a wrong weekday must not move the date to a year that it happens to suit.
            inside = [day for day in dates if self.overlaps(day, day)]
            if not inside or set(inside) & set(fitting):
                return fitting
        meant = next((day for day in dates if self.overlaps(day, day)), dates[0])
        raise _bad_date(
            f"This is {say_date(meant)}, not a {WEEKDAYS[written.weekday]}.", "Mend the date or the day."
        )

    def _lacks_leap_day(self) -> bool:
        """Whether the horizon passes the end of February, but never in a leap year."""
        years = range(self.start.year, self.end.year + 1)
        passed = [year for year in years if self.overlaps(date(year, 2, 1), date(year, 3, 1))]
        return bool(passed) and not any(map(isleap, passed))

    def stretches(self, first: WrittenDate, last: WrittenDate) -> list[Stretch]:
        """The stretches that two ends can be, in order; a missing year keeps the stretch under a year."""
        starts, ends = self.occurrences(first, last.year), self.occurrences(last, first.year)
        pairs = [(start, end) for start in starts for end in ends if start <= end]
        if not (first.year and last.year):
            pairs = [pair for pair in pairs if self._is_plausible(*pair)]
        if not pairs:
            start = next((day for day in starts if self.overlaps(day, day)), starts[0])
            raise _bad_date(
                f"This ends before it starts ({say_date(start)}).", "Check both dates and their years."
            )
        return pairs

    def _is_plausible(self, start: date, end: date) -> bool:
        days = (end - start).days
        inside = self.start <= start and end <= self.end
        around = start <= self.start and self.end <= end and start.month != end.month
        return days < _LONGEST_WRAP_DAYS or (days < 366 and (inside or around))

    def stretch(self, first: WrittenDate, last: WrittenDate) -> Stretch:
        """The one stretch that two ends mean. Without a year, it must touch the horizon exactly once."""
        pairs = self.stretches(first, last)
        if first.year or last.year or self.provisional:
            return pairs[0]
        touching = [pair for pair in pairs if self.overlaps(*pair)]
        if len(touching) == 1:
            return touching[0]
        if touching:
            years = " or ".join(str(start.year) for start, _ in touching)
            raise _bad_date(f"This could be in {years}.", "Add the year.")
        horizon = say_dates(self.start, self.end)
        raise _bad_date(
            f"This has no year, and falls outside the schedule ({horizon}).", "Check it, or add the year."
        )

    def one(self, text: str) -> date:
        """The one date that `text` means. Raises BadValue if there is none, or more."""
        written = written_date(text)
        return self.stretch(written, written)[0]

    def day(self, row: Row, column: str) -> date | None:
        """The date in a cell that must have one."""
        _note_times(row, parse_date(row[column]))
        return row.need(column, self.one)

    def span(self, row: Row) -> Stretch | None:
        """The dates from the row's `start` to its `end`. With no `end`, `start` may hold a range."""
        if stretch := _plain_span(row) or self._span(row):
            row.understood["start"], row.understood["end"] = stretch
        return stretch

    def _span(self, row: Row) -> Stretch | None:
        if not row["end"]:
            if not parse_date(row["start"]) and (ends := parse_range(row["start"])):
                return row.need("start", lambda _: self.stretch(*ends))
            day = self.day(row, "start")
            return (day, day) if day else None
        first, last = row.need("start", self._possible), row.need("end", self._possible)
        _note_times(row, first, last)
        return row.need("end", lambda _: self.stretch(first, last)) if first and last else None

    def _possible(self, text: str) -> WrittenDate:
        written = written_date(text)
        self.occurrences(written)
        return written

    def warn_outside(self, row: Row, column: str, effect: str = "the row has no effect") -> None:
        """Warn that the cell's date misses the horizon, with the `effect` of that."""
        remedy = "Check the year."
        written = parse_date(row[column])
        if written and written.style and written.month <= 12 >= written.day != written.month:
            remedy = f"Check the year, and that it is written {self.order_of(written)}."
        row.warn(
            column,
            f"This lies outside the schedule ({say_dates(self.start, self.end)}), so {effect}.",
            remedy,
        )


def _plain_span(row: Row) -> Stretch | None:
    """The fast path for the usual row, which has ISO dates in order."""
    start, end = row["start"], row["end"] or row["start"]
    if _ISO_DATE.fullmatch(start) and _ISO_DATE.fullmatch(end) and start <= end:
        with suppress(ValueError):
            return date.fromisoformat(start), date.fromisoformat(end)
    return None


def _note_times(row: Row, *dates: WrittenDate | None) -> None:
    if any(written and written.timed for written in dates):
        row.findings.assume(f"In {row.file}, a time of day after a date is ignored.")
