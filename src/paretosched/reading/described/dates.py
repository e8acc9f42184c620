"""The dates of a described row, from its `start`, `end` and `from`."""

from __future__ import annotations

import re
from dataclasses import replace

from paretosched.reading.cells.date_lists import DayRange, WrittenRange, one_day, parse_dates, split_dates
from paretosched.reading.cells.date_text import WrittenDate, month_in, parse_month
from paretosched.reading.cells.dates import written_date
from paretosched.reading.cells.picked_days import WHOLE_MONTH, picked_days
from paretosched.reading.findings import BadValue
from paretosched.reading.layouts import normalising, phrases
from paretosched.reading.layouts.axis import days_between
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Row

GIVE_FROM = "In sources, say under from where that is written, or write its first day there."
GIVE_FIRST_DAY = "Write it like July 2026 or 2026-07-06, or say in the table words which date it stands for."


def with_whens(rows: list[Row], target: TargetTable) -> list[Row]:
    """A row for each date or range. Those whose dates cannot be read are reported, and left out."""
    picked = [each for row in rows for each in _picked(row, target) or [row]]
    dated = normalising.with_lists_split([row for row in picked if not row.failed], target)
    for row in dated:
        row.when = row.when or _whole(row, target)
    return [row for row in dated if row.when and not row.failed]


def _picked(row: Row, target: TargetTable) -> list[Row]:
    """The rows of day numbers or weekdays, which count from `from`; none for any other dates."""
    if row.place_of("end") == row.place_of(target.date) or phrases.is_nothing(row["end"]):
        row.cells = row.cells | {"end": ""}
    text = row.lines.get(target.date) or row[target.date]
    picks = picked_days(text) if row["from"] or not parse_dates(text) else []
    if not picks:
        return []
    if "from" not in row.cells:
        what = "month" if picks[0].days else "week"
        row.error(target.date, f"This does not say which {what} it is in.", GIVE_FROM, "bad_date")
        return []
    first = row.need("from", _first_day)
    if row["end"]:
        picks = row.read("end", lambda end: _up_to(picks, picked_days(end)), [])
    return [replace(row, when=WrittenRange(first, first, picked=pick)) for pick in picks] if first else []


def _up_to(starts: list[DayRange], ends: list[DayRange]) -> list[DayRange]:
    if len(starts) == len(ends) == 1:
        (days, weekdays), (last_days, last_weekdays) = starts[0], ends[0]
        if days and last_days:
            return [DayRange(days=(days[0], last_days[1]))]
        if weekdays and last_weekdays:
            return [DayRange(weekdays=(weekdays[0], last_weekdays[1]))]
    remedy = "Write both as one day number, as one weekday, or as a date."
    raise BadValue("This is not written like the start that it goes with.", remedy, code="bad_date")


def _first_day(text: str) -> WrittenDate:
    if re.fullmatch(r"[A-Za-z]{3}-[23][0-9]", text):  # as a spreadsheet saves a month
        remedy = f'Write it like "{text[:3]} 20{text[-2:]}", or as a date with its year.'
        raise BadValue("This could be a month and a year, or a month and a day.", remedy, code="bad_date")
    if whens := parse_dates(text) or split_dates(text)[0]:
        return whens[0].first
    if month := parse_month(text) or month_in(text):
        return WrittenDate(*month, 1)
    raise BadValue("This is no month or date to count from.", GIVE_FIRST_DAY, code="bad_date")


def _whole(row: Row, target: TargetTable) -> WrittenRange | None:
    """A date, a range or a month in `start`, or else from `start` to `end`."""
    text = row.lines.get(target.date) or row[target.date]
    if not row["end"] and len(whens := parse_dates(text)) == 1:
        return whens[0]
    if not row["end"] and (month := parse_month(text)):
        return WrittenRange(WrittenDate(*month, 1), WrittenDate(*month, 1), picked=WHOLE_MONTH)
    first = row.need(target.date, written_date)
    last = row.read("end", written_date, first)
    if not (first and last):
        return None
    if target.holds_calls and last.timed and days_between([first, last], target.known) == [1]:
        row.findings.assume(f"In {row.book}, a call counts for the date on which it starts.")
        return one_day(first)
    return WrittenRange(first, last)
