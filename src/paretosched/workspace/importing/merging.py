"""Writing a file's rows into the tables, bringing them up to date, and taking them out again."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from paretosched.errors import UsageError
from paretosched.instance import Description, Word
from paretosched.reading.described.words import bare
from paretosched.reading.files.opening import (
    BROUGHT_IN,
    CALENDAR_SUFFIXES,
    TEXT_SUFFIXES,
    WORKBOOK_SUFFIXES,
    bare_name,
)
from paretosched.reading.schema import BLOCK
from paretosched.spelling import key
from paretosched.store.sharing import read_shared
from paretosched.workspace import editable, storage
from paretosched.workspace.importing import stored
from paretosched.workspace.importing.review import Choices, OpenFile, Review
from paretosched.workspace.importing.stored import Record
from paretosched.workspace.plain_rows import Difference, difference, laid_over, without
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_rows import SCHEMA, Cells

Tables = dict[str, list[Cells]]

_COPY_NUMBER = re.compile(r"(?i)(?: ?\(\d+\)| - copy| copy(?: \d+)?)+$")


class Effect(NamedTuple):
    """What bringing in a file would do."""

    tables: Tables
    """Those that it bears on, as they would be."""
    difference: Difference
    """In the file's own table."""
    kept_edits: int
    """Rows that an earlier download gave too, and that stay as the user has since left them."""


def in_use(programme: Programme) -> list[int]:
    """The numbers of the files whose rows are in the tables."""
    path = programme.place / BROUGHT_IN
    if not (editable.is_editable(programme) and path.exists()):
        return []
    numbers = storage.read_record(path, lambda saved: [int(each) for each in saved["files"]])
    return [each for each in numbers if stored.is_confirmed(programme, each)]


def set_aside_unread(programme: Programme, files: Mapping[str, bytes]) -> None:
    """Of files that were copied in as a programme's tables, those that gave no table wait to be explained."""
    if reading := programme.tables().reading:
        for name, content in files.items():
            is_sheet = Path(name).suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *CALENDAR_SUFFIXES)
            if is_sheet and name not in reading.books and key(bare_name(Path(name))) not in map(key, SCHEMA):
                stored.add(programme, name, content)


def opened(programme: Programme, number: int) -> OpenFile:
    """The file, which stays open while the user says what it means."""
    path = stored.path_of(programme, number)
    stamp = path, programme.tables().number
    return programme.cached("open file", stamp, lambda: OpenFile(programme, path))


def first_choices(programme: Programme, number: int) -> Choices:
    """As an earlier download of the same form was described; else a guess, with the names already matched."""
    file, numbers = opened(programme, number), in_use(programme)[::-1]
    named = [each for each in numbers if _form_name(stored.path_of(programme, each)) == _form_name(file.path)]
    headed = [each for each in numbers if stored.record_of(programme, each).header == file.header != []]
    words = _matched_names(programme, file, numbers)
    if not (alike := [number] if number in numbers else [*named, *headed]):
        return Choices(file.likely_table(), words=words)
    earlier = next((each for each in alike if each in headed), alike[0])
    record, said = stored.record_of(programme, earlier), stored.description_of(programme, earlier)
    sheets = [sheet.name for sheet in file.sheets]
    ranges = tuple(
        # A download's one sheet is often named after the file, or after the day.
        replace(each, file=file.path.name, sheet=sheets[0] if len(sheets) == 1 else each.sheet)
        for each in said.ranges
    )
    names = programme.names_since(0)
    own = [Word(each.word, _as_now(file, names.resident(each.means), each.means)) for each in said.words]
    own = [
        each for each in own if not file.known.people.fitting(each.word) or each.means or number == earlier
    ]
    words = tuple({bare(each.word): each for each in (*words, *own)}.values())
    choices = Choices(record.table, ranges or None, words, replaces=earlier, kind=record.kind)
    if earlier in named or earlier == number:
        return choices
    # The same form under another name may hold other people's answers.
    given, rows = record.rows[record.table], file.review(choices).rows[record.table]
    return choices if len(without(given, rows)) < len(given) else replace(choices, replaces=None)


def effect_of(programme: Programme, review: Review) -> Effect:
    """Only what differs from the download that it replaces is touched, so edits by hand are kept."""
    choices, before = review.choices, editable.tables_of(programme)
    earlier = _earlier(programme, choices.replaces).rows if choices.replaces else {}
    given = _given(review, before, earlier)
    tables = {
        name: _updated(name, before[name], earlier.get(name, []), given.get(name, []))
        for name in earlier | given
    }
    if choices.services:
        tables["services"] = [*before["services"], *choices.services]
        if not before["services"]:
            tables["rotations"] = [_unlabelled(row, choices.services) for row in tables["rotations"]]
    own = choices.table
    edited = without(earlier.get(own, []), before[own])
    kept = len(edited) - len(without(edited, given[own]))
    return Effect(tables, difference(before[own], tables[own]), kept * (own != "residents"))


