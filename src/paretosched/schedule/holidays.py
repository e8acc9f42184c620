"""Which dates count as holidays, where no row says so: in tallies, calendars and polish."""

from __future__ import annotations

import re
from datetime import date

from paretosched.instance import Instance
from paretosched.schedule.caching import cached_by_instance
from paretosched.spelling import key

_HOLIDAY = re.compile("holiday", re.IGNORECASE)
_NEGATED = re.compile(r"\b(no|non|not|except|without|outside)[\s_-]*holiday", re.IGNORECASE)


@cached_by_instance
def holidays(instance: Instance) -> dict[date, str]:
    """The dates of the set `holidays`, or else of all sets that mention holiday, each with its set's name."""
    named = [days for days in instance.named_days if key(days.name) == "holidays"] or [
        days for days in instance.named_days if _HOLIDAY.search(days.name) and not _NEGATED.search(days.name)
    ]
    largest_first = sorted(named, key=lambda days: -len(days.dates))
    return dict(sorted({day: days.name for days in largest_first for day in days.dates}.items()))
