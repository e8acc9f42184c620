"""iCalendar files: one person's calls, as events that keep their ids from one export to the next."""

from __future__ import annotations

import hashlib
import json
import re
import unicodedata
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from types import MappingProxyType
from zoneinfo import ZoneInfo

from icalendar import Calendar, Event, Timezone, TimezoneStandard

from paretosched.errors import UsageError
from paretosched.instance import EOC, Call, Instance, Shift
from paretosched.report.breaches import breaches_in
from paretosched.report.files import write_output
from paretosched.schedule.schedule import Schedule
from paretosched.store.atomic import cannot_write
from paretosched.store.file_names import DEVICE, FORBIDDEN
from paretosched.store.guards import check_path, check_unnamed_output
from paretosched.wording.people import person_name
from paretosched.wording.runs import outdated

# Changing either of these would duplicate or freeze every event that anyone has imported.
_NAMESPACE = uuid.UUID("5d0c7f0e-6f0b-4c56-9a3e-2b1f8c47d9a1")
_SEQUENCE_START = datetime(2020, 1, 1, tzinfo=UTC)
_PRODUCT = "-//paretosched//call schedule//EN"  # also how an earlier export is known for ours

_NOT_IN_FILE_NAMES = re.compile(f"{FORBIDDEN.pattern}|^[. -]")
_LONGEST_STEM = 50

NO_RENAMES: Mapping[str, str] = MappingProxyType({})


def write_calendar(
    instance: Instance,
    schedule: Schedule,
    path: Path,
    person: str,
    *,
    public: bool = False,
    first_names: Mapping[str, str] = NO_RENAMES,
) -> None:
    """Write `person`'s calls, and in a revision also those that they lost, marked as cancelled.

    `first_names` gives the name under which each renamed person was first published, which the ids keep.
    """
    calendar = calendar_of([(instance, schedule)], person, public=public, first_names=first_names)
    write_output(path, calendar.to_ical())


def calendar_of(
    years: Sequence[tuple[Instance, Schedule]], person: str, *, public: bool, first_names: Mapping[str, str]
) -> Calendar:
    """One person's calls in any number of schedules. Where two give an event, the first holds."""
    calendar = Calendar()
    calendar.add("prodid", _PRODUCT)
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", f"Calls: {person_name(person, years[0][0])}")
    events: dict[str, Event] = {}
    for instance, schedule in years:
        for event in _events(instance, schedule, person, first_names.get(person, person), public):
            events.setdefault(str(event["uid"]), event)
    for component in events.values() or [_utc_zone()]:
        calendar.add_component(component)
    return calendar


def write_calendars(
    instance: Instance,
    schedule: Schedule,
    folder: Path,
    people: Sequence[str],
    *,
    public: bool = False,
    first_names: Mapping[str, str] = NO_RENAMES,
) -> None:
    """Write a file for each of `people`, or none if one would take the place of another program's file."""
    stems = file_stems(list(dict.fromkeys([*instance.resident_names, *people])))
    paths = {person: folder / f"{stems[person]}.ics" for person in people}
    check_calendar_files(folder, paths.values())
    make_folder(folder)
    for person, path in paths.items():
        write_calendar(instance, schedule, path, person, public=public, first_names=first_names)


def check_calendar_files(folder: Path, calendars: Iterable[Path]) -> None:
    """Refuse if another program's file has the name of one of `calendars`."""
    check_path(folder)
    for path in calendars:
        check_unnamed_output(path, f"PRODID:{_PRODUCT}".encode())


def make_folder(folder: Path) -> None:
    """Its parent must exist: it may be a drive that is not connected."""
    try:
        folder.mkdir(exist_ok=True)
    except FileExistsError:
        raise UsageError(f"{folder} is a file. For a folder of calendars, choose another name.") from None
    except OSError as error:
        raise cannot_write(folder, error) from error


def stable_stem(person: str) -> str:
    """A legal file name that depends on nobody else's name, so it never changes as people come and go."""
    stem = file_stems([person])[person]
    return stem if stem == person else f"{stem} {_digest(person)}"


def _digest(person: str) -> str:
    return hashlib.sha256(person.encode()).hexdigest()[:6]


def file_stems(people: Sequence[str]) -> dict[str, str]:
    """A file name for each person that is legal, and theirs alone, on Windows, macOS and Linux."""

    def folded(stem: str) -> str:
        return unicodedata.normalize("NFKD", stem.casefold())

    stems = {person: _NOT_IN_FILE_NAMES.sub("_", person[:_LONGEST_STEM]) for person in people}
    stems = {person: f"_{stem}" if DEVICE.match(stem) else stem for person, stem in stems.items()}
    uses = Counter(map(folded, stems.values()))
    return {
        person: stem if uses[folded(stem)] == 1 else f"{stem} {_digest(person)}"
        for person, stem in stems.items()
    }


