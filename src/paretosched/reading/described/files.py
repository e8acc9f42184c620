"""The described files of an instance, or one described schedule: which sheets they are, and their rows."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from paretosched.errors import FileName, InputError
from paretosched.instance import CellRange, Description
from paretosched.reading import limits
from paretosched.reading.cells.names import Names
from paretosched.reading.described.ranges import Sheet
from paretosched.reading.described.rows import plain_rows
from paretosched.reading.described.source_rows import SourceRow, parse_source_row, table_of
from paretosched.reading.described.words import WordRewriter, bare, same_file
from paretosched.reading.files.grid import InputSheet, cell_name
from paretosched.reading.files.opening import open_file
from paretosched.reading.findings import BadValue, Findings, quoted, some
from paretosched.reading.layouts.stored_text import as_meant
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unread_cells import report_formatting
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import SCHEDULE
from paretosched.spelling import did_you_mean, key, nearest
from paretosched.store.sharing import list_folder
from paretosched.text import count_of


def is_for_schedule(cell_range: CellRange) -> bool:
    """Whether the row describes a schedule, and so no part of the instance."""
    return table_of(cell_range) == SCHEDULE.name


def about_file(description: Description, file: str) -> Description:
    """The rows that hold for the file of this name."""
    return Description(
        tuple(each for each in description.ranges if same_file(each.file, file)),
        tuple(word for word in description.words if not word.file or same_file(word.file, file)),
    )


class DescribedSheets:
    """Sheets, parted into those that `ranges` describe and the `others`, all with their words rewritten."""

    def __init__(
        self,
        ranges: Iterable[CellRange],
        words: WordRewriter,
        sheets: list[InputSheet],
        findings: Findings,
        workbook: Path | None = None,
    ) -> None:
        """With `workbook`, `sheets` are those of an instance's workbook, and files are sought beside it."""
        self._words, self._given, self._findings, self._workbook = words, sheets, findings, workbook
        self._files: dict[str, list[InputSheet]] = {}
        self.sheets: dict[str, Sheet] = {}
        """Those that have been read, by their names in messages."""
        self._plans: list[tuple[SourceRow, list[InputSheet]]] = []
        for plan in filter(None, [parse_source_row(each, findings) for each in ranges]):
            if (parts := plan.row.need("file", self._file)) and (chosen := _chosen(plan, parts)):
                self._plans.append((plan, chosen))
        taken = {sheet.file for _, chosen in self._plans for sheet in chosen}
        # The other sheets of an instance's own workbook are still its tables.
        self._files = {
            name: [sheet for sheet in parts if sheet.file in taken or not self._is_own(sheet)]
            for name, parts in self._files.items()
        }
        taken |= {FileName(sheet.file).book for parts in self._files.values() for sheet in parts}
        self.others = [words.applied(sheet) for sheet in sheets if sheet.file not in taken]

    @property
    def tables(self) -> set[str]:
        """The names of the tables that are described."""
        return {plan.table for plan, _ in self._plans}

    def _is_own(self, sheet: InputSheet) -> bool:
        return self._workbook is not None and FileName(sheet.file).book == self._workbook.name

    def _file(self, name: str) -> list[InputSheet]:
        if bare(name) not in self._files:
            parts = [part._replace(read=cache(part.read)) for part in self._open(name)]
            self._files[bare(name)] = [self._words.applied(part, is_table=False) for part in parts]
        return self._files[bare(name)]

    def _open(self, name: str) -> list[InputSheet]:
        names = [FileName(sheet.file).book for sheet in self._given]
        if self._workbook:
            with suppress(OSError):
                names += [path.name for path in list_folder(self._workbook.parent)]
        book = name if name in names else next((each for each in names if same_file(each, name)), None)
        given = [sheet for sheet in self._given if FileName(sheet.file).book == book]
        if book and self._workbook and not given:
            return open_file(self._workbook.parent / book, self._findings, ())
        given = given or [sheet for sheet in self._given if same_file(sheet.name, name)][:1]
        if not given:
            meant = nearest(name, names[:1000])
            where = "beside the workbook" if self._workbook else "in the instance's folder"
            remedy = did_you_mean(meant, "Put the file there, or delete this row.")
            raise BadValue(f"There is no such file {where}.", remedy, code="missing", meant=meant)
        return [part for sheet in given for part in sheet.parts()]

    def rows(self, target: TargetTable, findings: Findings) -> list[Row]:
        """The rows that are described for one table."""
        rows: list[Row] = []
        allowance = limits.CELLS
        for plan, chosen in self._plans:
            if plan.table == target.table.name:
                sheets = [self._sheet(each, target) for each in chosen]
                allowance -= sum(
                    len(down) * len(across) for down, across in (s.clipped(plan.area) for s in sheets)
                )
                if allowance < 0:
                    message = f"With the ranges before it, this is over the limit of {limits.CELLS:,} cells."
                    raise InputError(
                        [plan.row.problem("cells", message, "Make the ranges smaller.", "limit")]
                    )
                rows += plain_rows(
                    replace(plan, row=replace(plan.row, findings=findings)), sheets, target, findings
                )
                within_limit(rows, limits.ROWS, "rows")
        if target.table.name in self.tables:
            for sheet in self.sheets.values():
                report_formatting(sheet.as_read(), self._findings)
        return _each_resident_once(rows) if target.table.name == "residents" else rows

    def _sheet(self, sheet: InputSheet, target: TargetTable) -> Sheet:
        if sheet.file not in self.sheets:
            grid = as_meant(sheet.read(), target, self._findings)
            self.sheets[sheet.file] = Sheet(sheet.name, grid)
        return self.sheets[sheet.file]

    def count_unread(self) -> None:
        """Once every table is read, say what else the described files hold."""
        for part in [part for parts in self._files.values() for part in parts][: limits.SHEETS]:
            with suppress(InputError):
                sheet = self.sheets.get(part.file) or Sheet(part.name, part.read())
                said = f"{part.file} is read as sources describes it"
                if unread := sheet.unread():
                    cells = some((cell_name(*spot) for spot in unread), 6)
                    said += f", which leaves out {count_of(len(unread), 'filled cell')} ({cells})"
                if unread or part.file in self.sheets:
                    self._findings.assume(f"{said}.")


