"""What changed between the problem that a run holds and the one now asked for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from paretosched import terms
from paretosched.instance import Carried, Instance, Points, Revision
from paretosched.text import listed, say_dates

_SETTINGS = ("name", "start", "end", "timezone", "protect_night_before")
_TABLES = {
    "residents": "residents",
    "days": "named_days",
    "shifts": "shifts",
    "rotations": "rotations",
    "requests": "requests",
    "preassigned": "preassigned",
    "quotas": "quotas",
    "rules": "rules",
    "metrics": "metrics",
    "points": "points",
    "past_calls": "history",
    "carried": "carried",
    "duties": "duties",
}
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_ROWS_NAMED = 4


def instance_differences(old: Instance, new: Instance) -> Iterator[str]:
    """A line for each setting or table in which the two differ in meaning."""
    if old.ignores_later_dates and not new.ignores_later_dates:
        yield (
            "calls of over 24 hours now count on every date that they cover. The run judged them by their "
            "first date alone, so its proofs no longer hold"
        )
        shifts = (replace(each, later_dates=each.later_dates_by_the_clock) for each in old.shifts)
        old = replace(old, shifts=tuple(shifts))
    for setting in _SETTINGS:
        before, now = getattr(old, setting), getattr(new, setting)
        if before != now:
            yield f"settings: {setting} was {_say_setting(before)} and is now {_say_setting(now)}"
    if old.count_weeks_from != new.count_weeks_from:
        before, now = (_WEEKDAYS[each.count_weeks_from] for each in (old, new))
        yield f"settings: count_weeks_from was {before} and is now {now}"
    for table, field in _TABLES.items():
        if said := _row_differences(getattr(old, field), getattr(new, field)):
            yield f"{table}: {said}"
    if old.metrics != new.metrics and Counter(old.metrics) == Counter(new.metrics):
        yield "metrics: the rows are in another order"
    if set(old.waivers) != set(new.waivers):
        yield "other exceptions to the rules are accepted"
    yield from _revision_differences(old.revision, new.revision)


def limit_differences(old: Mapping[str, int], new: Mapping[str, int]) -> Iterator[str]:
    """A line for each metric whose limit differs."""
    for metric in {**old, **new}:
        before, now = old.get(metric, "none"), new.get(metric, "none")
        if before != now:
            yield f"limits: the limit on {metric} was {before} and is now {now}"


def _revision_differences(old: Revision | None, new: Revision | None) -> Iterator[str]:
    if old is None or new is None:
        if old != new:
            yield f"the run {'revises' if old else 'does not revise'} a published schedule"
        return
    if sorted(old.baseline) != sorted(new.baseline):
        yield "the schedule to revise has other calls"
    if old.keep_until != new.keep_until:
        yield (
            f"{terms.option('keep_until')} was {_say_setting(old.keep_until)} "
            f"and is now {_say_setting(new.keep_until)}"
        )
    if old.allow_shortfall != new.allow_shortfall:
        yield f"falling short of quotas is {'now' if new.allow_shortfall else 'no longer'} allowed"


def _row_differences(old: Sequence[Any], new: Sequence[Any]) -> str:
    gone, come = Counter(old) - Counter(new), Counter(new) - Counter(old)
    before, now = {_subject(row) for row in gone}, {_subject(row) for row in come}
    kinds = {
        "changed": [_say_row(row) for row in come if _subject(row) in before],
        "added": [_say_row(row) for row in come if _subject(row) not in before],
        "removed": [_subject(row) for row in gone if _subject(row) not in now],
    }
    return "; ".join(f"{verb} {_some(rows)}" for verb, rows in kinds.items() if rows)


def _subject(row: Any) -> str:
    """What a row is about, which an edit of its numbers leaves alone."""
    if isinstance(row, Carried):
        return f"{row.resident}, {row.name}"
    if isinstance(row, Points):
        return f"{row.wording.shifts or 'all shifts'} on {row.wording.days or 'all days'}"
    if hasattr(row, "name"):
        return str(row.name)
    if hasattr(row, "start"):
        return f"{row.resident}, {say_dates(row.start, row.end)}"
    if hasattr(row, "date"):
        return f"{row.resident}, {say_dates(row.date, row.date)}"
    return f"{row.resident} at {row.shift}"


def _say_row(row: Any) -> str:
    source = getattr(row, "source", None)
    return f"{_subject(row)} ({source})" if source and source.file else _subject(row)


def _some(rows: list[str]) -> str:
    more = len(rows) - _ROWS_NAMED
    return listed([*rows[:_ROWS_NAMED], f"{more:,} more"] if more > 1 else rows)


def _say_setting(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value) if value else "blank"
