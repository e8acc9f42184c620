"""Rewriting the cells that the table `words` explains, before anything else is read."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from paretosched import terms
from paretosched.errors import Code, FileName, InputProblem
from paretosched.instance import Word
from paretosched.reading.cells.values import as_whole_number
from paretosched.reading.files.grid import Grid, InputSheet
from paretosched.reading.findings import Findings, shortened, some
from paretosched.spelling import key, tidy

_SPARED = ("settings", "shifts", "quotas", "rules", "metrics")
"""The tables that only a word which names their file can change."""


def same_file(one: str, two: str) -> bool:
    """Whether two names of files differ at most in case and spaces."""
    return bare(one) == bare(two)


def bare(text: str) -> str:
    """`text` without its case and spaces. A whole number is the same however a program has saved it."""
    text = tidy(text).casefold().replace(" ", "")
    return as_whole_number(text)


class WordRewriter:
    """Rewrites sheets, and remembers which words it met."""

    def __init__(self, words: Iterable[Word], findings: Findings) -> None:
        self._findings = findings
        self._words: dict[tuple[str, str], Word] = {}
        self._met: set[tuple[str, str]] = set()
        for word in words:
            first = self._words.setdefault((bare(word.file), bare(word.word)), word)
            if first.means != word.means:
                message = f"Row {first.source.row} gives this word another meaning."
                findings.error(_problem(word, message, "Delete one of the rows.", "meaningless"))

    def applied(self, sheet: InputSheet, *, is_table: bool = True) -> InputSheet:
        """`sheet` with its words rewritten. With `is_table`, its name may be that of a table to spare."""
        if not self._words:
            return sheet
        place = FileName(sheet.file)
        files = [bare(sheet.name), bare(place.book), ""]
        if is_table and key(sheet.name) in _SPARED:
            files = files[: 1 if place.sheet else 2]
        return self._rewriting(sheet, files)

    def _rewriting(self, sheet: InputSheet, files: list[str]) -> InputSheet:
        return sheet._replace(
            read=cache(lambda: self._rewritten(sheet.read(), files)),
            inner=sheet.inner and cache(lambda: [self._rewriting(part, files) for part in sheet.parts()]),
        )

    def _rewritten(self, grid: Grid, files: list[str]) -> Grid:
        texts = [*(text for row in grid.rows for text in row), *(event.title for event in grid.events or ())]
        meanings = {}
        for text in filter(None, dict.fromkeys(texts)):
            if found := next((at for file in files if (at := (file, bare(text))) in self._words), None):
                self._met.add(found)
                meanings[text] = tidy(self._words[found].means)
        if not meanings:
            return grid
        said = (f'"{shortened(t)}" as {shortened(means) or "an empty cell"}' for t, means in meanings.items())
        self._findings.assume(f"In {grid.file}, {terms.word('the table words has')} {some(said)}.")
        changed = {
            (r, c) for r, row in enumerate(grid.rows) for c, text in enumerate(row) if text in meanings
        }
        rows = [[meanings.get(text, text) for text in row] for row in grid.rows]
        emptied = frozenset((r, c) for r, c in changed if not rows[r][c])
        for row in rows:
            while row and not row[-1]:
                row.pop()
        events = grid.events and [
            replace(event, title=meanings.get(event.title, event.title))
            for event in grid.events
            if meanings.get(event.title) != ""
        ]
        lines = {spot: text for spot, text in grid.lines.items() if spot not in changed}
        return replace(grid, rows=rows, lines=lines, events=events, emptied=emptied)

    def warn_of_unmet(self, words: Iterable[Word]) -> None:
        """Warn of those of `words` that no cell has been."""
        for word in words:
            if (bare(word.file), bare(word.word)) not in self._met:
                message = f"No cell{word.file and f' of {word.file}'} is this word, so the row has no effect."
                remedy = "Check the file's name, and write the whole text of the cell."
                self._findings.warn(_problem(word, message, remedy, "unknown_word"))


def _problem(word: Word, message: str, remedy: str, code: Code) -> InputProblem:
    file, row = word.source.file or "words", word.source.row or None
    return InputProblem(message, remedy, file, row, "word", word.word, code)
