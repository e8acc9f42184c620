"""The work folder, which docs/formats.md describes. Each file is replaced whole, so a kill harms none."""

from __future__ import annotations

import json
import os
import re
import stat
from collections.abc import Callable, Mapping
from datetime import date
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from paretosched.errors import UsageError
from paretosched.spelling import plain
from paretosched.store.atomic import cannot_write, replace_file
from paretosched.store.sharing import list_folder, read_shared

PROGRAMME_FILE = "programme.json"

Record = TypeVar("Record")

_PATIENCE = 2.0  # seconds for which a backup or a virus scanner may hold a file
_LONGEST_NAME = 40
_HIDDEN = ".~"


class StaleError(UsageError):
    """A request rests on something that has since changed, as in another tab."""


def read_record(path: Path, decode: Callable[[dict[str, Any]], Record], newest: int = 1) -> Record:
    """What `decode` makes of the file. A file that is damaged or too new is refused, and left as it is."""
    try:
        document = json.loads(read_shared(path))
        if document["format_version"] > newest:
            raise UsageError(f"{path} was saved by a newer paretosched. Install that one to open it.")
        return decode(document)
    except FileNotFoundError:
        raise UsageError(f"{path} is missing.") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise UsageError(f"{path} is damaged. Put back a copy of it, or move it elsewhere.") from None


def write_record(path: Path, document: Mapping[str, Any]) -> None:
    """Save `document`, under format version 1 unless it names another. Dates go as ISO text."""
    write_file(path, json.dumps({"format_version": 1, **document}, default=date.isoformat).encode("ascii"))


def write_file(path: Path, content: bytes) -> None:
    """Save `content`, making its folder if need be."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, content, patience=_PATIENCE)
    except OSError as error:
        raise cannot_write(path, error) from error


def numbers_in(folder: Path) -> list[int]:
    """The numbers by which the files or folders in `folder` are named, from the lowest."""
    names = (path.name.removesuffix(".json") for path in folder.glob("*"))
    return sorted(int(name) for name in names if re.fullmatch("[1-9][0-9]{0,8}", name))


def next_number(folder: Path) -> int:
    """One past the highest in `folder`."""
    return max(numbers_in(folder), default=0) + 1


def new_folder(home: Path, name: str) -> Path:
    """Make a folder for a programme, named after `name` in a way that suits any system and an address."""
    stem = "-".join(re.findall("[a-z0-9]+", plain(name)))[:_LONGEST_NAME].strip("-") or "programme"
    for number in count(1):
        folder = home / f"{stem}-{number}"
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        except OSError as error:
            raise cannot_write(folder, error) from error
        break
    return folder


def visible_in(folder: Path) -> list[Path]:
    """What is in the folder, less hidden files and the lock files of Excel and LibreOffice."""
    return [each for each in list_folder(folder) if each.name[0] not in _HIDDEN]


def stamp_of(path: Path) -> tuple[object, ...]:
    """Something that changes whenever the file, or a file in the folder, is saved."""
    try:
        if not path.is_dir():
            return ((path.name, *_saved(str(path))),)
        with os.scandir(path) as entries:  # several times quicker than pathlib, and each request asks often
            visible = (each for each in entries if each.name[0] not in _HIDDEN)
            return tuple(sorted((each.name, *_saved(each.path)) for each in visible))
    except OSError:
        return ()


def changed_at(folder: Path) -> int:
    """When a file was last added to the folder or taken from it."""
    try:
        return folder.stat().st_mtime_ns
    except OSError:
        return 0


def _saved(path: str) -> tuple[int, ...]:
    try:
        facts = os.stat(path)
    except OSError:
        return ()
    is_folder = stat.S_ISDIR(facts.st_mode)
    return () if is_folder else (facts.st_mtime_ns, facts.st_ctime_ns, facts.st_size, facts.st_ino)
