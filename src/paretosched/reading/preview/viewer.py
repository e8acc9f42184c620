"""Reading one file beside a programme's other tables, to show what it gives."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path

from paretosched.errors import FileName, InputError
from paretosched.instance import Description, Instance
from paretosched.reading import limits
from paretosched.reading.described.files import DescribedSheets, about_file
from paretosched.reading.described.source_rows import COLUMNS
from paretosched.reading.described.tables import take_description
from paretosched.reading.described.words import WordRewriter, same_file
from paretosched.reading.files.grid import InputSheet
from paretosched.reading.files.opening import bare_name, open_file, open_instance
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.defined import known_in_tables
from paretosched.reading.layouts.known import KnownNames
from paretosched.reading.layouts.other_sheets import is_misnamed, mentions_table
from paretosched.reading.layouts.recognising import Recogniser
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.load import Amend, described_instance
from paretosched.reading.preview.results import Cell, LeftOut, Preview, ResultRow, SheetText, Unknown
from paretosched.reading.rows import Row, Tables
from paretosched.reading.schedules import ScheduleReader
from paretosched.reading.schema import SCHEDULE, TABLES
from paretosched.reading.sheets import NAMED_DAYS, read_sheets, table_rows
from paretosched.reading.tables.build import build_instance
from paretosched.reading.tidy import plain_cells

_ALL_TABLES = TABLES | {SCHEDULE.name: SCHEDULE}
_UNKNOWN = ("unknown_name", "unknown_word", "bad_date")


def likely_table(file: Path) -> str | None:
    """The table that the file's name suggests, if it suggests just one of those that can be described."""
    name = bare_name(file)
    fitting = [table for table in COLUMNS if is_misnamed(name, table)] or [
        table for table in COLUMNS if mentions_table(name, table) and table != "days"
    ]
    return fitting[0] if len(fitting) == 1 else None


class Viewer:
    """One file, wherever it lies, as an addition to the instance at `programme`.

    It takes the place of any file of the same name there. Mistakes in the programme's other tables are passed
    over. Raises InputError if the file or the programme cannot be opened at all.
    """

    def __init__(self, programme: Path, file: Path, amend: Amend | None = None) -> None:
        self.file = file.name
        scratch = Findings(most=limits.CELLS)
        kept, sheets = take_description(open_instance(programme, scratch), scratch)
        self.description = about_file(kept, file.name)
        """What the programme's `sources` and `words` already say of a file of this name."""
        others = replace(kept, ranges=tuple(r for r in kept.ranges if not same_file(r.file, file.name)))
        sheets = [sheet for sheet in sheets if not (programme.is_dir() and same_file(sheet.file, file.name))]
        described, _ = described_instance(others, sheets, programme, scratch)
        own = read_sheets(described.others, described, str(programme), scratch)
        self._tables = amend(own, scratch) if amend else own
        self.known: KnownNames = known_in_tables(self._tables)
        self._opened = Findings()
        parts = open_file(file, self._opened, self.known.people.names)[: limits.SHEETS]
        self._parts = [part._replace(read=cache(part.read)) for part in parts]
        self._grids = {FileName(part.file).sheet: part.read() for part in self._parts}

    @property
    def sheets(self) -> list[SheetText]:
        """The file as typed."""
        return [SheetText(name, grid.rows, grid.merged) for name, grid in self._grids.items()]

    def guessed(self, table: str, words: Description | None = None) -> Preview:
        """The file as `table`, with its layout guessed. Of `words`, only the words count."""
        findings = Findings(most=limits.CELLS)
        rows, parts = self.guessed_rows(table, (words or self.description), findings)
        edges = {id(edge): edge for row in rows for edge in (row.axis, [row.blocks] if row.blocks else ())}
        roles = {
            Cell(FileName(row.file).sheet, place.row - 1, place.at): "start"
            for edge in edges.values()
            for row in edge
            for place in map(row.place_of, row.cells)
        }
        roles |= {cell: role for row in rows for cell, role in _roles(row, table)}
        return self._preview({table: rows}, roles, parts, findings)

    def guessed_rows(
        self, table: str, words: Description, findings: Findings
    ) -> tuple[list[Row], list[InputSheet]]:
        """The rows of the guess, with their cells as typed, and the sheets with their words rewritten."""
        rewriter = WordRewriter(about_file(words, self.file).words, findings)
        parts = [rewriter.applied(part, is_table=False) for part in self._parts]
        whole = InputSheet(table, self.file, parts[0].read, lambda: parts)
        named = NAMED_DAYS.fullmatch(bare_name(Path(self.file))) if table == "days" else None
        target = TargetTable(_ALL_TABLES[table], self.known, named[1] if named else "")
        return table_rows([whole], target, findings) or [], parts

    def described(self, description: Description) -> Preview:
        """The file as the rows of `description` that name it say."""
        findings, description = Findings(most=limits.CELLS), about_file(description, self.file)
        words = WordRewriter(description.words, findings)
        own: Tables = {}
        roles: dict[Cell, str] = {}
        with _noted(findings):
            described = DescribedSheets(description.ranges, words, self._parts, findings)
            for table in (table for table in COLUMNS if table in described.tables):
                own[table] = described.rows(TargetTable(_ALL_TABLES[table], self.known), findings)
            for file, sheet in described.sheets.items():
                roles |= {Cell(FileName(file).sheet, *spot): role for spot, role in sheet.roles.items()}
            words.warn_of_unmet(word for word in description.words if word.file)
        parts = [words.applied(part, is_table=False) for part in self._parts]
        return self._preview(own, roles, parts, findings)

    def _preview(
        self, own: Tables, roles: dict[Cell, str], parts: list[InputSheet], found: Findings
    ) -> Preview:
        for part in parts:
            roles |= {Cell(FileName(part.file).sheet, *spot): "emptied" for spot in part.read().emptied}
        rows: list[ResultRow] = []
        with _noted(found):
            rows += self._results(own, found)
        texts = {
            Cell(name, row, column): text
            for name, grid in self._grids.items()
            for row, cells in enumerate(grid.rows)
            for column, text in enumerate(cells)
            if text
        }
        recognise = Recogniser(self.known, "shift")
        return Preview(
            self.file,
            {cell: role for cell, role in roles.items() if cell in texts},
            tuple(rows),
            tuple(LeftOut(c, text, _is_data(text, recognise)) for c, text in texts.items() if c not in roles),
            _unknown(found, {texts[cell]: role for cell, role in roles.items() if cell in texts}),
            found.failure().problems[: limits.PROBLEMS],
            tuple(found.warnings),
            tuple(self._opened.assumptions | found.assumptions),
        )

    def _results(self, own: Tables, findings: Findings) -> Iterator[ResultRow]:
        """The file's plain rows.

        The whole instance is built, so that they are read exactly as every command will.
        """
        scratch = Findings(most=limits.CELLS)
        tables = {
            name: [*(_copy(row, scratch) for row in self._tables.get(name, [])), *own.get(name, [])]
            for name in TABLES
            if name in self._tables or name in own
        }
        instance: Instance = build_instance(tables, scratch)
        for name in (name for name in TABLES if name in own):
            for row in tables[name]:
                if row.findings is findings:
                    yield from _block_rows(row) if row.blocks else _plain_row(name, row)
        for call, row in ScheduleReader(instance, False).calls_in(own.get(SCHEDULE.name, [])):
            values = {column: str(value) for column, value in call._asdict().items()}
            yield ResultRow(SCHEDULE.name, values, origin_of(row))


