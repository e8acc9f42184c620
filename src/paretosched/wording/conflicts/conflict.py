"""A conflict as plain data that can say itself. Importing this needs no solver and no numpy."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from paretosched.instance import Source
from paretosched.text import listed

_TIMED_OUT = (
    "Time ran out, so this is the smallest conflict found so far: some of its rows may not be needed."
)


@dataclass(frozen=True)
class ConflictRow:
    """One thing asked for that is part of a conflict.

    Attributes:
        sentence: What was asked for.
        sources: The `file` and `row` of each. Several if they say the same of different people; none for a
            given, such as one call a night.
    """

    sentence: str
    sources: tuple[Source, ...]

    def __str__(self) -> str:
        """The sentence, with its files and rows."""
        return _cited(self.sentence, self.sources)


@dataclass(frozen=True)
class RowChange:
    """What a mend does to one row of the plain tables."""

    table: str
    row: str
    """The `row_hash` of what it was read as."""
    cells: tuple[dict[str, str], ...] = ()
    """A copy of the row takes its place for each of these, with these cells replaced."""
    dates: tuple[str, ...] = ()
    """In place of `cells`: those to cut out of an absence, or to open to moonlighters."""


@dataclass(frozen=True)
class Mend:
    """A small change to the tables that ends a conflict.

    Attributes:
        sentence: What to change.
        sources: The rows to change.
        suffices: True if this change alone gave a schedule, which was checked. If not, another conflict may
            remain.
    """

    sentence: str
    sources: tuple[Source, ...]
    suffices: bool
    changes: tuple[RowChange, ...] = field(default=(), compare=False, repr=False)
    """For the app's button; no part of the public API."""

    def __str__(self) -> str:
        """The sentence, with the files and rows to change."""
        return _cited(self.sentence, self.sources)


@dataclass(frozen=True)
class Conflict:
    """Rows that are proven unable to hold together, and ways to mend them.

    Attributes:
        headline: That no schedule exists and, where one count shows why, the numbers.
        rows: Each has a `sentence`, and its `sources` in the tables.
        mends: Small changes that end the conflict. Each is meant to be made alone.
        minimal: Whether it is proven that without any one of these rows the others can hold.
        timed_out: Whether time ran out while the rows were being narrowed down.
    """

    headline: str
    rows: tuple[ConflictRow, ...]
    mends: tuple[Mend, ...]
    minimal: bool
    timed_out: bool = False

    def __str__(self) -> str:
        """The whole explanation: the headline, the rows and the best mends."""
        return f"{self.headline}\n\n{self._body('These rows cannot all hold:', 'gives a valid schedule')}"

    def _body(self, title: str, outcome: str) -> str:
        lines = [title, *(f"  - {row}" for row in self.rows), *[_TIMED_OUT] * self.timed_out]
        if shown := [mend for mend in self.mends if mend.suffices] or self.mends:
            opening = "change found. It" if len(shown) == 1 else "changes found. Any one"
            effect = (
                f"{outcome}, which was checked"
                if shown[0].suffices
                else "ends this conflict, though another may remain"
            )
            lines += ["", f"The smallest {opening} {effect}:", *(f"  - {mend}" for mend in shown)]
        return "\n".join(lines)


def _cited(sentence: str, sources: Iterable[Source]) -> str:
    """Such as `... (quotas.csv, rows 2 and 8).`"""
    files = defaultdict(set)
    for source in sources:
        if source.row:
            files[source.file].add(source.row)
    places = [
        f"{file}, {'row' if len(rows) == 1 else 'rows'} {listed(map(str, sorted(rows)))}"
        for file, rows in files.items()
    ]
    return f"{sentence.removesuffix('.')} ({'; '.join(places)})." if places else sentence
