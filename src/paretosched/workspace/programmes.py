"""A programme as a whole: making one from a few answers, and renaming or copying it."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from paretosched.errors import UsageError
from paretosched.examples.starters import KINDS, rules_and_metrics
from paretosched.reading.load import read_tables
from paretosched.workspace import editable
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.overlay import Overlay
from paretosched.workspace.programme import Programme
from paretosched.workspace.public_holidays import holiday_rows
from paretosched.workspace.records import Settings
from paretosched.workspace.table_rows import Rows, filled_rows, laid_out


@dataclass(frozen=True)
class Answers:
    """What New programme asks. `residents` and `shifts` are rows of those tables."""

    name: str
    kind: str
    start: date
    end: date
    residents: Rows
    shifts: Rows
    country: str = ""
    region: str = ""
    timezone: str = ""


def new_programme(home: WorkFolder, answers: Answers) -> tuple[str, list[str]]:
    """The new programme's key, and what its chief should be told.

    Raises InputError, and makes nothing, if the answers have mistakes.
    """
    if answers.kind not in KINDS:
        raise UsageError("Choose the kind of programme that is most like yours.")
    given = {"name": answers.name, "start": answers.start, "end": answers.end, "timezone": answers.timezone}
    tables = {
        "settings": [{"setting": name, "value": str(value)} for name, value in given.items() if value],
        "residents": filled_rows(answers.residents),
        "shifts": _with_hospitals(filled_rows(answers.shifts)),
    }
    for table, what in (("residents", "the people who take call"), ("shifts", "the shifts")):
        if not tables[table]:
            raise UsageError(f"List {what}.")
    if answers.country:
        tables["days"] = holiday_rows(answers.country, answers.region, answers.start, answers.end)
    instance = read_tables(
        {name: laid_out(name, rows) for name, rows in tables.items()}, strict=True
    ).instance
    for row, resident in zip(tables["residents"], instance.residents, strict=True):
        row.update(resident=resident.name, groups=", ".join(resident.groups))
    more, notes = rules_and_metrics(answers.kind, instance)
    key = home.add(
        answers.name, lambda folder: Settings(answers.name, editable.create(folder, tables | more))
    )
    return key, notes


def title_of(programme: Programme) -> str:
    """The name that the user gave it in the app, or else in its tables."""
    settings, reading = programme.settings, programme.tables().reading
    return settings.title or (reading and reading.instance.name) or settings.name


def rename(programme: Programme, name: str) -> None:
    """Linked tables are never written to, so their own name stays on what is published."""
    with programme.lock:
        if editable.is_editable(programme):
            tables = {"settings": editable.with_name(editable.tables_of(programme)["settings"], name)}
            editable.edit(programme, None, f"Renamed the programme to {name}", tables)
        programme.change_settings(name=name, title=None if editable.is_editable(programme) else name)


def copy(programme: Programme, name: str) -> str:
    """A new editable programme with the same tables, and no search, draft or version. Returns its key."""
    with programme.lock:
        # The files that were brought in remember their rows under the names of their day.
        renames = programme.settings.overlay.renames if editable.is_editable(programme) else ()
        overlay = Overlay(tuple(each._replace(searches=0) for each in renames))
        return programme.home.add(
            name, lambda folder: Settings(name, editable.copy_to(programme, folder, name), overlay=overlay)
        )


def _with_hospitals(shifts: Rows) -> Rows:
    """A later row of a shift is where its first one is."""
    firsts = {row.get("shift", "").casefold(): row.get("hospital", "Main") for row in reversed(shifts)}
    return [{"hospital": firsts[row.get("shift", "").casefold()]} | row for row in shifts]
