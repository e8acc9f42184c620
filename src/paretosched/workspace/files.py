"""A version's files, and the folder from which residents read the one in force."""

from __future__ import annotations

import os
import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.instance import Instance, Resident
from paretosched.jobs.export import publish
from paretosched.schedule.schedule import Schedule
from paretosched.wording.drafts import say_broken
from paretosched.workspace.folder import existing
from paretosched.workspace.names import Renaming
from paretosched.workspace.programme import Programme
from paretosched.workspace.versions import Version
from paretosched.workspace.years import names_between, years_of

_writing = threading.Lock()  # the plotting library is not made for threads


def write_version(
    programme: Programme, number: int, out: Path, *, public: bool = True, show_leave: bool = False
) -> list[str]:
    """Write the file, or folder of calendars, that `out` names. Returns what the user should be told."""
    version = programme.version(number)
    remarks = [version.standing, *[say_broken(version.broken)] * bool(version.broken)]
    names = Renaming(programme.settings.overlay.renames[: version.renames])
    with _writing:
        said = publish(
            *(version.instance, version.schedule, out, None, public, f"Version {number}", remarks),
            show_leave=show_leave,
            first_names=names.first_names,
        )
    return [each.text for each in said if each.code != "written"]


def choose_residents_folder(programme: Programme, folder: Path | None) -> None:
    """Write each version to `folder` from now on, beginning with the one in force. None stops that."""
    if folder is not None:
        folder, home = existing(folder), programme.home
        if folder.resolve().is_relative_to(home.folder.resolve()) or home.folder.is_relative_to(folder):
            raise UsageError("That folder holds your private work. Choose one that is only for residents.")
        if not folder.is_dir():
            raise UsageError(f"{folder} is a file. Choose a folder.")
        for name in set(home.names()) - {year.folder.name for year in years_of(programme)}:
            if (other := _residents_folder_of(programme, name)) and other.resolve() == folder.resolve():
                title = home.settings_of(name).name
                raise UsageError(
                    f"“{title}” writes to that folder, and would be overwritten. Choose another."
                )
        if programme.numbers("versions"):
            _write_for_residents(programme, folder)
    written = folder and max(programme.numbers("versions"), default=None)
    programme.change_settings(residents_folder=folder and str(folder), residents_version=written)


def update_residents_folder(programme: Programme) -> None:
    """Write the latest version there, if a folder has been chosen. Nobody may hold a programme's lock."""
    if (folder := programme.settings.residents_folder) and programme.numbers("versions"):
        if not (os.path.isabs(folder) and os.path.isdir(folder)):
            raise UsageError(
                f"The residents' folder {folder} cannot be reached. Connect it, or choose another."
            )
        programme.change_settings(residents_version=_write_for_residents(programme, Path(folder)))


def _residents_folder_of(programme: Programme, name: str) -> Path | None:
    with suppress(UsageError):
        folder = programme.home.settings_of(name).residents_folder
        return Path(folder) if folder else None
    return None


def _write_for_residents(programme: Programme, folder: Path) -> int:
    """The other years are written too, or next year's first version would empty this year's calendars."""
    from paretosched.report.residents import write_for_residents

    with _writing:
        years = years_of(programme)
        published = {
            year: _under(version, Renaming([*year.names_since(version.renames).renames, *later.renames]))
            for year in years
            if (version := year.latest_version())
            for later in [names_between(year, years[-1])]
        }
        number = programme.numbers("versions")[-1]
        write_for_residents(
            *(folder, *published.pop(programme)),
            edition=f"Version {number}",
            first_names=Renaming(years[-1].settings.overlay.renames).first_names
            | Renaming(programme.settings.overlay.renames).first_names,
            other_years=list(published.values()),
        )
    return number


def _under(version: Version, names: Renaming) -> tuple[Instance, Schedule]:
    """The version with its people under later names. Of its tables, only what calendars need is left."""
    people = Renaming([each for each in names.renames if each.kind == "resident"])
    old = version.instance
    if not people.renames:
        return old, version.schedule
    instance = Instance(
        *(old.start, old.end, tuple(Resident(people.resident(name)) for name in old.resident_names)),
        *(old.shifts, (), old.named_days),
        name=old.name,
        timezone=old.timezone,
        revision=old.revision and replace(old.revision, baseline=people.calls(old.revision.baseline)),
        history=people.calls(old.history),
        week_starts=old.week_starts,
        eoc_name=old.eoc_name,
    )
    return instance, people.schedule(version.schedule)
