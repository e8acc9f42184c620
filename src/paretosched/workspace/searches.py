"""A programme's searches: carrying one on, its candidates and their stars, and a schedule beside them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple, Unpack

from paretosched import terms
from paretosched.errors import ParetoschedError, UsageError
from paretosched.events import Event, Notice
from paretosched.jobs.browse import show
from paretosched.jobs.changes import table_changes
from paretosched.jobs.compare import compare
from paretosched.jobs.options import SolverOptions
from paretosched.jobs.solve import solve
from paretosched.jobs.starts import read_start
from paretosched.planning.stored_search import limits_for
from paretosched.report.against import Comparison
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run
from paretosched.workspace import copies, storage
from paretosched.workspace.names import Renaming
from paretosched.workspace.programme import Programme

_MARKS = ("star", "dismiss")


class OwnSchedule(NamedTuple):
    """The user's own schedule, scored beside a search, or else with what is wrong with it."""

    place: str
    comparison: Comparison | None
    error: ParetoschedError | None
    warnings: list[str]


class OwnStart(NamedTuple):
    """The user's own schedule as the start of a search, or else why it cannot be one."""

    place: str
    schedule: Schedule | None
    notices: list[Notice]
    """The verdict first, and then how the file was read."""
    error: ParetoschedError | None


def search_job(
    programme: Programme,
    *,
    fresh: bool,
    within: int,
    focus: Mapping[str, int] | None = None,
    **options: Unpack[SolverOptions],
) -> tuple[int, Callable[..., Run]]:
    """A search's number and job: the latest again if the tables still mean the same, else a new one.

    It also starts from the user's own schedule, if they have given one that can be read.
    """
    instance, number = programme.instance(), storage.next_number(programme.folder / "searches")
    runs = [] if fresh else last_two(programme)
    starts: list[Path | Schedule] = [each.folder for each in runs[:1]]
    if runs and not table_changes(runs[0].instance, instance):
        number, starts = int(runs[0].folder.name), []
    if (own := own_start(programme)) and own.schedule:
        starts.append(own.schedule)
    folder = programme.run_folder("searches", number)
    return number, partial(solve, instance, folder, start_from=starts, within=within, focus=focus, **options)


def latest_to_go_on(programme: Programme, search: int) -> Run:
    """That search. Raises StaleError unless it is the latest, and for the tables as they are now."""
    runs = last_two(programme)
    if not runs or int(runs[0].folder.name) != search:
        raise storage.StaleError(f"Search {search} is not the latest search, and only the latest can go on.")
    if table_changes(runs[0].instance, programme.instance()):
        raise storage.StaleError(
            "Your tables have changed since this search, so it cannot go on. "
            f"Go to {terms.job('solve')}, and search the new tables first."
        )
    return runs[0]


def last_two(programme: Programme) -> list[Run]:
    """The last two searches that found anything, the latest first. An earlier one that is damaged is left."""
    runs: list[Run] = []
    for number in reversed(programme.run_numbers("searches")):
        try:
            run = programme.run("searches", number)
        except UsageError:
            if not runs:
                raise
            break
        runs += [run] * bool(run.frontier)
        if len(runs) == 2:
            break
    return runs


def with_candidates(programme: Programme) -> dict[int, Run]:
    """Every search that found anything and is not damaged, by number."""
    runs = {}
    for number in programme.run_numbers("searches"):
        with suppress(UsageError):
            runs[number] = programme.run("searches", number)
    return {number: run for number, run in runs.items() if run.frontier}


def names_since_search(programme: Programme, search: int) -> Renaming:
    """Gives today's names for those of a search."""
    return Renaming([each for each in programme.settings.overlay.renames if each.searches >= search])


def schedule_of(programme: Programme, search: int, candidate: int) -> Schedule:
    """A candidate's schedule, recounted, under today's names."""
    schedule = show(programme.run("searches", search), candidate, on_event=lambda _: None).schedule
    return names_since_search(programme, search).schedule(schedule)


def stars(programme: Programme, search: int) -> list[int]:
    """The starred candidates of one search."""
    return programme.settings.marks.get(str(search), {}).get("star", [])


def replaced_stars(programme: Programme, search: int) -> dict[int, int]:
    """For each starred candidate that has been replaced, the one that now stands in its place."""
    try:
        starred = stars(programme, search)
        run = programme.run("searches", search) if starred else None
    except UsageError:  # “Search” tells of one that is damaged
        return {}
    if run is None:
        return {}
    gone = (each for each in run.candidates if each.number in starred and each.replaced_by is not None)
    return {each.number: run.successor(each).number for each in gone}


def mark(programme: Programme, search: int, candidate: int, kind: str) -> None:
    """Star or dismiss one candidate, or clear it. One at a time, so that two tabs do not undo each other."""
    programme.run("searches", search).candidate(candidate)
    with programme.lock:
        marks = programme.settings.marks
        before = marks.get(str(search), {})
        after = {
            name: [each for each in before.get(name, []) if each != candidate] + [candidate] * (name == kind)
            for name in _MARKS
        }
        programme.change_settings(marks={**marks, str(search): after})


def set_own_schedule(programme: Programme, files: Mapping[str, bytes]) -> None:
    """Keep a copy of a schedule file, to show beside the candidates. With no file, stop showing it."""
    if len(files) > 1:
        raise UsageError("Give one file, with the whole schedule.")
    with programme.lock:
        place = f"{copies.keep(programme.folder, files)}/{next(iter(files))}" if files else None
        programme.change_settings(own_schedule=place)


def own_start(programme: Programme) -> OwnStart | None:
    """How the user's own schedule stands under today's tables, if there is one and they can be read."""
    place, tables = programme.settings.own_schedule, programme.tables()
    if place is None or not tables.reading:
        return None
    instance = tables.reading.instance

    def read() -> OwnStart:
        heard: list[Event] = []
        try:
            schedule, verdict = read_start(
                programme.folder / place, instance, limits_for(instance, {}), heard.append
            )
        except ParetoschedError as error:
            return OwnStart(place, None, [], error)
        return OwnStart(
            place, schedule, [verdict, *(each for each in heard if isinstance(each, Notice))], None
        )

    return programme.cached("own start", (place, tables.number), read)


def own_schedule(programme: Programme, run: Run) -> OwnSchedule | None:
    """How the user's own schedule stands beside `run`, if they have given one."""
    place = programme.settings.own_schedule
    if place is None:
        return None

    def read() -> OwnSchedule:
        heard: list[Event] = []
        try:
            comparison = compare(run, programme.folder / place, on_event=heard.append)
        except ParetoschedError as error:
            return OwnSchedule(place, None, error, [])
        return OwnSchedule(place, comparison, None, [each.text for each in heard])

    return programme.cached("own schedule", (place, run.folder, run.candidates), read)
