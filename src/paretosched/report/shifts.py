"""The shifts as a calendar's legend gives them: their hours, and a short mark for each."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from paretosched.instance import Instance, Shift
from paretosched.text import listed
from paretosched.wording.labels import WEEKDAYS
from paretosched.wording.programme import say_times


def shift_tags(names: Sequence[str]) -> list[str]:
    """A short mark for each shift in the calendar: letters where they tell shifts apart, else numbers."""
    words = [re.findall(r"[^\W_]+", name) for name in names]
    for letters, count in ((1, 2), (1, 3), (2, 2)):
        tags = [
            "".join(word[: 1 if at else letters].capitalize() for at, word in enumerate(each[:count]))
            for each in words
        ]
        if all(tags) and len(set(tags)) == len(tags):
            return tags
    return [str(number) for number in range(1, len(names) + 1)]


def say_hours(instance: Instance) -> list[str]:
    """Such as `Calls run from 17:00 to 08:00 the next day.`, or a sentence for each kind of shift."""
    grouped: dict[str, list[str]] = defaultdict(list)
    for name in instance.shift_named:
        grouped[shift_hours(instance, name)].append(name)
    if len({say_times(shift) for shift in instance.shifts}) == 1 and not instance.longest_reach:
        return [f"Calls run from {next(iter(grouped))}."]
    return [f"{listed(shifts)}: {hours}." for hours, shifts in grouped.items()]


def shift_hours(instance: Instance, name: str) -> str:
    """Such as `Mon-Thu 17:00 to 07:00 the next day; Fri 17:00 to Mon 07:00`; blank if it has gone."""
    rows = [shift for shift in instance.shifts if shift.name == name]
    rows = [shift for shift in rows if shift.days] or rows[:1]
    if len({say_times(shift) for shift in rows}) == 1 and not any(shift.later_dates for shift in rows):
        return say_times(rows[0])
    return "; ".join(_row_hours(shift, rows) for shift in rows)


def _row_hours(shift: Shift, rows: list[Shift]) -> str:
    weekdays = {day.weekday() for day in shift.days}
    when, hours = _say_weekdays(weekdays), say_times(shift)
    if len(weekdays) == 1 and shift.later_dates:
        hours = "{:%H:%M} to {:%a %H:%M}".format(*shift.times_on(min(shift.days)))
    usual = [row for row in rows if len(row.days) >= len(shift.days) and row is not shift]
    if any(day.weekday() in weekdays for row in usual for day in row.days):  # weekdays would not tell which
        return f"{shift.wording.days}, {f'{when} ' * (len(weekdays) == 1)}{hours}"
    return hours if len(weekdays) in (0, 7) else f"{when} {hours}"


def _say_weekdays(weekdays: set[int]) -> str:
    """Such as `Sun-Thu` or `Tue, Thu`."""
    first = next((day for day in sorted(weekdays) if (day - 1) % 7 not in weekdays), 0)
    week = [(first + offset) % 7 for offset in range(7)]
    runs = [
        [WEEKDAYS[day][:3] for day in run] for is_in, run in groupby(week, weekdays.__contains__) if is_in
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
