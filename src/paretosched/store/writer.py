"""Writing a run: its candidates and what is proven of them, and starting, resuming or replacing it."""

from __future__ import annotations

import contextlib
import os
import platform
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.schedule.schedule import Schedule
from paretosched.store import claim, layout, ledger
from paretosched.store.atomic import cannot_write
from paretosched.store.instance_json import instance_hash
from paretosched.store.ledger import ContradictionError, Ledger
from paretosched.store.reader import StoredSchedules, read_run
from paretosched.store.run import Candidate, Focus, Run, focus_in, within_percent_in
from paretosched.store.saving import NO_CLAIMS, RunFiles
from paretosched.store.trend import clock_in


class RunWriter:
    """The one writer of a run folder. Changes stay in memory until `save`."""

    def __init__(self, folder: Path, instance: Instance, details: dict[str, Any]) -> None:
        self.folder, self.instance, self.details = folder, instance, details
        self._ledger = Ledger.of((), len(instance.metrics))
        self.checkpoint: dict[str, Any] | None = None
        self.resumed = self.lost_checkpoint = False
        self.keeps_old_run = False
        """True while a fresh run has no candidate to put in the place of the run that the folder holds."""
        self.saves_deferred = False
        """While true, `save` writes nothing. It must be set before the first candidate is added."""
        self._files = RunFiles(folder, instance)

    @classmethod
    @contextlib.contextmanager
    def open(
        cls,
        folder: str | os.PathLike[str],
        instance: Instance,
        *,
        job: str = "frontier",
        limits: Mapping[str, int] | None = None,
        options: Mapping[str, Any] | None = None,
        polish_wanted: bool = True,
        fresh: bool = False,
    ) -> Iterator[RunWriter]:
        """Start a run in `folder`, or resume the one there. Leaving the block saves, come what may."""
        folder = Path(folder)
        details = _new_details(instance, job, dict(limits or {}), dict(options or {}), polish_wanted)
        writer = cls(folder, instance, details)
        with _writing(folder):
            lock = claim.lock_folder(folder)
        try:
            if not layout.is_vacant(folder):
                writer._resume_or_replace(fresh)
            writer.save()
            try:
                yield writer
            except BaseException:
                with contextlib.suppress(UsageError):
                    writer._final_save()
                raise
            writer._final_save()
        finally:
            lock.release()

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """Every candidate so far, by number; replaced ones too."""
        return self._ledger.candidates

    @candidates.setter
    def candidates(self, candidates: Iterable[Candidate]) -> None:
        self._ledger = Ledger.of(candidates, len(self.instance.metrics))

    @property
    def frontier(self) -> tuple[Candidate, ...]:
        """The candidates that nothing has replaced, by number."""
        return self._ledger.frontier

    @property
    def complete(self) -> bool:
        """As `Run.complete`."""
        return bool(self.details["complete"])

    @property
    def within_percent(self) -> int | None:
        """As `Run.within_percent`."""
        return within_percent_in(self.details)

    @property
    def focus(self) -> Focus | None:
        """As `Run.focus`."""
        return focus_in(self.details)

    @focus.setter
    def focus(self, focus: Focus | None) -> None:
        before, now = (each and each.limits for each in (self.focus, focus))
        if before != now:
            self.details["focus_changed_after"] = self.search_seconds
        self.details["focus"] = focus and asdict(focus)

    @property
    def search_seconds(self) -> float:
        """How long the run has searched, resumed searches included. `add` stamps each candidate with it."""
        return clock_in(self.details)[1]

    @search_seconds.setter
    def search_seconds(self, seconds: float) -> None:
        self.details["search_seconds"] = round(seconds, 2)

    def schedule(self, number: int) -> Schedule:
        """A candidate's schedule, saved or not."""
        return self._files.schedule(number)

    def add(self, schedule: Schedule, proven: bool = False) -> Candidate | None:
        """Recount and number `schedule`; None if a frontier candidate is as good on every metric."""
        values = ledger.recount(self.instance, schedule, self.details["limits"])
        if self._ledger.covers(values):
            if proven:
                self.mark_proven([values])
            return None
        return self._admit(
            Candidate(len(self.candidates) + 1, values, proven, found_after=self.search_seconds), schedule
        )

    def mark_proven(self, vectors: Iterable[Sequence[int]]) -> None:
        """Record that nothing dominates the frontier candidates with these values."""
        self._ledger = self._ledger.with_proofs(vectors)

    def set_polished(self, number: int, schedule: Schedule) -> Candidate:
        """Give a frontier candidate its final schedule. One with better values gets a new number."""
        old = self._ledger.on_frontier(number)
        if old is None or old.polished:
            raise ContradictionError(f"candidate {number} is not waiting to be polished")
        values = ledger.recount(self.instance, schedule, self.details["limits"])
        if not ledger.no_worse(values, old.values):
            raise ContradictionError(f"polish would worsen candidate {number} from {old.values} to {values}")
        # A gain by polish is no sign that the search is gaining.
        found_after = self.candidates[-1].found_after
        # If the candidate was never saved, the better one can take its number.
        if values != old.values and self.saves_deferred and self.candidates == (old,):
            self.candidates = ()
        if values != old.values:
            return self._admit(
                Candidate(len(self.candidates) + 1, values, polished=True, found_after=found_after), schedule
            )
        new = replace(old, polished=True)
        self._files.keep(number, schedule)
        self._ledger = self._ledger.with_marks([new])
        return new

    def narrow(self, limits: Mapping[str, int]) -> None:
        """Record limits that the search chose itself. Resuming still compares only those asked for."""
        self.details["limits"] = {**self.details["limits"], **limits}

    def save(
        self,
        *,
        complete: bool | None = None,
        within_percent: int | None = None,
        lower_bounds: Mapping[str, int] | None = None,
        checkpoint: dict[str, Any] | None = None,
        solver: str | None = None,
        details: Mapping[str, Any] | None = None,
    ) -> None:
        """Write what has changed. None keeps the earlier value; `details` merge into run.json."""
        if lower_bounds is not None:
            ledger.check_bounds(self.instance, (each.values for each in self.frontier), lower_bounds)
        if complete:  # with nothing missing, nothing is left that could dominate them
            self.mark_proven(each.values for each in self.frontier)
        given = {"complete": complete, "lower_bounds": lower_bounds and dict(lower_bounds), "solver": solver}
        self.details.update({**(details or {}), **{k: v for k, v in given.items() if v is not None}})
        self.details["complete"] = self.complete
        # Candidates only ever improve, so an earlier guarantee still holds where its proof has been lost.
        proven = [each for each in (within_percent, self.within_percent) if each is not None]
        self.details["within_percent"] = min(proven, default=None)
        self.details["candidates_stored"] = len(self.candidates)
        if checkpoint is not None:
            self.checkpoint = checkpoint
        if self.saves_deferred or (self.keeps_old_run and not self.candidates):
            return
        with _writing(self.folder):
            self._files.save(self._ledger, self.details, self.checkpoint)
        self.keeps_old_run = False

    def _admit(self, newcomer: Candidate, schedule: Schedule) -> Candidate:
        if self.complete:
            raise ContradictionError(f"the run was called complete, yet it lacks {newcomer.values}")
        ledger.check_bounds(self.instance, [newcomer.values], self.details["lower_bounds"])
        grown = self._ledger.with_newcomer(newcomer)
        self._files.keep(newcomer.number, schedule)
        self._ledger = grown
        return newcomer

    def _final_save(self) -> None:
        self.saves_deferred = False
        self.save()
        self.save()  # drops from schedules.parquet what the first took off the frontier

    def _resume_or_replace(self, fresh: bool) -> None:
        try:
            run, schedules = read_run(self.folder)
        except UsageError:
            if not fresh:
                raise
            self.keeps_old_run = True
            return
        changes = claim.differences(run, self.instance, self.details["job"], self.details["limits"])
        if not (fresh or changes):
            self._resume(run, schedules)
        elif run.candidates and not fresh:
            raise claim.cannot_resume(run, changes, self.details["job"])
        else:
            self.keeps_old_run = bool(run.candidates)

    def _resume(self, run: Run, schedules: StoredSchedules) -> None:
        of_today = {key: self.details[key] for key in ("options", "versions", "polish_wanted")}
        self.details = {**run.details, **of_today, "instance_hash": self.details["instance_hash"]}
        self.candidates = run.candidates
        # A kill may fall between the storing of a candidate and that of the time.
        self.search_seconds = max([self.search_seconds, *(each.found_after for each in run.candidates)])
        self.checkpoint, self.lost_checkpoint = claim.read_checkpoint(run)
        self.resumed = True
        self._files.resume(run, schedules, self.details["instance_hash"])


@contextlib.contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        path = Path(error.filename2) if error.filename2 else folder
        reassurance = (
            f" What was stored before is safe, and {terms.same_again()}, without {terms.option('fresh')}, "
            "resumes it."
        )
        message = str(cannot_write(path, error))
        raise UsageError(message + reassurance * os.path.exists(folder / layout.RUN)) from error


def _new_details(
    instance: Instance, job: str, limits: dict[str, int], options: dict[str, Any], polish_wanted: bool
) -> dict[str, Any]:
    return {
        "format_version": layout.format_version(instance),
        **NO_CLAIMS,
        "solver": None,
        "job": job,
        "limits": limits,
        "limits_asked": limits,
        "polish_wanted": polish_wanted,
        "options": options,
        "instance_hash": instance_hash(instance),
        "run_id": os.urandom(8).hex(),
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "versions": _versions(),
    }


def _versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in ("paretosched", "pyomo", "highspy", "gurobipy", "numpy", "polars"):
        with contextlib.suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions
