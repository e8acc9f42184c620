"""How far apart the dates along a grid's edge are, which tells whether each stands for more than a day."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise

from paretosched.reading.cells.date_text import WrittenDate
from paretosched.reading.cells.dates import Calendar, Order
from paretosched.reading.findings import BadValue
from paretosched.reading.layouts.known import KnownNames

_ORDERS: tuple[Order, Order] = ("month first", "day first")
_ANY_DATE = date(2024, 1, 1)


def days_between(dates: Sequence[WrittenDate], known: KnownNames) -> list[int]:
    """The days from each date to the next, in the order of day and month that keeps them closest together.

    Empty if they do not rise in either order.
    """
    readings = []
    for order in _ORDERS:
        near = known.middle or _ANY_DATE
        calendar = Calendar(near, near, {"slashes": order, "dots": order}, provisional=True)
        with suppress(BadValue):
            days = []
            for written in dates:
                near = _nearest(calendar.occurrences(written, near.year), near)
                days.append(near)
            readings.append([(two - one).days for one, two in pairwise(days)])
    return min((gaps for gaps in readings if all(gap >= 0 for gap in gaps)), key=sum, default=[])


def _nearest(days: list[date], near: date) -> date:
    return min(days, key=lambda day: abs(day - near))
