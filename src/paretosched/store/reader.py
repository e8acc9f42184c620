"""Opening a run folder, which a writer may be changing at that moment.

frontier.parquet alone decides what is stored. The newest candidate is always on the frontier, so whatever
other files say about higher numbers belongs to a save that did not finish, and is ignored.
"""

from __future__ import annotations

import json
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid
from paretosched.store import layout
from paretosched.store.instance_json import instance_from_json, instance_hash
from paretosched.store.run import Candidate, Run, focus_in, within_percent_in
from paretosched.store.trend import clock_in

if TYPE_CHECKING:
    import polars as pl

_PAUSES = (0.0, 0.01, 0.03, 0.1, 0.2)


class DamagedRunError(UsageError):
    """One of a run's files is missing, unreadable or at odds with the others."""

    def __init__(self, folder: Path, name: str, fault: str) -> None:
        super().__init__(
            f"{folder / name} {fault}. Copy the whole run folder again from where it came, or make the run "
            f"anew with {terms.option('fresh', True)}."
        )


def open_run(folder: str | os.PathLike[str]) -> Run:
    """Open a run folder. It may be called while the run is going.

    Args:
        folder: A folder that this release, or any earlier one, wrote.

    Returns:
        The Run as it stands now. Later saves do not change it.

    Raises:
        UsageError: The folder holds no run, a damaged one, or one in a newer format.

    >>> run = paretosched.open_run("quarter-run")
    >>> run.complete, len(run.frontier)
    (True, 3)
    """
    return read_run(Path(folder))[0]


def recounted_schedule(run: Run, candidate: Candidate) -> Schedule:
    """The candidate's schedule, checked once more: a file may have been harmed since it was written."""
    schedule = run.schedule(candidate.number)
    if not is_valid(run.instance, schedule) or metric_vector(run.instance, schedule) != candidate.values:
        name = layout.replaced_file(candidate.number) if candidate.replaced_by else layout.SCHEDULES
        raise DamagedRunError(
            run.folder, name, f"is damaged (candidate {candidate.number} fails its recount)"
        )
    return schedule


def read_run(folder: Path) -> tuple[Run, StoredSchedules]:
    """The run with its stored tables, read again if a save falls between two reads."""
    _require_run(folder)
    for pause in _PAUSES:
        try:
            return _read_once(folder)
        except DamagedRunError:
            time.sleep(pause)  # a save between two of our reads looks like damage, but passes
    return _read_once(folder)


def read_json(folder: Path, name: str) -> dict[str, Any]:
    """One of the run's JSON files. Raises DamagedRunError if it is not an object."""
    with reading(folder, name):
        document = json.loads(layout.read_file(folder, name))
        if not isinstance(document, dict):
            raise ValueError("it should hold a JSON object")
        return document


@contextmanager
def reading(folder: Path, name: str) -> Iterator[None]:
    """Turns any failure to read or understand the file into an error that names it."""
    try:
        yield
    except FileNotFoundError as error:
        raise DamagedRunError(folder, name, "is missing") from error
    except OSError as error:
        raise DamagedRunError(folder, name, f"cannot be read ({error.strerror})") from error
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        detail = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        raise DamagedRunError(folder, name, f"is damaged ({detail})") from error


class StoredSchedules:
    """The frontier's schedules as they were at opening, parsed on first use, and the replaced ones."""

    def __init__(self, folder: Path, run_id: str, candidates: list[Candidate], sizes: dict[int, int]) -> None:
        self._folder, self._run_id, self._sizes = folder, run_id, sizes
        self._replaced = {each.number for each in candidates if each.replaced_by is not None}
        with reading(folder, layout.SCHEDULES):
            self._content = layout.read_file(folder, layout.SCHEDULES)
            if not self._content.endswith(b"PAR1"):
                raise ValueError("it is not a whole Parquet file")

    @cached_property
    def in_main_table(self) -> dict[int, pl.DataFrame]:
        """The rows of schedules.parquet, by candidate."""
        return self._parse(layout.SCHEDULES, self._content)

    def size(self, number: int) -> int:
        """How many calls the candidate has."""
        return self._sizes[number]

    def table(self, number: int) -> pl.DataFrame:
        """The candidate's rows, whether or not it was replaced."""
        from paretosched.store import tables

        if number not in self._sizes:
            raise UsageError(f"{self._folder} has no candidate {number}.")
        name = layout.replaced_file(number) if number in self._replaced else layout.SCHEDULES
        found = self._read_replaced(name) if number in self._replaced else self.in_main_table
        if number in found:
            return found[number]
        if self._sizes[number]:
            raise DamagedRunError(self._folder, name, f"lacks the schedule of candidate {number}")
        return tables.schedule_table(number, Schedule(()))

    def __call__(self, number: int) -> Schedule:
        """The candidate's schedule."""
        from paretosched.store import tables

        return tables.table_schedule(self.table(number))

    def _parse(self, name: str, content: bytes) -> dict[int, pl.DataFrame]:
        from paretosched.store import tables

        with reading(self._folder, name):
            return tables.read_schedules(content)

    def _read_replaced(self, name: str) -> dict[int, pl.DataFrame]:
        with reading(self._folder, name):
            found = self._parse(name, layout.read_file(self._folder, name))
        if read_json(self._folder, layout.RUN).get("run_id") != self._run_id:
            raise UsageError(f"A new run has just taken the place of the one in {self._folder}. Try again.")
        return found