@contextmanager
def _noted(findings: Findings) -> Iterator[None]:
    """Note an InputError in `findings`, so that the rest of the preview goes on."""
    try:
        yield
    except InputError as refused:
        findings.errors |= dict.fromkeys(refused.problems)


def _copy(row: Row, findings: Findings) -> Row:
    return replace(row, findings=findings, understood={}, failed=False)


def origin_of(row: Row) -> Cell:
    """The cell without which there would be no such row."""
    at = max(row.place_of(column).at for column in ("start", "date"))
    return Cell(
        FileName(row.file).sheet,
        row.number - 1,
        next((c for c in (row.at, at) if c >= 0), row.place_of("resident").at),
    )


def _plain_row(table: str, row: Row) -> Iterator[ResultRow]:
    if not row.failed:
        values = {column: str(value) for column, value in plain_cells(row, TABLES[table]).items() if value}
        yield ResultRow(table, values, origin_of(row))


def _block_rows(row: Row) -> Iterator[ResultRow]:
    """A row for each block of one resident, and two for a block that is split."""
    resident, stretches = row.understood.get("resident"), row.understood.get("stretches")
    if not (row.blocks and resident and isinstance(stretches, list)):
        return
    for column, block in row.blocks.understood.items():
        if isinstance(row.understood.get(column), list) and isinstance(block, tuple):
            place = row.place_of(column)
            cell = Cell(FileName(row.file).sheet, place.row - 1, place.at)
            for start, end, service in stretches:
                if block[0] <= start <= block[1]:
                    values = {"resident": resident, "start": start, "end": end, "service": service}
                    yield ResultRow("rotations", {k: str(v) for k, v in values.items()}, cell, block)


def _roles(row: Row, table: str) -> Iterator[tuple[Cell, str]]:
    sheet, fields = (
        FileName(row.file).sheet,
        {column: field for field, column in COLUMNS.get(table, {}).items()},
    )
    fields |= dict.fromkeys(("first name", "last name"), "resident")
    own = {column.name for column in _ALL_TABLES[table].columns}
    if row.at >= 0:
        yield Cell(sheet, row.number - 1, row.at), "mark"
    if row.header_index is not None:
        yield from ((Cell(sheet, row.header_index, at), "header") for at in row.positions.values())
    for column in reversed(row.cells):
        place = row.place_of(column)
        is_service = row.blocks and column in row.blocks.cells
        # A form's time and address are held only to tell a second answer from the first.
        if place.text and (is_service or column in fields or column in own):
            yield (
                Cell(sheet, place.row - 1, place.at),
                "service" if is_service else fields.get(column, column),
            )


def _is_data(text: str, recognise: Recogniser) -> bool:
    """Whether the cell holds a name or a date.

    A form's timestamps do not count, as each download has new ones.
    """
    cell = recognise(text)
    return cell.mentions or cell.kind == "person" or any(not when.first.timed for when in cell.whens)


def _unknown(findings: Findings, roles: dict[str, str]) -> tuple[Unknown, ...]:
    problems = [problem for problem in findings.errors if problem.code in _UNKNOWN and problem.value]
    counts, matches = Counter(str(p.value) for p in problems), {p.value: p.meant for p in problems}
    return tuple(Unknown(text, roles.get(text, ""), matches[text], count) for text, count in counts.items())
