"""One file, read as the user says: its cells' roles, its rows, and what is still to be answered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from paretosched.instance import CellRange, Description, Word
from paretosched.reading.described.source_rows import origin_of
from paretosched.reading.described.words import bare
from paretosched.reading.findings import Findings
from paretosched.reading.layouts import phrases
from paretosched.reading.preview import Cell, Preview, SheetText, Viewer, likely_table, propose
from paretosched.reading.rows import Tables
from paretosched.reading.schema import BLOCK
from paretosched.spelling import key, words
from paretosched.workspace.importing.cell_ranges import Box, missing_fields, pointed, roles_so_far
from paretosched.workspace.overlay import adding
from paretosched.workspace.programme import Programme
from paretosched.workspace.table_rows import Cells

TABLES = ("requests", "rotations", "days", "preassigned", "past_calls", "residents")
"""Those that a file can add to."""

_MOST_BLOCKS = 60  # a grid with more columns has one for each day


@dataclass(frozen=True)
class Choices:
    """What the user has said of a file."""

    table: str
    ranges: tuple[CellRange, ...] | None = None
    """None leaves the layout to be guessed."""
    words: tuple[Word, ...] = ()
    services: tuple[Cells, ...] = ()
    """Rows of `services` for those that the programme does not have yet."""
    replaces: int | None = None
    """The file of which this is a later download."""
    kind: str = ""
    """`vacation` or `unavailable` for all the time off that the file asks for, whatever it calls that."""


@dataclass(frozen=True)
class Review:
    """What a file gives. Its `choices` list just the new services that the file names."""

    choices: Choices
    preview: Preview
    missing: list[str]
    """The fields that are still to be pointed to."""

    @property
    def is_ready(self) -> bool:
        """Whether it can be brought in."""
        return not (self.missing or self.preview.errors)

    @cached_property
    def rows(self) -> dict[str, list[Cells]]:
        """By table. The columns of a grid become named days, so that a rule can still count by block."""
        kind = {"kind": self.choices.kind} if self.choices.kind and self.choices.table == "requests" else {}
        own = [
            row.values if row.values.get("kind") == "work" else row.values | kind for row in self.preview.rows
        ]
        rows = {self.choices.table: own}
        blocks = sorted({row.block for row in self.preview.rows if row.block})
        if 1 < len(blocks) <= _MOST_BLOCKS and all(one[1] < two[0] for one, two in pairwise(blocks)):
            rows["days"] = [{"name": BLOCK, "start": str(start), "end": str(end)} for start, end in blocks]
        return rows


class OpenFile:
    """A file beside a programme's tables."""

    def __init__(self, programme: Programme, path: Path) -> None:
        self._place, self.path = programme.place, path
        self._viewers: dict[object, Viewer] = {}
        self._latest: tuple[object, Preview] | None = None
        viewer = self._viewer(Choices("requests"))
        self.sheets, self.known = viewer.sheets, viewer.known
        self.hospitals = list(dict.fromkeys(shift.hospital for shift in self.known.shifts if shift.hospital))

    @cached_property
    def texts(self) -> dict[Cell, str]:
        """Every filled cell."""
        return {
            Cell(sheet.name, row, column): text
            for sheet in self.sheets
            for row, cells in enumerate(sheet.rows)
            for column, text in enumerate(cells)
            if text
        }

    @property
    def header(self) -> list[str]:
        """The first row with several cells."""
        rows = (row for sheet in self.sheets[:1] for row in sheet.rows)
        return next((row for row in rows if sum(map(bool, row)) > 1), [])

    def likely_table(self) -> str:
        """By the file's name, or else by whether it is a grid of rotations."""
        if (named := likely_table(self.path)) in TABLES:
            return str(named)
        preview = self.review(Choices("rotations")).preview
        roles = preview.roles if preview.rows or preview.unknown else {}
        entries = [self.texts[cell] for cell, role in roles.items() if role in ("service", "hospital")]
        marks = [
            text for text in entries if len(text) < 2 or phrases.is_mark(text) or phrases.kind_named(text)
        ]
        return "rotations" if 2 * len(marks) < len(entries) else "requests"

    def pointed(self, choices: Choices, sheet: SheetText, box: Box, role: str) -> Choices:
        """`choices`, once those cells have been given `role`. What was guessed of the others is kept."""
        blank = CellRange(choices.table, self.path.name, "")
        choices = self.described(choices)
        ranges = pointed(choices.ranges or (), blank, sheet, box, role, self.known.people_meant)
        return replace(choices, ranges=ranges)

    def described(self, choices: Choices) -> Choices:
        """`choices` with ranges that say what the guess did, or with none if there are no such ranges."""
        if choices.ranges is not None:
            return choices
        viewer = self._viewer(choices)
        viewer.description = Description((), choices.words)
        found = propose(viewer, choices.table) or viewer.description
        return replace(choices, ranges=found.ranges, words=found.words)

    def review(self, choices: Choices) -> Review:
        """The file as `choices` say. Each service that it names and the programme lacks is added to them."""
        if choices.ranges is not None and (missing := missing_fields(choices.ranges, choices.table)):
            roles = roles_so_far(choices.ranges, self.sheets)
            return Review(choices, Preview(self.path.name, roles, (), (), (), (), (), ()), missing)
        preview = self._preview(choices)
        for may_split in (True, False) if choices.table == "rotations" else ():
            # Only a grid's cell can be split in two, so in a list a name with a stroke comes back unknown.
            if may_split or any(each.role == "service" for each in preview.unknown):
                services = self._new_services(choices, preview, may_split=may_split)
                if services != choices.services:
                    preview = self._preview(choices := replace(choices, services=services))
        return Review(choices, preview, [])

    def service_cells(self, choices: Choices, preview: Preview) -> dict[str, str]:
        """What each text among the rotations is read as, once `words` have had their say."""
        means = {bare(word.word): word.means for word in choices.words}
        typed = (self.texts[cell] for cell, role in preview.roles.items() if role == "service")
        return {text: meant for text in typed if (meant := means.get(bare(text), text))}

    def _new_services(self, choices: Choices, preview: Preview, *, may_split: bool) -> tuple[Cells, ...]:
        if not self.known.services and {"hospital", "calls"} & {*preview.roles.values()}:
            return ()  # the rows say for themselves what each means, and a service is only a label
        texts = [*self.service_cells(choices, preview).values()]
        texts += [each.service for each in choices.ranges or () if each.service in self._fixed(choices)]
        said = {key(row["service"]): row for row in choices.services}
        alone = {*map(key, texts), *map(key, self.known.services), *said}
        unknown = {each.text for each in preview.unknown}
        new: dict[str, Cells] = {}
        for text in texts:
            halves = [half.strip() for half in text.split("/")]
            is_whole = key(text) in said or self.known.service_names.fitting(text)
            is_split = len(halves) == 2 and all(halves) and not alone.isdisjoint(map(key, halves))
            for name in (
                halves if is_split and not is_whole and (may_split or text not in unknown) else [text]
            ):
                if not self.known.service_names.fitting(name):
                    new.setdefault(key(name), said.get(key(name)) or _suggested(name, self.hospitals))
        return tuple(new[name] for name in sorted(new))

    def _fixed(self, choices: Choices) -> set[str]:
        return {each.service for each in choices.ranges or () if origin_of(each.service).kind == "text"}

    def _preview(self, choices: Choices) -> Preview:
        """The latest is remembered, since confirming a file reads it just as it was last shown."""
        viewer, description = self._viewer(choices), Description(choices.ranges or (), choices.words)
        wanted = viewer, choices.table, choices.ranges, choices.words
        if not self._latest or self._latest[0] != wanted:
            is_guess = choices.ranges is None
            preview = (
                viewer.guessed(choices.table, description) if is_guess else viewer.described(description)
            )
            self._latest = wanted, preview
        return self._latest[1]

    def _viewer(self, choices: Choices) -> Viewer:
        # The file's rows are judged alone: they may well repeat or replace those that the table has.
        dropped = {"requests", "rotations", choices.table} - {"days"}

        def amend(tables: Tables, findings: Findings) -> Tables:
            kept = {name: rows for name, rows in tables.items() if name not in dropped}
            return adding("services", choices.services, "the new services")(kept, findings)

        wanted = frozenset(dropped), tuple(row["service"] for row in choices.services)
        if wanted not in self._viewers:
            self._viewers[wanted] = Viewer(self._place, self.path, amend)
        return self._viewers[wanted]


def _suggested(service: str, hospitals: Sequence[str]) -> Cells:
    """What the screen offers at first."""
    named = [each for each in hospitals if {*words(each)} <= {*words(service)}]
    calls = "no" if phrases.speaks_of_leave(service) else "yes"
    return {"service": service, "hospital": named[0] if len(named) == 1 else "", "calls": calls}
