"""From the text of a CSV file to its grid."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from itertools import islice

from paretosched.reading.files.grid import Grid, check_size, refusal, text_grid
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.schema import SCHEDULE, SOURCES, TABLES, WORDS

_SEPARATORS = ",;\t|"
_SAMPLE_CHARACTERS = 50_000
_SAMPLE_ROWS = 30
# Excel may save every one of its rows, though they are empty.
_SPREADSHEET_ROWS = 2**20
# How some exports stop Excel from reformatting a value.
_AS_TEXT = re.compile(r'="([^"]*)"')
_GUARD = re.compile(r"^' ?(?='*[=+@-])")


@lru_cache(maxsize=32, typed=True)  # after an edit, the other files are read again as they were
def csv_grid(file: str, text: str) -> Grid:
    """The cells of `text`, under the separator that it declares or that suits it best."""
    text = text.rstrip("\x1a\x00")
    if "\x00" in text:
        raise refusal(file, "This is not a text file.", "Save it from the spreadsheet as CSV UTF-8.")
    if declared := re.match(r'"?sep=([^\w"\r\n])"?[,;\t]*(?:\r\n?|\n)', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE_CHARACTERS])
    widths: set[int] = set()
    grid = text_grid(file, _records(file, text, separator, widths))
    return replace(grid, is_text=True, separator=separator if len(widths) > 1 else "")


def without_guard(text: str) -> str:
    """`text` less the apostrophe that an export puts before what a spreadsheet would take for a formula."""
    return _GUARD.sub("", text) if text.startswith("'") else text


def _records(file: str, text: str, separator: str, widths: set[int]) -> Iterator[list[str]]:
    # A strict reader, since a lenient one lets an unclosed quote swallow the rest of the file.
    text = re.sub(rf'" +(?={re.escape(separator)}|[\r\n]|\Z)', '"', text)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    number = 0
    try:
        for record in reader:
            number += 1
            if number > _SPREADSHEET_ROWS:
                check_size(file, number, 0)
            if not any(record):
                yield []
            else:
                widths.add(len(record))
                while not record[-1]:
                    record.pop()
                check_size(file, number, len(record))
                yield [found[1] if (found := _AS_TEXT.fullmatch(cell)) else cell for cell in record]
    except csv.Error:
        message = "A value that opens with a double quote is not closed properly, or is far too long."
        remedy = 'Close the quote at the end of the value, and write a quote inside it as "".'
        raise refusal(file, message, remedy, number + 1) from None


@cache
def _header_names() -> list[HeaderNames]:
    return [HeaderNames(table) for table in (*TABLES.values(), SCHEDULE, SOURCES, WORDS)]


def _separator(sample: str) -> str:
    """The separator that gives the most known headers. Counting separators would be misled by `Lee, Sam`."""
    present = [separator for separator in _SEPARATORS if separator in sample] or [","]
    has_cuts = re.search(r"[;\t]|,(?! )", sample)
    if has_cuts and len(present) == 1:
        return present[0]
    merits = {separator: _merit(sample, separator) for separator in present}
    best = max(merits, key=lambda separator: merits[separator])
    *_, headers, header_width, _ = merits[best]
    if headers == header_width == 1 and not has_cuts:
        return "\t"  # one column, whose commas belong to the names
    return best


def _merit(sample: str, separator: str) -> tuple[int, ...]:
    """The most headers in one row, and how many rows are cut. One header alone may be chance, as `Max` is."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
        rows.extend(islice(filter(any, reader), _SAMPLE_ROWS))
    scores = [
        (max(len(names.positions([cell.strip() for cell in row])) for names in _header_names()), len(row))
        for row in rows
    ]
    headers, width = max(scores, default=(0, 0))
    # A comma with a space after it is more likely a writer's than a program's.
    unspaced = len(re.findall(f"{re.escape(separator)}(?! )", sample))
    cut = sum(len(row) > 1 for row in rows) * bool(unspaced)
    return headers if headers > 1 else 0, cut, headers, width if headers else 0, unspaced