def bring_in(programme: Programme, edition: str, number: int, choices: Choices) -> None:
    """Write the file's rows into the tables, as one edit."""
    with programme.lock:
        file = opened(programme, number)
        review = file.review(choices)
        if editable.history_of(programme).edition != edition:
            raise StaleError(
                "The tables changed meanwhile, perhaps in another tab. Look again at what changes."
            )
        if not review.is_ready:
            raise UsageError(f"Some of {file.path.name} is not understood yet, so it was not brought in.")
        if number in in_use(programme) and choices.replaces != number:
            raise StaleError(f"{file.path.name} has been brought in already.")
        effect, before = effect_of(programme, review), editable.tables_of(programme)
        earlier = _earlier(programme, choices.replaces).rows if choices.replaces else {}
        if stored.is_confirmed(programme, number):
            number = stored.add(programme, file.path.name, read_shared(file.path))
        rows, today = _given(review, before, earlier), programme.home.today()
        record = Record(choices.table, rows, review.preview.unread_data, file.header, today, choices.kind)
        words = tuple(replace(each, file=file.path.name) for each in choices.words)
        numbers = [*(each for each in in_use(programme) if each != choices.replaces), number]
        said = f"{'Updated from' if choices.replaces else 'Brought in'} {file.path.name}"
        with stored.confirming(programme, number, record, Description(choices.ranges or (), words)):
            editable.edit(programme, edition, said, effect.tables, _listing(numbers))


def remove(programme: Programme, edition: str, number: int) -> None:
    """Take out the rows that the file gave. Those that the user has changed stay, and so do people."""
    with programme.lock:
        record, before = _earlier(programme, number), editable.tables_of(programme)
        tables = {name: _updated(name, before[name], rows, []) for name, rows in record.rows.items()}
        numbers = [each for each in in_use(programme) if each != number]
        said = f"Removed {stored.path_of(programme, number).name}"
        editable.edit(programme, edition, said, tables, _listing(numbers))


def _earlier(programme: Programme, number: int) -> Record:
    if number not in in_use(programme):
        raise StaleError("That file has been removed or replaced meanwhile, so nothing was done.")
    return stored.record_of(programme, number)


def _given(review: Review, tables: Tables, earlier: Tables) -> Tables:
    """A grid's blocks count only if the programme has no others."""
    others = without(tables["days"], earlier.get("days", []))
    has_blocks = any(key(row.get("name", "")) == BLOCK for row in others)
    return {
        name: rows for name, rows in review.rows.items() if name == review.choices.table or not has_blocks
    }


def _updated(table: str, rows: list[Cells], old: list[Cells], new: list[Cells]) -> list[Cells]:
    if table == "residents":  # other tables name them, so a file adds people and never removes any
        people = {key(row.get("resident", "")) or str(at): row for at, row in enumerate(rows)}
        for row in without(new, old):
            people[key(row["resident"])] = people.get(key(row["resident"]), {}) | row
        return list(people.values())
    kept, added = without(rows, without(old, new)), without(new, old)
    return laid_over(kept, added) if table == "rotations" else [*kept, *added]


def _unlabelled(row: Cells, services: tuple[Cells, ...]) -> Cells:
    """While there are no services, a rotation's is only a label. Afterwards it would be a mistake."""
    label = row.get("service", "")
    if not label or (
        label in (each["service"] for each in services) and not {"hospital", "calls"} & row.keys()
    ):
        return row
    return row | {"service": "", "note": "; ".join(filter(None, (label, row.get("note"))))}


def _listing(numbers: list[int]) -> dict[str, bytes | None]:
    return {BROUGHT_IN: json.dumps({"format_version": 1, "files": numbers}).encode() if numbers else None}


def _form_name(path: Path) -> str:
    """The same for `requests.csv` and `requests (1).csv`."""
    return bare(_COPY_NUMBER.sub("", bare_name(path)))


def _as_now(file: OpenFile, renamed: str, name: str) -> str:
    return name if name in file.known.people.names else renamed


def _matched_names(programme: Programme, file: OpenFile, numbers: list[int]) -> tuple[Word, ...]:
    """Spellings in this file that the user has matched to a resident in another, and former names."""
    texts, names = set(map(bare, file.texts.values())), programme.names_since(0)
    matched = {
        bare(each.word): Word(each.word, meant)
        for number in reversed(numbers)
        for each in stored.description_of(programme, number).words
        if bare(each.word) in texts and not file.known.people.fitting(each.word)
        if (meant := _as_now(file, names.resident(each.means), each.means)) in file.known.people.names
    }
    former = {
        bare(old): Word(old, new)
        for old, new in names.latest["resident"].items()
        if bare(old) in texts and new in file.known.people.names and not file.known.people.fitting(old)
    }
    return tuple((former | matched).values())
