"""Day numbers and weekdays, which become dates once there is a date to count from."""

from __future__ import annotations

import re
from calendar import monthrange
from datetime import date, timedelta

from paretosched.reading.cells.date_lists import WEEK, DayRange, day_numbers, list_items, weekday_list
from paretosched.reading.cells.date_text import WEEKDAYS, weekday_number
from paretosched.reading.cells.values import as_whole_number
from paretosched.reading.findings import BadValue
from paretosched.text import say_date

WHOLE_MONTH = DayRange(days=(1, 0))

_WITH_WEEKDAY = re.compile(r"(?i)([a-z]{3,9})\.?,?\s+(\d\S*)|(\d\S*?),?\s+\(?([a-z]{3,9})\.?\)?")


def picked_days(text: str) -> list[DayRange]:
    """Each item of `5, 12-14`, of `Thursday; Friday`, or `Mon 6`; none if `text` is anything else."""
    if days := day_numbers(as_whole_number(text)):
        return [DayRange(days=each) for each in days]
    if found := _WITH_WEEKDAY.fullmatch(text):
        weekday, days = weekday_number(found[1] or found[4]), day_numbers(found[2] or found[3])
        if weekday is not None and len(days) == 1:
            return [DayRange(days[0], (weekday, weekday))]
    items = map(weekday_list, list_items(text)) if weekday_list(text) else ()
    return [DayRange(weekdays=(days[0], days[-1])) for days in items]


def counted_from(first: date, picked: DayRange) -> tuple[date, date]:
    """The first such date on or after `first`, and likewise the last."""
    if picked == WHOLE_MONTH:
        return first, first.replace(day=monthrange(first.year, first.month)[1])
    if picked.days:
        start = _next_numbered(first, picked.days[0])
        if picked.weekdays and start.weekday() != picked.weekdays[0]:
            message = f"This is {say_date(start)}, not a {WEEKDAYS[picked.weekdays[0]]}."
            raise BadValue(message, "Mend the day, or the month that it counts from.", code="bad_date")
        return start, _next_numbered(start, picked.days[1])
    begins, ends = picked.weekdays or (first.weekday(), first.weekday())
    start = first + timedelta((begins - first.weekday()) % WEEK)
    return start, start + timedelta((ends - begins) % WEEK)


def _next_numbered(day: date, number: int) -> date:
    while day.day != number:
        day += timedelta(1)
    return day
