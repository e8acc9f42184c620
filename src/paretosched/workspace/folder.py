"""The work folder as a whole: the programmes in it, and making new ones."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.spelling import did_you_mean, nearest
from paretosched.workspace import storage
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import SETTINGS_FORMAT, Settings

_LAST, _REMOVED = "last.json", "removed.json"


class WorkFolder:
    """Every programme that has been opened with this folder."""

    def __init__(self, folder: Path, today: Callable[[], date] = date.today) -> None:
        self.folder, self.today = Path(os.path.abspath(folder)), today
        self._lock, self._opening = threading.Lock(), threading.Lock()
        self._open: dict[str, Programme] = {}

    def names(self) -> list[str]:
        """The names of the programmes' folders."""
        return sorted(path.parent.name for path in self.folder.glob(f"*/{storage.PROGRAMME_FILE}"))

    def programme(self, key: str) -> Programme:
        """The programme in the folder named `key`. Only a name that is listed is ever made into a path."""
        with self._lock:
            if key not in self._open:
                if key not in self.names():
                    raise UsageError("There is no such programme in the app's folder.")
                self._open[key] = Programme(self.folder / key, self)
            return self._open[key]

    def remove(self, key: str) -> None:
        """Take a programme off the list. Only its programme.json is renamed, so nothing is lost."""
        programme = self.programme(key)
        with programme.lock, self._lock:
            os.replace(programme.folder / storage.PROGRAMME_FILE, programme.folder / _REMOVED)
            del self._open[key]

    def removed(self) -> dict[str, str]:
        """The name of each programme that has been removed, by its folder."""
        names, listed = {}, self.names()
        for path in sorted(self.folder.glob(f"*/{_REMOVED}")):
            with suppress(UsageError):
                settings = storage.read_record(path, Settings.from_json, SETTINGS_FORMAT)
                names[path.parent.name] = settings.title or settings.name
            names.setdefault(path.parent.name, path.parent.name)
        return {key: name for key, name in names.items() if key not in listed}

    def restore(self, key: str) -> None:
        """Put a removed programme back on the list."""
        if key not in self.removed():
            raise UsageError("That programme is not among those removed.")
        os.replace(self.folder / key / _REMOVED, self.folder / key / storage.PROGRAMME_FILE)

    @property
    def last(self) -> str | None:
        """The programme that was opened last."""
        with suppress(UsageError):
            key = storage.read_record(self.folder / _LAST, lambda saved: str(saved["programme"]))
            return key if key in self.names() else None
        return None

    def remember(self, key: str) -> None:
        """Begin with this programme next time."""
        if key != self.last:
            storage.write_record(self.folder / _LAST, {"programme": key})

    def open_tables(self, path: Path) -> str:
        """The programme whose tables are at `path`, which is made if there is none yet."""
        path = existing(path)
        name = path.name if path.is_dir() else path.stem
        with self._opening:
            if known := self.using(path):
                return known.folder.name
            return self.add(name, lambda folder: Settings(name, self.path_from(folder, path)))

    def using(self, path: Path, besides: Programme | None = None) -> Programme | None:
        """The programme whose tables are at `path`. Of two years that share a workbook, the later."""
        saved = {}
        for key in self.names():
            with suppress(UsageError):
                settings = self.settings_of(key)
                if (self.folder / key / settings.tables).resolve() == path.resolve():
                    saved[key] = settings
        earlier = {besides and besides.folder.name, *(each.previous for each in saved.values())}
        return next((self.programme(key) for key in saved if key not in earlier), None)

    def settings_of(self, key: str) -> Settings:
        """Straight from the file, so that one programme never waits for another's lock."""
        path = self.programme(key).folder / storage.PROGRAMME_FILE
        return storage.read_record(path, Settings.from_json, SETTINGS_FORMAT)

    def path_from(self, programme_folder: Path, path: Path) -> str:
        """`path` as a programme keeps it: relative if it lies in the work folder, which may be moved."""
        is_inside = path.is_relative_to(self.folder)
        return Path(os.path.relpath(path, programme_folder)).as_posix() if is_inside else str(path)

    def add(self, name: str, provide: Callable[[Path], Settings]) -> str:
        """Make a programme. Given its folder, `provide` puts any tables there and gives the settings."""
        folder = storage.new_folder(self.folder, name)
        try:
            settings = provide(folder)
        except BaseException:
            with suppress(OSError):
                folder.rmdir()
            raise
        storage.write_record(folder / storage.PROGRAMME_FILE, settings.to_json())
        return folder.name


def existing(path: Path) -> Path:
    """`path` in full. Raises UsageError if nothing is there."""
    path = Path(os.path.abspath(os.path.expanduser(path)))
    if not os.path.exists(path):
        remedy = "Check the path."
        with suppress(OSError, ValueError):
            remedy = did_you_mean(nearest(path.name, sorted(os.listdir(path.parent))[:1000]), remedy)
        raise UsageError(f"{path}: There is no such file or folder. {remedy}")
    return path
