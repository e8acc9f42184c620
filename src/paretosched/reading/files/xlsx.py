"""Excel's current format.

calamine reads the values. It gives a blank for `#REF!` and for a formula without a result, and sets
memory aside for the whole rectangle up to the last cell, so each sheet's XML is surveyed first.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum

from paretosched.reading import limits
from paretosched.reading.files.grid import (
    EPOCH_1904,
    UNCALCULATED,
    Formatting,
    Grid,
    Span,
    check_size,
    column_index,
    refusal,
    text_grid,
)
from paretosched.reading.files.xml_scan import XmlScan


def _is_on(value: str) -> bool:
    return value in ("1", "true")


class _Styles(XmlScan):
    """Which styles strike their text through."""

    def __init__(self, archive: ZipFile) -> None:
        self.struck: set[str] = set()
        self._fonts: list[bool] = []
        self._styles = 0
        self._list = ""
        if "xl/styles.xml" in archive.namelist():
            self.scan(archive, "xl/styles.xml")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("fonts", "cellXfs"):
            self._list = tag
        elif self._list == "fonts" and tag == "font":
            self._fonts.append(False)
        elif self._list == "fonts" and tag == "strike":
            self._fonts[-1] = _is_on(attributes.get("val", "1"))
        elif self._list == "cellXfs" and tag == "xf":
            font = int(attributes.get("fontId", 0))
            if any(self._fonts[font : font + 1]):
                self.struck.add(str(self._styles))
            self._styles += 1

    def end(self, tag: str) -> None:
        if tag == self._list:
            self._list = ""


class _Contents(XmlScan):
    """Which member holds each sheet, how long each shared string is, and what is hidden or struck."""

    def __init__(self, archive: ZipFile) -> None:
        self._targets: dict[str, str] = {}
        self.members: dict[str, str] = {}
        self.lengths: list[int] = []
        self.epoch: date | None = None
        self.hidden: set[str] = set()
        self.struck_strings: set[int] = set()
        self.struck_styles = _Styles(archive).struck
        self.scan(archive, "xl/_rels/workbook.xml.rels")
        self.scan(archive, "xl/workbook.xml")
        for member in archive.namelist():
            if member.lower() == "xl/sharedstrings.xml":
                self.scan(archive, member)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "si":
            self.lengths.append(0)
        elif tag == "strike" and _is_on(attributes.get("val", "1")):
            self.struck_strings.add(len(self.lengths) - 1)
        elif tag == "workbookPr" and _is_on(attributes.get("date1904", "")):
            self.epoch = EPOCH_1904
        elif tag == "Relationship":
            path = posixpath.join("/xl", attributes["Target"].removeprefix("xl/"))
            self._targets[attributes["Id"]] = posixpath.normpath(path).lstrip("/")
        elif tag == "sheet":
            link = next(value for name, value in attributes.items() if name.endswith(":id"))
            self.members[attributes["name"]] = self._targets.get(link, "")
            if attributes.get("state", "visible") != "visible":
                self.hidden.add(attributes["name"])

    def text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)


class _Survey(XmlScan):
    """Refuses a sheet past the limits, and finds its merged cells and those whose formula failed."""

    def __init__(self, place: str, contents: _Contents) -> None:
        self.failed: dict[tuple[int, int], str] = {}
        self.merged: list[Span] = []
        self.formatting = Formatting()
        self._place, self._contents = place, contents
        self._row = self._column = -1
        self._height = self._width = self._characters = 0
        self._type = self._value = self._inside = ""
        self._has_formula = self._has_value = self._struck = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._inside = tag
        if tag == "c":
            self._row, self._column = (
                _at(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
            )
            self._type, self._value = attributes.get("t", "n"), ""
            self._has_formula = self._has_value = False
            self._struck = attributes.get("s") in self._contents.struck_styles
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if _is_on(attributes.get("hidden", "")) and self._row < limits.ROWS:
                self.formatting.hidden_rows.add(self._row)
        elif tag == "col" and _is_on(attributes.get("hidden", "")):
            first, last = (min(int(attributes[end]), limits.COLUMNS) for end in ("min", "max"))
            self.formatting.hidden_columns.update(range(max(first - 1, 0), last))
        elif tag == "strike":
            self._struck |= _is_on(attributes.get("val", "1"))
        elif tag == "f":
            self._has_formula = True
        elif tag in ("v", "is"):
            self._has_value = True
        elif tag == "mergeCell":
            corner, _, opposite = attributes["ref"].partition(":")
            self.merged.append(Span(*_at(corner), *_at(opposite or corner)))

    def text(self, text: str) -> None:
        if self._inside == "v":
            self._value += text

    def end(self, tag: str) -> None:
        self._inside = ""
        if tag != "c" or not (self._has_value or self._has_formula):
            return
        if self._row >= self._height or self._column >= self._width:
            self._height, self._width = max(self._height, self._row + 1), max(self._width, self._column + 1)
            check_size(self._place, self._height, self._width)
        if self._type == "e":
            self.failed[self._row, self._column] = self._value if self._value.startswith("#") else "#VALUE!"
        elif (
            self._has_formula
            and not self._value
            and not (self._has_value and self._type.lower().endswith("str"))
        ):
            self.failed[self._row, self._column] = UNCALCULATED
        elif self._type == "s" and self._value:
            self._characters += self._contents.lengths[int(self._value)]
            self._struck |= int(self._value) in self._contents.struck_strings
            if self._characters > limits.UNPACKED_BYTES:
                message = f"Its text is over the limit of {limits.UNPACKED_BYTES // limits.MEGABYTE} MB."
                raise refusal(self._place, message, "Delete what is not part of the table.", code="limit")
        if self._struck:
            self.formatting.struck.add((self._row, self._column))


def _at(reference: str) -> tuple[int, int]:
    """The row and column, from 0, of a cell such as `B7`."""
    letters, digits = re.findall(r"([A-Z]+)\$?([0-9]+)", reference.upper())[0]
    return int(digits) - 1, column_index(letters)


def xlsx_readers(data: bytes, archive: ZipFile) -> dict[str, Callable[[str], Grid]]:
    """A reader for each worksheet of an .xlsx workbook, by name."""
    contents = _Contents(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def grid(name: str, place: str) -> Grid:
        survey = _Survey(place, contents)
        survey.scan(archive, contents.members[name])
        survey.formatting.hidden = name in contents.hidden
        found = text_grid(place, book.get_sheet_by_name(name).to_python(skip_empty_area=False))
        rows = found.rows
        for (row, column), error in survey.failed.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = error
        return replace(found, merged=tuple(survey.merged), formatting=survey.formatting, epoch=contents.epoch)

    sheets = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return {name: partial(grid, name) for name in sheets}