def _require_run(folder: Path) -> None:
    advice = f"Give the folder that `{terms.job('solve')}` wrote, the one named as {terms.option('out')}."
    if not folder.exists():
        raise UsageError(f"There is no folder {folder}. {advice}")
    if not folder.is_dir():
        raise UsageError(f"{folder} is a file, not a run folder. {advice}")
    if not layout.looks_like_run(folder):
        refuse_newer_format(folder)
        if (folder / layout.LOCK).exists() and layout.is_vacant(folder):
            raise UsageError(f"{folder} holds no run yet: one is just starting, or was stopped at its start.")
        raise UsageError(f"{folder} is not a run folder. {advice}")


def refuse_newer_format(folder: Path) -> None:
    """Raise UsageError if a later release wrote the run in a format that this one lacks."""
    try:
        _check_version(folder, read_json(folder, layout.RUN))
    except DamagedRunError:
        return


def _check_version(folder: Path, details: dict[str, Any]) -> None:
    version = details.get("format_version")
    if type(version) is not int or version < 1:
        raise DamagedRunError(folder, layout.RUN, "is damaged (it lacks a valid format_version)")
    if version > layout.FORMAT_VERSION:
        raise UsageError(
            f"{folder} was written by a newer paretosched: its format_version is {version}, and this release "
            f"reads up to {layout.FORMAT_VERSION}. Upgrade paretosched to open it."
        )


def _read_once(folder: Path) -> tuple[Run, StoredSchedules]:
    # The reverse of the order of writing, so that no file is ahead of one that it relies on.
    details = read_json(folder, layout.RUN)
    _check_version(folder, details)
    with reading(folder, layout.RUN):
        run_id, digest, stored = (
            details["run_id"],
            details["instance_hash"],
            int(details["candidates_stored"]),
        )
        limits, lower_bounds = (_by_metric(details[key]) for key in ("limits", "lower_bounds"))
        # A relaxation may prove less than the plain fact that no metric is negative.
        lower_bounds = {name: max(0, bound) for name, bound in lower_bounds.items()}
        complete, polish_wanted = (_flag(details[key]) for key in ("complete", "polish_wanted"))
        for read in (within_percent_in, focus_in, clock_in):
            read(details)
    instance = _read_instance(folder, digest)
    with reading(folder, layout.FRONTIER):
        content = layout.read_file(folder, layout.FRONTIER)
    ledger = read_json(folder, layout.LEDGER)
    frontier = {each.number: each for each in _read_frontier(folder, content, ledger, instance)}
    with reading(folder, layout.FRONTIER):
        if max(frontier, default=0) < stored:
            raise ValueError(f"it is older than {layout.RUN}")
    candidates, sizes = _read_ledger(folder, ledger, run_id, frontier)
    schedules = StoredSchedules(folder, run_id, candidates, sizes)
    with reading(folder, layout.FRONTIER):
        overtaken = layout.read_file(folder, layout.FRONTIER) != content
    if overtaken or read_json(folder, layout.RUN).get("run_id") != run_id:
        return _read_once(folder)
    run = Run(
        folder, instance, tuple(candidates), complete, limits, lower_bounds, polish_wanted, details, schedules
    )
    return run, schedules


def _read_instance(folder: Path, digest: str) -> Instance:
    document = read_json(folder, layout.INSTANCE)
    with reading(folder, layout.INSTANCE):
        instance = instance_from_json(document)
        if instance_hash(instance) != digest:
            raise ValueError("it is not the instance that this run solved")
        return instance


def _read_frontier(
    folder: Path, content: bytes, ledger: dict[str, Any], instance: Instance
) -> list[Candidate]:
    """Read the candidates from the ledger if its seal matches, which spares `browse` loading polars."""
    with reading(folder, layout.LEDGER):
        rows = ledger["candidates"]
        if ledger.get("seal") == layout.seal(content, rows):
            rows = [row for row in rows if row["replaced_by"] is None]
            return [Candidate(row["candidate"], tuple(row["values"]), row["proven"]) for row in rows]
    from paretosched.store import tables

    with reading(folder, layout.FRONTIER):
        return tables.read_frontier(content, instance.metric_names)


def _read_ledger(
    folder: Path, ledger: dict[str, Any], run_id: str, frontier: dict[int, Candidate]
) -> tuple[list[Candidate], dict[int, int]]:
    newest = max(frontier, default=0)
    candidates, sizes = [], {}
    with reading(folder, layout.LEDGER):
        if ledger["run_id"] != run_id:
            raise ValueError("it belongs to another run")
        for number in range(1, newest + 1):
            row = ledger["candidates"][number - 1]
            found = Candidate(
                row["candidate"],
                tuple(map(int, row["values"])),
                polished=_flag(row["polished"]),
                found_after=float(row.get("found_after", 0)),
            )
            kept = frontier.get(number)
            if found.number == number and kept and kept.values == found.values:
                candidates.append(replace(found, proven=kept.proven))
            elif found.number == number and not kept and number < (row["replaced_by"] or 0) <= newest:
                candidates.append(replace(found, replaced_by=row["replaced_by"]))
            else:
                raise DamagedRunError(
                    folder, layout.FRONTIER, f"disagrees with {layout.LEDGER} about candidate {number}"
                )
            sizes[number] = int(row["calls"])
    return candidates, sizes


def _by_metric(numbers: dict[str, Any]) -> dict[str, int]:
    return {name: int(number) for name, number in numbers.items()}


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError(f"{value!r} should be true or false")
    return value
