"""A programme's years. Each has a folder of its own, and names the one before it."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.instance import Call, Instance
from paretosched.jobs.changes import count_changes
from paretosched.schedule.schedule import Schedule
from paretosched.workspace import copies, editable, kept_tables, searches
from paretosched.workspace.adjusting import readable_drafts
from paretosched.workspace.names import Renaming
from paretosched.workspace.overlay import Overlay
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import Settings
from paretosched.workspace.versions import is_for_dates_of, is_same_year


def years_of(programme: Programme) -> list[Programme]:
    """Its earlier years, itself and its later ones. Of two that follow one year, a published one counts."""
    home, years = programme.home, [programme]
    before = {}
    for name in home.names():
        with suppress(UsageError):
            before[name] = home.settings_of(name).previous
    while (name := before.get(years[0].folder.name) or "") in before and home.programme(name) not in years:
        years.insert(0, home.programme(name))
    while later := [
        home.programme(name)
        for name, previous in before.items()
        if previous == years[-1].folder.name and home.programme(name) not in years
    ]:
        years.append(max(later, key=lambda each: (bool(each.numbers("versions")), each.folder.name)))
    return years


def names_between(earlier: Programme, later: Programme) -> Renaming:
    """Gives a later year's names for an earlier year's. It began with a copy of the renames so far."""
    known = {each[:3] for each in earlier.settings.overlay.renames}
    return Renaming([each for each in later.settings.overlay.renames if each[:3] not in known])


def year_label(instance: Instance) -> str:
    """Such as `2027-28`."""
    start, end = instance.start, instance.end
    return f"{start.year}" if start.year == end.year else f"{start.year}-{end:%y}"


def history_changes(programme: Programme) -> int:
    """How many calls of the year before, as now published, differ from this year's history."""
    number, calls = _year_before(programme)
    reading = programme.tables().reading
    if reading is None or number in (None, programme.settings.history_declined):
        return 0
    history = Overlay(history=calls).history_over(reading.instance)
    return count_changes(Schedule(set(reading.instance.history)), Schedule(set(history)))


def take_history(programme: Programme) -> None:
    """Lay the year before, as now published, over `past_calls`."""
    _, calls = _year_before(programme)
    history = replace(programme.settings.overlay, history=calls).read(programme.place).instance.history
    if editable.is_editable(programme):
        rows = [{name: str(part) for name, part in call._asdict().items()} for call in history]
        editable.edit(programme, None, "Took last year's calls as published", {"past_calls": rows})
    else:
        programme.change_overlay(history=calls)


def decline_history(programme: Programme) -> None:
    """Leave the history as it is, until the year before changes again."""
    programme.change_settings(history_declined=_year_before(programme)[0])


def _year_before(programme: Programme) -> tuple[int | None, tuple[Call, ...]]:
    """The number of its latest version, and that version's calls under this year's names."""
    earlier = previous_year(programme)
    if earlier is None or (version := earlier.latest_version()) is None:
        return None, ()
    return version.number, names_between(earlier, programme).calls(earlier.schedule_of(version).calls)


def previous_year(programme: Programme) -> Programme | None:
    """The year before, if its folder is still there."""
    name = programme.settings.previous
    return programme.home.programme(name) if name and name in programme.home.names() else None


def split_off(programme: Programme) -> Programme:
    """Give tables that have moved on to other dates a programme of their own, with the work done on them.

    This one stays in force, with the copy that was kept of its own tables. No search may be running.
    """
    with programme.lock:
        instance, settings, home = programme.instance(), programme.settings, programme.home
        version = programme.latest_version()
        if version is None or not programme.is_another_year(instance):
            raise UsageError("Your tables are for the same dates as the published schedule.")
        place, is_editable = programme.place, editable.is_editable(programme)
        if twin := home.using(place, besides=programme):
            raise UsageError(
                f"These tables belong to “{home.settings_of(twin.folder.name).name}” now. "
                "Open it from the list of programmes."
            )
        runs = searches.with_candidates(programme).items()
        moved = [number for number, run in runs if is_same_year(run.instance, instance)]
        drafts = readable_drafts(programme).items()
        drafted = [number for number, draft in drafts if is_for_dates_of(instance, draft.schedule)]
        marks = {number: each for number, each in settings.marks.items() if int(number) in moved}
        absences = tuple(each for each in settings.overlay.absences if each.fits(instance))
        is_later = instance.start > version.instance.start

        def provide(folder: Path) -> Settings:
            tables = (
                editable.copy_to(programme, folder, name) if is_editable else home.path_from(folder, place)
            )
            return Settings(
                *(name, tables, settings.copied),
                overlay=replace(settings.overlay, absences=absences, history=()),
                marks=marks,
                residents_folder=settings.residents_folder if is_later else None,
                previous=programme.folder.name if is_later else None,
            )

        name = f"{settings.name.removesuffix(f' {year_label(version.instance)}')} {year_label(instance)}"
        later = home.programme(home.add(name, provide))
        for source, target in [
            *((programme.run_folder("searches", n), later.run_folder("searches", n)) for n in moved),
            *((programme.file_of("drafts", n), later.file_of("drafts", n)) for n in drafted),
        ]:
            target.parent.mkdir(exist_ok=True)
            os.replace(source, target)
        programme.change_settings(
            marks={key: each for key, each in settings.marks.items() if key not in marks}
        )
        if is_editable:
            editable.go_back_to_dates(programme, version.instance.start, version.instance.end)
        elif kept_tables.latest(programme.folder):
            use_kept_tables(programme)
        home.remember(later.folder.name)
        return later


def use_kept_tables(programme: Programme) -> None:
    """Make the copy that was kept of the tables the programme's own, to be edited from now on."""
    with programme.lock:
        kept = kept_tables.latest(programme.folder)
        if kept is None:
            raise UsageError("No copy of the tables has been kept.")
        place = copies.keep(programme.folder, kept_tables.files_of(kept))
        programme.change_settings(tables=f"{place}/{kept.name}", copied=False)