def _chosen(plan: SourceRow, parts: list[InputSheet]) -> list[InputSheet]:
    """The sheets that the row names. A text file has only one, whatever it is called."""
    names = Names((part.name for part in parts), "sheet", FileName(parts[0].file).book)

    def named(text: str) -> list[InputSheet]:
        if not FileName(parts[0].file).sheet or (key(text) == "all" and not names.fitting(text)):
            return parts
        items = [text] if names.fitting(text) else text.split(";" if ";" in text else ",")
        wanted = [names.one(item.strip()) for item in items if item.strip()]
        return [part for part in parts if part.name in wanted]

    chosen = plan.row.read("sheet", named, parts[:1])
    if len(chosen) > limits.SHEETS:
        plan.row.error(
            "sheet", f"This is more than the limit of {limits.SHEETS} sheets.", "Name fewer.", "limit"
        )
    elif any(sheet.read().events is not None for sheet in chosen):
        plan.row.error("file", "A calendar file has no cells to describe.", "Delete this row.", "meaningless")
    return [] if plan.row.failed else chosen


def _each_resident_once(rows: list[Row]) -> list[Row]:
    """One row for each resident, who may be in several cells, as when each group has a column."""
    firsts: dict[str, Row] = {}
    for row in rows:
        if (first := firsts.setdefault(row["resident"].casefold(), row)) is not row:
            first.put("groups", ", ".join(filter(None, (first["groups"], row["groups"]))))
            row.findings.assume(f"In {row.book}, {quoted([row['resident']])} is one person, wherever named.")
    return list(firsts.values())
