"""The folder of tables that the app edits, and the states that it has been in.

Each state lists its files by their digests, and `history/files` holds the contents. A change of several files
counts only once `history/states.json` is saved: until then, `history/unfinished.json` says how to take it
back. Whoever calls this holds the programme's lock.
"""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from paretosched.errors import UsageError
from paretosched.store.atomic import cannot_write
from paretosched.store.sharing import read_shared
from paretosched.workspace import storage
from paretosched.workspace.names import Kind

TABLES_FOLDER = "tables"
MOST_STATES = 300

Digests = dict[str, str]
Renames = tuple[tuple[Kind, str, str], ...]


class State(NamedTuple):
    """The files after an edit, with the edit's sentence and the residents or shifts that it renamed."""

    said: str
    files: Digests
    renames: Renames = ()


class History(NamedTuple):
    """The states from the oldest. The folder is in the one at `position`."""

    states: tuple[State, ...]
    position: int
    saves: int

    @property
    def now(self) -> State:
        """The state that the folder is in."""
        return self.states[self.position]

    @property
    def edition(self) -> str:
        """Changes with every edit, also one that is made outside the app."""
        return f"{self.saves}-{_digest(repr(sorted(self.now.files.items())).encode(errors='replace'))}"

    @property
    def to_undo(self) -> State | None:
        """The state whose edit Undo would take back."""
        return self.now if self.position else None

    @property
    def to_redo(self) -> State | None:
        """The state to which Redo would lead."""
        return next(iter(self.states[self.position + 1 :]), None)

    def then(self, state: State) -> History:
        """With one more edit, after which nothing can be redone."""
        states = (*self.states[: self.position + 1], state)[-MOST_STATES:]
        return self._replace(states=states, position=len(states) - 1)


class TableFolder:
    """The tables of the programme whose folder is given."""

    def __init__(self, programme_folder: Path) -> None:
        self.path = programme_folder / TABLES_FOLDER
        history = programme_folder / "history"
        self._states, self._unfinished = history / "states.json", history / "unfinished.json"
        self._contents = history / "files"

    def files(self) -> dict[str, bytes]:
        """What the folder holds now."""
        paths = storage.visible_in(self.path) if self.path.is_dir() else []
        return {path.name: read_shared(path) for path in paths if path.is_file()}

    def history(self) -> History:
        """A change that was made outside the app counts as an edit, so that Undo never loses it."""
        self.take_back_unfinished()
        saved, files = self._saved(), _digests(self.files())
        if saved is None:
            return History((State("", files),), 0, 0)
        return saved if saved.now.files == files else saved.then(State("Changed outside the app", files))

    def change(self, said: str, changes: Mapping[str, bytes | None], renames: Renames = ()) -> None:
        """Replace these files, all or none. None removes one. A change of nothing is no edit."""
        history = self.history()
        files = {
            name: content for name, content in {**self.files(), **changes}.items() if content is not None
        }
        if _digests(files) != history.now.files:
            self._store(files)
            self._go_to(history.then(State(said, _digests(files), renames)))

    def step(self, by: int) -> None:
        """Undo with -1, or redo with 1."""
        history = self.history()
        self._go_to(history._replace(position=history.position + by))

    def content(self, state: State, name: str) -> bytes:
        """A file as it was in a state that has been saved. It is empty if there was none."""
        path = self._contents / state.files.get(name, "none")
        return read_shared(path) if path.name.isalnum() and path.is_file() else b""

    def take_back_unfinished(self) -> None:
        """Put back the files of a change that was cut short."""
        if self._unfinished.exists():
            record = storage.read_record(self._unfinished, dict)
            saved = self._saved()
            if record["saves"] == (saved.saves if saved else 0):
                self._write(record["before"])
            self._unfinished.unlink()

    def _go_to(self, history: History) -> None:
        before = self.files()
        self._store(before)
        storage.write_record(self._unfinished, {"saves": history.saves, "before": _digests(before)})
        try:
            self._write(history.now.files)
            storage.write_record(self._states, history._replace(saves=history.saves + 1)._asdict())
        finally:
            self.take_back_unfinished()
        used = {digest for state in history.states for digest in state.files.values()}
        for path in storage.visible_in(self._contents):
            if path.name not in used:
                with suppress(OSError):
                    path.unlink()

    def _store(self, files: Mapping[str, bytes]) -> None:
        for content in files.values():
            if not (path := self._contents / _digest(content)).exists():
                storage.write_file(path, content)

    def _write(self, wanted: Digests) -> None:
        present = _digests(self.files())
        for name in present.keys() - wanted.keys():
            try:
                (self.path / name).unlink()
            except OSError as error:
                raise cannot_write(self.path / name, error) from error
        for name, digest in wanted.items():
            if Path(name).name != name or not digest.isalnum():
                raise UsageError(f"{self._states} is damaged. Put back a copy of it, or move it elsewhere.")
            if present.get(name) != digest:
                storage.write_file(self.path / name, read_shared(self._contents / digest))

    def _saved(self) -> History | None:
        return storage.read_record(self._states, _history) if self._states.exists() else None


def _history(saved: dict[str, Any]) -> History:
    states = (State(said, dict(files), tuple(map(tuple, names))) for said, files, names in saved["states"])
    history = History(tuple(states), int(saved["position"]), int(saved["saves"]))
    _ = history.now
    return history


def _digests(files: Mapping[str, bytes]) -> Digests:
    return {name: _digest(content) for name, content in files.items()}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]
