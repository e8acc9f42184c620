"""One programme's folder: the user's tables, and all that is kept beside them."""

from __future__ import annotations

import os
import tempfile
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from paretosched.errors import ParetoschedError, UsageError
from paretosched.instance import Instance, Revision
from paretosched.jobs.moves import assess
from paretosched.jobs.read import as_run
from paretosched.reading.load import Reading, files_beside
from paretosched.schedule.schedule import Schedule
from paretosched.store import layout, obstacles
from paretosched.store.instance_json import problem_hash
from paretosched.store.run import Run
from paretosched.workspace import kept_tables, storage
from paretosched.workspace.drafts import Draft
from paretosched.workspace.names import Kind, Rename, Renaming
from paretosched.workspace.overlay import Overlay
from paretosched.workspace.records import (
    SETTINGS_FORMAT,
    Document,
    SavedDraft,
    Settings,
    version_from_json,
    version_to_json,
)
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_history import TableFolder
from paretosched.workspace.versions import Accepted, Version, is_same_year, last_worked

if TYPE_CHECKING:
    from paretosched.workspace.folder import WorkFolder

Kept = TypeVar("Kept")
Runs = Literal["searches", "revisions"]

_readings = count(1)


@dataclass(frozen=True)
class Tables:
    """The tables at one moment, with the overlay laid over them: read, or else with their mistakes."""

    number: int
    """Rises each time that any tables are read."""
    reading: Reading | None
    error: ParetoschedError | None = None


