"""The mistake of cells that can each be read, but mean nothing together."""

from __future__ import annotations

from paretosched.reading.rows import Row


def refuse(row: Row, column: str, message: str, remedy: str) -> None:
    """Report that the cell has no meaning beside the others. Its column may still be in order."""
    row.error(column, message, remedy, "meaningless")