def _events(
    instance: Instance, schedule: Schedule, person: str, first_name: str, public: bool
) -> Iterator[Event]:
    now = datetime.now(UTC).replace(microsecond=0)
    own = Schedule(schedule.calls_of(person))
    before = Schedule(Schedule(instance.revision.baseline if instance.revision else ()).calls_of(person))
    current, lost = dict(_with_ids(instance, own.calls, first_name)), before.missing_from(own)
    remarks = {} if public else _breaches_by_call(instance, schedule, person)
    title = " · ".join(filter(None, (person_name(person, instance), instance.name)))
    for uid, known in (dict(_with_ids(instance, before.calls, first_name)) | current).items():
        call = known
        if uid not in current and known not in lost:  # of two that clashed, the one kept now has the first id
            call = next(each for each in lost if each.date == known.date)
        event = _event(instance, call, uid, now, cancelled=uid not in current)
        told = remarks.pop(call, []) if uid in current else []
        shift = instance.shift_on(call.date, call.shift)
        told += outdated(instance) if shift and shift.later_dates_by_the_clock else []
        event.add("description", "\n".join([title, *told]))
        yield event


def _with_ids(instance: Instance, calls: Sequence[Call], name: str) -> Iterator[tuple[str, Call]]:
    """Each call with an id, made from the name and the date so that it survives a change of shift.

    The id also names the shift for moonlighters, and for a shift that may be worked beside another.
    """
    seen: Counter[tuple[str, ...]] = Counter()
    for call in calls:
        shift = instance.shift_named.get(call.shift)
        night = name, call.date.isoformat(), call.shift if name == EOC or (shift and shift.alongside) else ""
        seen[night] += 1
        yield f"{uuid.uuid5(_NAMESPACE, json.dumps([*night, seen[night]]))}@paretosched", call


def _breaches_by_call(instance: Instance, schedule: Schedule, person: str) -> dict[Call, list[str]]:
    """Each breach that `person` bears, told once: with their call nearest to its end."""
    own, told = schedule.calls_of(person), defaultdict(list)
    for breach in breaches_in(instance, schedule, public=True):
        if breach.worst.person == person and own:
            last = breach.dates[-1]
            told[min(own, key=lambda call: abs(call.date - last))].append(f"Soft rule broken. {breach}")
    return told


def _event(instance: Instance, call: Call, uid: str, now: datetime, *, cancelled: bool) -> Event:
    event = Event()
    event.add("uid", uid)
    event.add("dtstamp", now)
    event.add("last-modified", now)
    # Calendars accept an update only if its sequence number is higher.
    event.add("sequence", max(0, int((now - _SEQUENCE_START).total_seconds())))
    event.add("status", "CANCELLED" if cancelled else "CONFIRMED")
    event.add("summary", f"{'Cancelled' if cancelled else 'On call'}: {call.shift}")
    if shift := instance.shift_on(call.date, call.shift):
        start, end = _span(instance, call.date, shift)
        event.add("dtstart", start)
        event.add("dtend", end)
        event.add("location", shift.hospital)
    else:  # a shift of the frozen past, whose hours are no longer known
        event.add("dtstart", call.date)
        event.add("dtend", call.date + timedelta(1))
    return event


def _span(instance: Instance, day: date, shift: Shift) -> tuple[datetime, datetime]:
    """In UTC, since calendars differ in how they read a zone's definition.

    With no zone the times float, and some calendars take them for UTC.
    """
    starts, ends = shift.times_on(day)
    if instance.timezone is None:
        return starts, ends
    start, end = (each.replace(tzinfo=ZoneInfo(instance.timezone)).astimezone(UTC) for each in (starts, ends))
    # A start in the hour that the clocks skip falls an hour later, which may be at or past the end.
    return start, end if end > start else start + (ends - starts)


def _utc_zone() -> Timezone:
    """RFC 5545 wants at least one component in a file. This one puts nothing in anyone's calendar."""
    standard = TimezoneStandard()
    standard.add("dtstart", datetime(1970, 1, 1))
    standard.add("tzoffsetfrom", timedelta(0))
    standard.add("tzoffsetto", timedelta(0))
    zone = Timezone()
    zone.add("tzid", "UTC")
    zone.add_component(standard)
    return zone
