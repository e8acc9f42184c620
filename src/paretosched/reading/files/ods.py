"""LibreOffice's format.

It is read here because calamine gives neither its merged cells nor its errors, and unfolds every sheet
at once, however many times a row says that it repeats.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from itertools import repeat
from zipfile import ZipFile

from paretosched.errors import InputError
from paretosched.reading import limits
from paretosched.reading.files.grid import Formatting, Grid, Span, cell_text, check_size, text_grid
from paretosched.reading.files.xml_scan import XmlScan

_CELLS = ("table-cell", "covered-table-cell")
_BREAKS = {"p": "\n", "line-break": "\n", "s": " ", "tab": " "}
# Comments and shapes sit inside a cell, but are not its value.
_ASIDES = ("annotation", "frame", "custom-shape", "shapes")


@dataclass
class _Table:
    """Filled cells as runs: `rows` holds (first row, repeats, [(first column, repeats, text)])."""

    rows: list[tuple[int, int, list[tuple[int, int, str]]]] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    height: int = 0
    width: int = 0
    too_large: bool = False
    formatting: Formatting = field(default_factory=Formatting)

    def grid(self, place: str, epoch: date | None) -> Grid:
        check_size(place, self.height, self.width)
        return replace(
            text_grid(place, self._unfolded()),
            merged=tuple(self.merged),
            formatting=self.formatting,
            epoch=epoch,
        )

    def _unfolded(self) -> Iterator[list[str]]:
        done = 0
        for top, times, runs in self.rows:
            cells: list[str] = []
            for left, count, text in runs:
                cells += [""] * (left - len(cells)) + [text] * count
            yield from repeat([], top - done)
            yield from repeat(cells, times)
            done = top + times


class _Content(XmlScan):
    def __init__(self) -> None:
        self.tables: dict[str, _Table] = {}
        self.epoch: date | None = None
        self._table = _Table()
        self._row = self._column = self._asides = 0
        self._repeats = 1
        self._runs: list[tuple[int, int, str]] = []
        self._cell: dict[str, str] = {}
        self._shown: list[str] = []
        self._style = ""
        self._marking: set[str] = set()
        """The styles that strike text through, or hide a sheet."""
        self._column_styles: list[str] = []
        self._struck = self._hidden = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._asides += tag in _ASIDES
        if self._asides:
            return
        if tag == "null-date":
            epoch = date.fromisoformat(attributes.get("table:date-value", "1899-12-30")[:10])
            self.epoch = epoch if epoch != date(1899, 12, 30) else None
        elif tag == "table":
            self._table, self._row = self.tables.setdefault(attributes.get("table:name", ""), _Table()), 0
            self._table.formatting.hidden = attributes.get("table:style-name") in self._marking
            self._column_styles = []
        elif tag == "table-row":
            self._hidden = _is_hidden(attributes)
            self._repeats, self._column, self._runs = (
                int(attributes.get("table:number-rows-repeated", 1)),
                0,
                [],
            )
        elif tag in _CELLS:
            self._cell, self._shown = attributes, []
            inherited = "".join(self._column_styles[self._column : self._column + 1])
            self._struck = attributes.get("table:style-name", inherited) in self._marking
        elif tag in _BREAKS:
            self._shown.append(_BREAKS[tag])
        else:
            self._note_formatting(tag, attributes)

    def _note_formatting(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "span":
            self._struck |= attributes.get("text:style-name") in self._marking
        elif tag == "table-column":
            first = len(self._column_styles)
            count = min(int(attributes.get("table:number-columns-repeated", 1)), limits.COLUMNS - first)
            self._column_styles += [attributes.get("table:default-cell-style-name", "")] * count
            self._table.formatting.hidden_columns.update(range(first, first + count * _is_hidden(attributes)))
        elif (
            any(
                attributes.get(f"style:text-line-through-{part}", "none") != "none"
                for part in ("style", "type")
            )
            or attributes.get("table:display") == "false"
        ):
            self._marking.add(self._style)

    def text(self, text: str) -> None:
        if not self._asides:
            self._shown.append(text)

    def end(self, tag: str) -> None:
        if self._asides:
            self._asides -= tag in _ASIDES
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "table-row":
            if self._runs:
                self._table.rows.append((self._row, self._repeats, self._runs))
                if self._hidden and not self._table.too_large:
                    self._table.formatting.hidden_rows.update(range(self._row, self._row + self._repeats))
            self._row += self._repeats

    def _end_cell(self) -> None:
        table, count = self._table, int(self._cell.get("table:number-columns-repeated", 1))
        if not table.too_large and (text := _value(self._cell, "".join(self._shown).strip())):
            self._runs.append((self._column, count, text))
            table.height, table.width = self._row + self._repeats, max(table.width, self._column + count)
            if self._struck:
                table.formatting.struck.add((self._row, self._column))
            down, across = (
                int(self._cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            if down * across > 1:
                table.merged.append(
                    Span(self._row, self._column, self._row + down - 1, self._column + across - 1)
                )
            try:
                check_size("", table.height, table.width)
            except InputError:
                table.too_large = True  # refused only if it is a sheet that gets read
        self._column += count


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("table:visibility", "visible") != "visible"


def _value(cell: dict[str, str], shown: str) -> str:
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error":
        return shown or "#VALUE!"
    if kind in ("float", "percentage", "currency"):
        return cell_text(float(cell["office:value"]))
    if kind == "date":
        return cell["office:date-value"].replace("T", " ").removesuffix(" 00:00:00")
    if kind == "boolean":
        return cell["office:boolean-value"].upper()
    if kind == "time" and (found := re.match(r"PT(\d+)H(\d+)M", cell["office:time-value"])):
        return f"{int(found[1]):02}:{int(found[2]):02}"
    return cell.get("office:string-value") or shown


def ods_readers(archive: ZipFile) -> dict[str, Callable[[str], Grid]]:
    """A reader for each sheet of an .ods workbook, by name."""
    content = _Content()
    content.scan(archive, "content.xml")
    return {name: partial(table.grid, epoch=content.epoch) for name, table in content.tables.items()}
