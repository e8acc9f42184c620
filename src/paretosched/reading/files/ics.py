"""From the text of an iCalendar file to its events."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Any

from paretosched.reading import limits
from paretosched.reading.files.grid import Event, refusal
from paretosched.spelling import tidy

_WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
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
    _check_count(file, len(lines))
    try:
        # As bytes, since icalendar tries a short text as the name of a file.
        calendars = Calendar.from_ical(text.strip().encode("utf-8", "replace"), multiple=True)
        found = [(calendar, event) for calendar in calendars for event in calendar.walk("VEVENT")]
        moved = {
            (event.get("uid"), event.decoded("recurrence-id"))
            for _, event in found
            if "recurrence-id" in event
        }
        events = []
        for line, (calendar, event) in zip(lines, found, strict=True):
            for each in _occurrences(file, line, event, str(calendar.get("x-wr-timezone", ""))):
                if "recurrence-id" in event or (event.get("uid"), each.start) not in moved:
                    events.append(each)
                    _check_count(file, len(events))
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, IndexError, OSError) as error:
        raise refusal(file, "This calendar is damaged or cut short.", "Export it again.") from error
    return events


def _check_count(file: str, events: int) -> None:
    if events > limits.EVENTS:
        raise refusal(
            file, f"This has more than the limit of {limits.EVENTS:,} events.", "Export fewer dates."
        )


def _occurrences(file: str, line: int, event: Any, zone: str) -> Iterator[Event]:
    first, length = event.start, event.end - event.start
    title, details = (tidy(str(event.get(name, ""))) for name in ("summary", "description"))
    cancelled = str(event.get("status", "")).upper() == "CANCELLED"
    skipped = {start for start, *_ in _listed(event.exdates)}
    added = [start for start, *_ in _listed(event.rdates)]
    starts = _repeated(file, line, first, event["rrule"]) if "rrule" in event else [first]
    for start in dict.fromkeys([*starts, *added]):
        if start not in skipped:
            yield Event(line, title, details, start, start + length, cancelled, zone)


def _listed(values: list[Any]) -> list[tuple[Any, ...]]:
    return [value if isinstance(value, tuple) else (value,) for value in values]


def _repeated(file: str, line: int, first: date, rule: Any) -> list[date]:
    """Daily and weekly repeats with an end, which is all that rosters use."""
    unit = {"DAILY": 1, "WEEKLY": 7}.get(rule["FREQ"][0])
    weekdays = rule.get("BYDAY") or (_WEEKDAYS if unit == 1 else [_WEEKDAYS[first.weekday()]])
    if not unit or set(rule) - _REPEATS_UNDERSTOOD or not {"COUNT", "UNTIL"} & set(rule):
        message = "This event repeats without end, or other than by the day or the week."
        raise refusal(file, message, "Give it a last date, or enter each date as an event of its own.", line)
    lead = (first.weekday() - _WEEKDAYS.index(rule.get("WKST", ["MO"])[0])) % unit
    interval, until = max(1, rule.get("INTERVAL", [1])[0]), rule.get("UNTIL", [None])[0]
    offsets = range(limits.REPEAT_DAYS + 1)
    starts = [first + timedelta(offset) for offset in offsets if (offset + lead) // unit % interval == 0]
    starts = [start for start in starts if _WEEKDAYS[start.weekday()] in weekdays and _by(start, until)]
    return starts[: rule.get("COUNT", [None])[0]]


def _by(start: date, until: date | None) -> bool:
    if isinstance(start, datetime) and isinstance(until, datetime) and start.tzinfo and until.tzinfo:
        return start <= until
    return until is None or start.toordinal() <= until.toordinal()
