"""From the text of an iCalendar file to its events."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Any

from paretosched.reading import limits
from paretosched.reading.files.grid import Event, refusal
from paretosched.spelling import tidy

_WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
_UNITS = {"DAILY": 1, "WEEKLY": 7}
_REPEATS_UNDERSTOOD = {"FREQ", "INTERVAL", "COUNT", "UNTIL", "BYDAY", "WKST"}


def is_calendar(text: str) -> bool:
    """Whether `text` opens as an iCalendar file does."""
    return text.lstrip()[:15].upper() == "BEGIN:VCALENDAR"


def read_events(file: str, text: str) -> list[Event]:
    """Every occurrence of every event. Raises InputError if the file is damaged."""
    from icalendar import Calendar

    # A space at the end of a line counts only where the next line continues it.
    typed = re.split(r"\r\n?|\n", text)
    text = "\n".join(
        line if after[:1] in (" ", "\t") else line.rstrip() for line, after in pairwise([*typed, ""])
    )
    lines = [at for at, line in enumerate(text.splitlines(), 1) if re.fullmatch(r"(?i)BEGIN:VEVENT\s*", line)]
    check_count(file, len(lines))
    try:
        # As bytes, since icalendar tries a short text as the name of a file.
        calendars = Calendar.from_ical(text.strip().encode("utf-8", "replace"), multiple=True)
        found = [(calendar, event) for calendar in calendars for event in calendar.walk("VEVENT")]
        moved: dict[str, list[date]] = {}
        for _, event in found:
            if "recurrence-id" in event:
                moved.setdefault(str(event.get("uid")), []).append(event.decoded("recurrence-id"))
        events: list[Event] = []
        for line, (calendar, event) in zip(lines, found, strict=True):
            replaced = [] if "recurrence-id" in event else moved.get(str(event.get("uid")), [])
            events += _occurrences(line, event, str(calendar.get("x-wr-timezone", "")), replaced)
            check_count(file, len(events))
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, IndexError, OSError) as error:
        raise refusal(file, "This calendar is damaged or cut short.", "Export it again.") from error
    return events


def check_count(file: str, events: int) -> None:
    """Refuse a calendar with too many events."""
    if events > limits.EVENTS:
        message = f"This has more than the limit of {limits.EVENTS:,} events."
        raise refusal(file, message, "Export fewer dates.", code="limit")


def _occurrences(line: int, event: Any, zone: str, replaced: list[date]) -> list[Event]:
    first, end = event.start, event.end
    title, details = (tidy(str(event.get(name, ""))) for name in ("summary", "description"))
    cancelled = str(event.get("status", "")).upper() == "CANCELLED"
    skipped = {_like(first, each) for each in (*_starts(event.exdates), *replaced)}
    added = [_like(first, each) for each in _starts(event.rdates)]
    rule = event.get("rrule")

    def starts_between(earliest: date, latest: date) -> list[date]:
        repeats = _repeated(first, rule, earliest, latest) if rule else [first]
        return [start for start in dict.fromkeys([*repeats, *added]) if start not in skipped]

    one = Event(line, title, details, first, end, cancelled, zone)
    changes_later_ones = "recurrence-id" in event and "RANGE" in event["recurrence-id"].params
    if changes_later_ones or (rule and not _is_understood(rule)):
        return [replace(one, is_unclear=True)]
    last = date.fromordinal(first.toordinal() + limits.REPEAT_DAYS)
    starts = starts_between(date.min, last)
    if rule and "COUNT" not in rule and _by(last, rule.get("UNTIL", [None])[0]):
        return [replace(one, starts_between=starts_between)]
    return [replace(one, start=start, end=start + (end - first)) for start in starts]


def _starts(values: list[Any]) -> list[date]:
    return [value[0] if isinstance(value, tuple) else value for value in values]


def _like(first: date, other: date) -> date:
    """`other` in the form of `first`. Exchange gives the exceptions to an all-day event as midnights."""
    if not isinstance(first, datetime):
        return (other + timedelta(hours=12)).date() if isinstance(other, datetime) else other
    if not isinstance(other, datetime):
        return datetime.combine(other, first.timetz())
    return other if first.tzinfo and other.tzinfo else other.replace(tzinfo=first.tzinfo)


def _is_understood(rule: Any) -> bool:
    """Daily and weekly repeats, which is all that rosters use."""
    is_plain = set(rule) <= _REPEATS_UNDERSTOOD and set(rule.get("BYDAY", ())) <= set(_WEEKDAYS)
    return is_plain and rule["FREQ"][0] in _UNITS


def _repeated(first: date, rule: Any, earliest: date, latest: date) -> list[date]:
    unit = _UNITS[rule["FREQ"][0]]
    weekdays = rule.get("BYDAY") or (_WEEKDAYS if unit == 1 else [_WEEKDAYS[first.weekday()]])
    lead = (first.weekday() - _WEEKDAYS.index(rule.get("WKST", ["MO"])[0])) % unit
    interval, until = max(1, rule.get("INTERVAL", [1])[0]), rule.get("UNTIL", [None])[0]
    offsets = range(
        max(0, earliest.toordinal() - first.toordinal()), latest.toordinal() - first.toordinal() + 1
    )
    starts = [first + timedelta(offset) for offset in offsets if (offset + lead) // unit % interval == 0]
    starts = [start for start in starts if _WEEKDAYS[start.weekday()] in weekdays and _by(start, until)]
    return starts[: rule.get("COUNT", [None])[0]]


def _by(start: date, until: date | None) -> bool:
    if isinstance(start, datetime) and isinstance(until, datetime) and start.tzinfo and until.tzinfo:
        return start <= until
    return until is None or start.toordinal() <= until.toordinal()