class Programme:
    """The folder alone holds the truth. What is read from it is remembered until the file changes.

    Whoever reads something in order to change it holds `lock` meanwhile.
    """

    def __init__(self, folder: Path, home: WorkFolder) -> None:
        self.folder, self.home, self.lock = folder, home, threading.RLock()
        self._cache: dict[object, tuple[object, obstacles.Obstacles, Any]] = {}
        self._tried: tuple[object, Reading] | None = None

    def cached(self, key: object, stamp: object, make: Callable[[], Kept]) -> Kept:
        """What `make` gave for `key`, until `stamp` changes or a file that it could not read can be."""
        with self.lock:
            known = self._cache.get(key)
            if known is None or known[0] != stamp or not known[1].still_stand():
                with obstacles.watching() as met:
                    known = self._cache[key] = stamp, met, make()
            known[1].pass_on()
            kept: Kept = known[2]
            return kept

    @property
    def settings(self) -> Settings:
        """What programme.json holds."""

        def decode(saved: Document) -> Settings:
            settings = Settings.from_json(saved)
            return settings if "exceptions" in saved else replace(settings, exceptions=self._once_accepted())

        return self._record(self.folder / storage.PROGRAMME_FILE, decode, SETTINGS_FORMAT)

    def change_settings(self, **changes: Any) -> None:
        """Save programme.json with these fields replaced."""
        with self.lock:
            self._save(self.folder / storage.PROGRAMME_FILE, replace(self.settings, **changes).to_json())

    def change_overlay(self, **changes: Any) -> None:
        """The same for what is laid over the tables."""
        with self.lock:
            self.change_settings(overlay=replace(self.settings.overlay, **changes))

    def note_rename(self, kind: Kind, old: str, new: str) -> None:
        """From now on, all that is stored is read with `new` in place of `old`."""
        with self.lock:
            change = Rename(kind, old, new, storage.next_number(self.folder / "searches") - 1)
            settings, names = self.settings, Renaming([change])
            exceptions = tuple(
                each._replace(waiver=names.waiver(each.waiver)) for each in settings.exceptions
            )
            self.change_settings(overlay=settings.overlay.renamed(change), exceptions=exceptions)

    def names_since(self, renames: int) -> Renaming:
        """Gives today's names for those of a record that has been through so many renames."""
        return Renaming(self.settings.overlay.renames[renames:])

    @property
    def linked(self) -> Path:
        """Where the tables are meant to be."""
        return Path(os.path.normpath(self.folder / self.settings.tables))

    @property
    def place(self) -> Path:
        """Where the tables are read from: the copy that is kept of them, while they are out of reach."""
        linked = self.linked
        return linked if os.path.exists(linked) else kept_tables.latest(self.folder) or linked

    def tables(self) -> Tables:
        """The tables as they were last saved."""
        with self.lock:
            TableFolder(self.folder).take_back_unfinished()
        place, overlay = self.place, self.settings.overlay
        stamp = storage.stamp_of(place)
        beside = self.cached(
            "beside", (place, stamp, storage.changed_at(place.parent)), lambda: files_beside(place)
        )

        def read() -> Tables:
            with suppress(OSError):  # which reading reports in its own words
                files = TableFolder(self.folder).files() if overlay.is_editable else {}
                if same := self._as_tried(files, overlay):
                    return Tables(next(_readings), same)
            try:
                reading = overlay.read(place)
            except ParetoschedError as error:
                return Tables(next(_readings), None, error)
            with suppress(OSError, UsageError):  # a full disk is no reason to refuse the tables
                is_users = place == self.linked and not overlay.is_editable
                if is_users and not self.is_another_year(reading.instance):
                    files = kept_tables.files_of(place, reading)
                    if storage.stamp_of(place) == stamp:
                        kept_tables.keep(self.folder, files)
            return Tables(next(_readings), reading)

        return self.cached("tables", (place, stamp, overlay, *map(storage.stamp_of, beside)), read)

    def reading_of(self, files: Mapping[str, bytes]) -> Reading:
        """What a folder of these files would give. The last is kept, since a trial is mostly saved next."""
        overlay = self.settings.overlay
        if (reading := self._as_tried(files, overlay)) is None:
            with tempfile.TemporaryDirectory(prefix=".", dir=self.folder) as folder:
                for name, content in files.items():
                    Path(folder, name).write_bytes(content)
                reading = overlay.read(Path(folder))
            self._tried = (files, overlay), reading
        return reading

    def _as_tried(self, files: Mapping[str, bytes], overlay: Overlay) -> Reading | None:
        tried = self._tried
        return tried[1] if tried and tried[0] == (files, overlay) else None

    def reading(self) -> Reading:
        """The tables, for work that cannot go on while they have mistakes."""
        if reading := self.tables().reading:
            return reading
        raise UsageError("Your tables have mistakes, which “Set up” lists. Mend them first.")

    def instance(self) -> Instance:
        """The tables alone, as a search takes them."""
        return self.reading().instance

    def judged(self) -> Instance:
        """What any schedule is judged by: the tables, the exceptions, and the worked nights as fact.

        It is cached, since recounts are cached by instance.
        """
        with self.lock:
            instance, version = self.instance(), self.in_force()
            if version is None:
                return instance
            waivers, keep_until = tuple(each.waiver for each in self.exceptions()), self.last_worked()

            def make() -> Instance:
                revision = Revision(self.schedule_of(version).calls, keep_until)
                return replace(instance, revision=revision, waivers=waivers)

            stamp = id(instance), self.tables().number, version.number, keep_until, self.settings.exceptions
            return self.cached("judged", stamp, make)

    def exceptions(self) -> tuple[Accepted, ...]:
        """The accepted exceptions, under the names that their rules have today."""
        kept, reading = self.settings.exceptions, self.tables().reading
        return tuple(each.under_todays_name(reading.instance) for each in kept) if reading else kept

    def last_worked(self) -> date | None:
        """The last night whose published calls are fact, even if the tables no longer reach back to them."""
        version, reading = self.latest_version(), self.tables().reading
        spans = [version.instance] if version else []
        if reading and not self.is_another_year(reading.instance):
            spans.append(reading.instance)
        if not spans:
            return None
        start, end = min(each.start for each in spans), max(each.end for each in spans)
        if version and version.schedule.calls:
            start, end = min(start, version.schedule.calls[0].date), max(end, version.schedule.calls[-1].date)
        return last_worked(start, end, self.home.today(), self.settings.last_worked)

    def run_folder(self, kind: Runs, number: int) -> Path:
        """Where a search or a revision is, or will be, stored."""
        return self.folder / kind / str(number)

    def run(self, kind: Runs, number: int) -> Run:
        """A search or a revision as it stands; in today's words, if no more than those has changed."""
        folder, today = self.run_folder(kind, number), self.tables().reading
        run = self.cached(folder, storage.stamp_of(folder), lambda: as_run(folder))
        if today and problem_hash(today.instance) == problem_hash(run.instance):
            return replace(run, instance=today.instance)
        return run

    def run_numbers(self, kind: Runs) -> list[int]:
        """Those that have stored anything."""
        numbers = storage.numbers_in(self.folder / kind)
        return [each for each in numbers if (self.run_folder(kind, each) / layout.FRONTIER).exists()]

    def numbers(self, kind: Literal["drafts", "versions"]) -> list[int]:
        """Those of the drafts or the versions, from the lowest."""
        return storage.numbers_in(self.folder / kind)

    def draft(self, number: int) -> SavedDraft:
        """A draft as it was last saved, under today's names."""
        saved = self._record(self.file_of("drafts", number), SavedDraft.from_json)
        names = self.names_since(saved.renames)
        return saved._replace(draft=saved.draft.renamed(names)) if names.renames else saved

    def add_draft(self, draft: Draft) -> int:
        """Save a new draft, and return its number."""
        with self.lock:
            number = max(storage.next_number(self.folder / each) for each in ("drafts", "discarded"))
            self._save_draft(number, draft, 1)
            return number

    def change_draft(self, number: int, edition: int, change: Callable[[Draft], Draft]) -> None:
        """Save what `change` makes of a draft, unless it has been saved since `edition`."""
        with self.lock:
            self._save_draft(number, change(self.draft_at(number, edition)), edition + 1)

    def draft_at(self, number: int, edition: int) -> Draft:
        """The draft, provided that it is still as the user saw it."""
        saved = self.draft(number)
        if saved.edition != edition:
            raise StaleError("This draft changed meanwhile, perhaps in another tab, so nothing was done.")
        return saved.draft

    def discard_draft(self, number: int) -> None:
        """Move a draft out of sight. Its file is kept."""
        with self.lock:
            if number not in self.numbers("drafts"):
                raise StaleError("That draft has been discarded already.")
            (self.folder / "discarded").mkdir(exist_ok=True)
            self.file_of("drafts", number).rename(self.file_of("discarded", number))

    def version(self, number: int) -> Version:
        """A published version, under the names of its day."""
        return self._record(self.file_of("versions", number), version_from_json)

    def schedule_of(self, version: Version) -> Schedule:
        """Its calls under today's names."""
        return self.names_since(version.renames).schedule(version.schedule)

    def latest_version(self) -> Version | None:
        """The version that was published last."""
        numbers = self.numbers("versions")
        return self.version(numbers[-1]) if numbers else None

    def in_force(self) -> Version | None:
        """The latest version, unless the tables are now those of another year."""
        return None if self.is_another_year(self.instance()) else self.latest_version()

    def is_another_year(self, instance: Instance) -> bool:
        """Whether a version has been published for other dates than these."""
        version = self.latest_version()
        return version is not None and not is_same_year(version.instance, instance)

    def add_version(self, version: Version) -> None:
        """Save the next version."""
        self._save(self.file_of("versions", version.number), version_to_json(version))

    def file_of(self, kind: Literal["drafts", "discarded", "versions"], number: int) -> Path:
        """Where a draft or a version is, or will be, stored."""
        return self.folder / kind / f"{number}.json"

    def _once_accepted(self) -> tuple[Accepted, ...]:
        """The first release kept no exceptions, but published a broken rule only once it was accepted."""
        with suppress(UsageError):
            if (version := self.latest_version()) and version.broken:
                reason = f"Accepted when version {version.number} was published."
                return tuple(
                    Accepted(replace(each.waiver, reason=reason), *each.description[:2], version.published)
                    for each in assess(version.instance, version.schedule).broken
                )
        return ()

    def _save_draft(self, number: int, draft: Draft, edition: int) -> None:
        saved = SavedDraft(draft, edition, len(self.settings.overlay.renames))
        self._save(self.file_of("drafts", number), saved.to_json())

    def _record(self, path: Path, decode: Callable[[Document], Kept], newest: int = 1) -> Kept:
        return self.cached(path, storage.stamp_of(path), lambda: storage.read_record(path, decode, newest))

    def _save(self, path: Path, document: Document) -> None:
        with self.lock:
            self._cache.pop(path, None)  # some disks keep times too coarsely to tell two saves apart
            storage.write_record(path, document)
