"""The events of a calendar file as rows. An event's title, or else its description, says who and what."""

from __future__ import annotations

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo, available_timezones

from paretosched.errors import InputProblem
from paretosched.reading.cells.date_lists import When
from paretosched.reading.cells.date_text import Written
from paretosched.reading.files.grid import Event, Grid
from paretosched.reading.findings import Findings, quoted
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.recognising import Pair
from paretosched.reading.layouts.target import Target
from paretosched.reading.rows import Place, Row
from paretosched.text import count_of

_HOUR, _LONGEST_CALL = timedelta(hours=1), timedelta(hours=36)
_OUR_TITLE = "On call: "


def event_rows(grid: Grid, name: str, target: Target, findings: Findings) -> list[Row]:
    """A row for each person in each event of the file called `name`. A row's number is a line of the file."""
    events = [event for event in grid.events or () if not event.cancelled]
    zones = available_timezones()
    rows, nameless = [], []
    for event in events:
        zone = next((ZoneInfo(z) for z in (target.known.timezone, event.zone) if z and z in zones), None)
        if zone is None and isinstance(event.start, datetime) and event.start.tzname() == UTC.tzname(None):
            message = "This calendar gives its times in UTC, so its dates depend on where you are."
            remedy = "Add a row to settings: timezone, with a value such as America/New_York."
            findings.error(InputProblem(message, remedy, grid.file, event.line))
            return []
        first, last = _dates(event, zone, target)
        when = When(Written(first.year, first.month, first.day), Written(last.year, last.month, last.day))
        pairs = _pairs(event, name, target)
        nameless += [] if pairs else [event]
        for pair in pairs:
            cells = {target.date: first.isoformat(), target.person: pair.person, target.label: pair.label}
            places = {column: Place(event.line, "", text or event.title) for column, text in cells.items()}
            cells |= {} if target.holds_calls or target.label == "name" else {"note": event.title}
            rows.append(Row(grid.file, event.line, cells, {}, findings, places=places, when=when))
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
            message, "Put the name in the title, as in residents.", grid.file, nameless[0].line
        )
        (findings.warn if rows else findings.error)(problem)
    return rows


def _dates(event: Event, zone: ZoneInfo | None, target: Target) -> tuple[date, date]:
    start, end, as_calls = event.start, event.end, target.holds_calls
    if not (isinstance(start, datetime) and isinstance(end, datetime)):
        return start, max(start, end - timedelta(1))
    if zone and start.tzinfo:
        start, end = start.astimezone(zone), end.astimezone(zone)
    # A change of the clocks adds or takes an hour.
    is_long_call = any(
        abs(end - start - timedelta(minutes=each)) <= _HOUR for each in target.known.long_minutes
    )
    if as_calls and (end - start <= _LONGEST_CALL or is_long_call or event.title.startswith(_OUR_TITLE)):
        return start.date(), start.date()
    ends_early = end.time() <= start.time() if as_calls else end.time() == time()
    return start.date(), max(start.date(), end.date() - timedelta(ends_early))


def _pairs(event: Event, file_name: str, target: Target) -> list[Pair]:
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


def _people_elsewhere(event: Event, file_name: str, target: Target) -> list[str]:
    """Someone whose name opens the description, or is the name of the file."""
    for text in (event.details.partition(" · ")[0], file_name):
        if (found := target.recognise(text)).kind == "person":
            return found.of_kind("person")
    # Our own calendars put the name first, even that of someone who has since left.
    return [event.details.partition(" · ")[0]] if event.title.startswith(_OUR_TITLE) and event.details else []
