"""Trying a row of `rules` before it is in the table: what it says, what it selects, and how to paste it."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from paretosched.errors import InputError, InputProblem, UsageError
from paretosched.instance import Rule
from paretosched.reading.files.grid import cell_text
from paretosched.reading.files.opening import open_instance
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.schema import TABLES
from paretosched.report.tabular import csv_text
from paretosched.spelling import key
from paretosched.wording.sentences import rule_sentence
from paretosched.wording.summary import summarise
from paretosched.workspace.overlay import Overlay, adding

_ORIGIN = "the new rule"
_RULES = TABLES["rules"]


@dataclass(frozen=True)
class ComposedRule:
    """A rule as the reader understood it, and its row laid out like the user's own table."""

    rule: Rule
    sentence: str
    warnings: tuple[InputProblem, ...]
    table: str | None
    """The file or sheet that holds the rules, if there is one yet."""
    headings: tuple[str, ...]
    cells: tuple[str, ...]
    new_headings: int
    """How many of the last `headings` the table lacks."""

    @property
    def to_paste(self) -> str:
        """The cells with tabs between them, under their headings if there is no table yet."""
        lines = io.StringIO()
        guarded = list(csv.reader(io.StringIO(csv_text(self.headings, [self.cells]))))
        csv.writer(lines, "excel-tab", lineterminator="\n").writerows(guarded[bool(self.table) :])
        return lines.getvalue().removesuffix("\n")


def compose_rule(path: Path, cells: Mapping[str, str], overlay: Overlay | None = None) -> ComposedRule:
    """Read `cells`, by column, as one more rule of the tables at `path`. Raises InputError for a mistake."""
    columns = [column.name for column in _RULES.columns]
    if unknown := cells.keys() - columns:
        raise UsageError(f'The table of rules has no column "{min(unknown)}".')
    filled = {name: text for name in columns if (text := cell_text(cells.get(name, "")))}
    reading = (overlay or Overlay()).read(path, adding("rules", [filled], _ORIGIN))
    rule = next(each for each in reading.instance.rules if each.source.file == _ORIGIN)
    table, headings, positions = _layout(path)
    lacking = [name for name in filled if name not in positions]
    at = {position: filled.get(name, "") for name, position in positions.items()}
    row = [*(at.get(index, "") for index in range(len(headings))), *(filled[name] for name in lacking)]
    warnings = tuple(
        each for each in (*reading.warnings, *summarise(reading.instance).warnings) if each.file == _ORIGIN
    )
    return ComposedRule(
        rule,
        rule_sentence(rule, reading.instance),
        warnings,
        table,
        (*headings, *lacking),
        tuple(row),
        len(lacking),
    )


def _layout(path: Path) -> tuple[str | None, list[str], dict[str, int]]:
    """The table's file, its headings from column A on, and where each known column is."""
    for sheet in open_instance(path, Findings()):
        if key(sheet.name) == _RULES.name:
            try:
                header = HeaderNames(_RULES).find(sheet.read())
            except InputError:
                break
            if header:
                return sheet.file, header.cells, header.positions
    return None, [], {}
