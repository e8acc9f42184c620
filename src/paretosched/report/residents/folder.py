"""Writing the residents' folder, in which nothing but its own earlier files is ever replaced."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from icalendar import Calendar

from paretosched.errors import UsageError
from paretosched.instance import EOC, Instance
from paretosched.report.exports.calendars import (
    NO_RENAMES,
    calendar_of,
    check_calendar_files,
    make_folder,
    stable_stem,
)
from paretosched.report.files import write_output
from paretosched.report.residents.page import MARK, residents_page
from paretosched.report.tally import people_in
from paretosched.schedule.schedule import Schedule
from paretosched.store.guards import check_unnamed_output
from paretosched.store.sharing import read_shared

PAGE, CALENDARS = "index.html", "calendars"
_REFRESH = "x-published-ttl"  # asks subscribers to look again; also tells these files from an export's


def write_for_residents(
    folder: Path,
    instance: Instance,
    schedule: Schedule,
    *,
    edition: str = "",
    first_names: Mapping[str, str] = NO_RENAMES,
    other_years: Sequence[tuple[Instance, Schedule]] = (),
) -> Path:
    """Write the page and everyone's calendar, and return where the page is.

    What changed is told against the baseline of the instance's revision. `first_names` gives the name under
    which each renamed person was first published, which their calendar keeps. The calls of `other_years` stay
    on the page and in the calendars. Nothing is written if another program's file is in the way.
    """
    years = [(instance, schedule), *other_years]
    people = [person for year in years for person in _people(*year)]
    paths = _paths(folder / CALENDARS, list(dict.fromkeys(people)), first_names)
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file. Choose a folder for the residents' page.")
    check_unnamed_output(folder / PAGE, MARK.encode())
    check_calendar_files(folder / CALENDARS, paths.values())
    make_folder(folder)
    make_folder(folder / CALENDARS)
    gone = {path.stem: path for path in _outdated(folder / CALENDARS, paths.values(), instance)}
    for person, path in (*paths.items(), *gone.items()):
        own = years if path not in gone.values() else [(instance, Schedule(()))]
        calendar = calendar_of(own, person, public=True, first_names=first_names)
        calendar.add(_REFRESH, "PT1H")
        write_output(path, calendar.to_ical())
    links = {person: f"{CALENDARS}/{quote(path.name)}" for person, path in paths.items()}
    write_output(folder / PAGE, residents_page(years, edition, links))
    return folder / PAGE


def _people(instance: Instance, schedule: Schedule) -> list[str]:
    calls = schedule.calls + (instance.revision.baseline if instance.revision else ())
    return [person for person in people_in(instance, calls) if person != EOC]


def _paths(folder: Path, people: list[str], first_names: Mapping[str, str]) -> dict[str, Path]:
    """Each person's calendar file.

    Renamed people choose first, so a newcomer with their old name cannot take it.
    """
    stems: dict[str, str] = {}
    for person in sorted(people, key=lambda person: person not in first_names):
        stem = stable_stem(first_names.get(person, person))
        while stem.casefold() in map(str.casefold, stems.values()):
            stem += "_"
        stems[person] = stem
    return {person: folder / f"{stems[person]}.ics" for person in people}


def _outdated(folder: Path, current: Collection[Path], instance: Instance) -> Iterator[Path]:
    """This folder's calendars that give calls in the horizon to someone who now has no part in it."""
    names = {path.name.casefold() for path in current}
    for path in sorted(folder.glob("*.ics")):
        if path.name.casefold() not in names and not path.is_symlink():
            with suppress(OSError, ValueError):  # then it is not ours
                calendar = Calendar.from_ical(read_shared(path))
                events = calendar.walk("VEVENT") if _REFRESH in calendar else []
                if any(
                    str(event.get("uid")).endswith("@paretosched")
                    and str(instance.start) <= f"{event.decoded('dtstart'):%Y-%m-%d}" <= str(instance.end)
                    for event in events
                ):
                    yield path
