"""What the tables `sources` and `words` say of a user's own sheets, as typed."""

from __future__ import annotations

from dataclasses import dataclass, field

from paretosched.instance.basics import Source


@dataclass(frozen=True)
class CellRange:
    """A row of `sources`: each filled cell of the range gives one row of `table`.

    `resident` and the fields after it each say where a value comes from: `cell`, `column A`, `row 2`,
    `above`, `sheet`, or else the text itself.
    """

    table: str
    file: str
    cells: str
    sheet: str = ""
    resident: str = ""
    start: str = ""
    end: str = ""
    shift: str = ""
    service: str = ""
    kind: str = ""
    name: str = ""
    from_: str = ""
    source: Source = field(default=Source(), compare=False)


@dataclass(frozen=True)
class Word:
    """A row of `words`: a cell that is `word` is read as `means`."""

    word: str
    means: str = ""
    file: str = ""
    source: Source = field(default=Source(), compare=False)


@dataclass(frozen=True)
class Description:
    """The rows of both tables."""

    ranges: tuple[CellRange, ...] = ()
    words: tuple[Word, ...] = ()
