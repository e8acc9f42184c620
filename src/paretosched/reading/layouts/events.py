"""The events of a calendar file as rows. An event's title, or else its description, says who and what."""

from __future__ import annotations

from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo, available_timezones

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.reading import limits
from paretosched.reading.cells.date_lists import WrittenRange
from paretosched.reading.cells.date_text import WrittenDate
from paretosched.reading.files.grid import Event, Grid
from paretosched.reading.files.ics import check_count
from paretosched.reading.findings import Findings, quoted
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.recognising import Pair
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Place, Row
from paretosched.text import count_of

_HOUR, _LONGEST_CALL = timedelta(hours=1), timedelta(hours=36)
_NOON, _HANDOVER = time(12), timedelta(hours=4)
"""A stretch of calls has one on its last date only if it runs past noon, and well past its usual hour."""
_OUR_TITLE = "On call: "


def event_rows(grid: Grid, name: str, target: TargetTable, findings: Findings) -> list[Row]:
    """A row for each person in each event of the file called `name`. A row's number is a line of the file."""
    events = [event for event in grid.events or () if not event.cancelled]
    zones = available_timezones()
    rows: list[Row] = []
    nameless = []
    for event in events:
        if not (pairs := _pairs(event, name, target)):
            nameless.append(event)
            continue
        zone = next((ZoneInfo(z) for z in (target.known.timezone, event.zone) if z and z in zones), None)
        if problem := _obstacle(grid.file, event, zone, target):
            findings.error(problem)
            return []
        for each in _each_time(event, target):
            first, last = _dates(each, zone, target)
            when = WrittenRange(
                WrittenDate(first.year, first.month, first.day), WrittenDate(last.year, last.month, last.day)
            )
            for pair in pairs:
                cells = {target.date: first.isoformat(), target.person: pair.person, target.label: pair.label}
                places = {
                    column: Place(event.line, "", text or event.title) for column, text in cells.items()
                }
                cells |= {} if target.holds_calls or target.label == "name" else {"note": event.title}
                rows.append(Row(grid.file, event.line, cells, {}, findings, places=places, when=when))
                rows[-1].may_lapse = each is not event
        check_count(grid.file, len(rows))
        if event.starts_between:
            findings.assume(
                f"In {grid.file}, an event that repeats without end runs to the last date scheduled."
            )
    what = "a call on the date that it starts" if target.holds_calls else f"a row of {target.table.name}"
    findings.assume(
        f"In {grid.file}, each event is {what}."
        if name == target.table.name
        else f"Each event in a calendar file is {what}."
    )
    if cancelled := len(grid.events or ()) - len(events):
        findings.assume(f"In {grid.file}, what is cancelled is left out: {count_of(cancelled, 'event')}.")
    if nameless:
        titles = quoted(event.title for event in nameless)
        message = f"No resident is named in {count_of(len(nameless), 'event')}, left out: {titles}."
        problem = InputProblem(
            message,
            f"Put the name in the title, as in {terms.table('residents')}.",
            grid.file,
            nameless[0].line,
            code="unread",
        )
        (findings.warn if rows else findings.error)(problem)
    return rows


def _obstacle(file: str, event: Event, zone: ZoneInfo | None, target: TargetTable) -> InputProblem | None:
    """What keeps the event's dates from being known."""
    if event.is_unclear:
        message = (
            "This event repeats other than by the day or the week, or changes a series from some date on."
        )
        return InputProblem(
            message, "Enter each date as an event of its own.", file, event.line, code="bad_date"
        )
    is_utc = isinstance(event.start, datetime) and event.start.tzname() == UTC.tzname(None)
    if is_utc and zone is None and (target.holds_calls or not _fills_days(event)):
        message = "This calendar gives its times in UTC, so its dates depend on where you are."
        remedy = terms.word("Add a row to settings: timezone, with a value such as America/New_York.")
        return InputProblem(message, remedy, file, event.line, code="missing")
    return None


def _each_time(event: Event, target: TargetTable) -> list[Event]:
    """Each occurrence of the event.

    One that repeats for ever is followed as far as any horizon could reach.
    """
    if not event.starts_between:
        return [event]
    middle, reach = (
        target.known.middle or date.fromordinal(event.start.toordinal()),
        limits.HORIZON_DAYS // 2 + 7,
    )
    back = reach + limits.HISTORY_DAYS * (target.table.name == "past_calls")
    starts = event.starts_between(middle - timedelta(back), middle + timedelta(reach))
    return [replace(event, start=start, end=start + (event.end - event.start)) for start in starts]


def _fills_days(event: Event) -> bool:
    """Whether it runs from midnight to midnight in its own zone, as some programs write an all-day event."""
    start, end = event.start, event.end
    if not (isinstance(start, datetime) and isinstance(end, datetime)):
        return False
    return start.time() == time() and start < end and (end.time() == time() or end.time() >= time(23, 59))


def _dates(event: Event, zone: ZoneInfo | None, target: TargetTable) -> tuple[date, date]:
    start, end, as_calls = event.start, event.end, target.holds_calls
    if not (isinstance(start, datetime) and isinstance(end, datetime)):
        return start, max(start, end - timedelta(1))
    whole_days = start.date(), (end - timedelta(minutes=1)).date()
    if zone and start.tzinfo:
        start, end = start.astimezone(zone), end.astimezone(zone)
    # Midnight in UTC may as well be the hour at which a call starts here.
    if _fills_days(event) and not (as_calls and start.time() in target.known.start_times):
        return whole_days
    # A change of the clocks adds or takes an hour.
    is_long_call = any(
        abs(end - start - timedelta(minutes=each)) <= _HOUR for each in target.known.long_minutes
    )
    if as_calls and (end - start <= _LONGEST_CALL or is_long_call or event.title.startswith(_OUR_TITLE)):
        return start.date(), start.date()
    is_handover = end.time() <= _NOON or end - _HANDOVER <= datetime.combine(end.date(), start.timetz())
    ends_early = is_handover if as_calls else end.time() == time()
    return start.date(), max(start.date(), end.date() - timedelta(ends_early))


def _pairs(event: Event, file_name: str, target: TargetTable) -> list[Pair]:
    recognise = target.recognise
    title = recognise(event.title)
    if target.label == "name":
        people = recognise.people_in(event.title) if target.days_name else []
        return [Pair(person, target.days_name or event.title) for person in people or [""]]
    people = recognise.people_in(event.title)
    if target.label == "kind":
        # Any other word in the title is the reason for the time off.
        labels = title.of_kind("label")
        kind = labels[0] if labels else phrases.kind_asked(event.title)
        return [Pair(person, kind) for person in people or _people_elsewhere(event, file_name, target)] or [
            pair for pair in title.pairs if pair.person and pair.label in labels
        ]
    if title.kind in ("both", "person") and people:
        return [pair for pair in title.pairs if pair.person]
    if not people and (elsewhere := _people_elsewhere(event, file_name, target)):
        labels = title.of_kind("label") or title.of_kind("other")[:1] or [""]
        return [Pair(person, labels[0]) for person in elsewhere]
    return [pair for pair in title.pairs if pair.person and pair.label]


def _people_elsewhere(event: Event, file_name: str, target: TargetTable) -> list[str]:
    """Someone whose name opens the description, or is the name of the file."""
    for text in (event.details.partition(" · ")[0], file_name):
        if (found := target.recognise(text)).kind == "person":
            return found.of_kind("person")
    # Our own calendars put the name first, even that of someone who has since left.
    return [event.details.partition(" · ")[0]] if event.title.startswith(_OUR_TITLE) and event.details else []
