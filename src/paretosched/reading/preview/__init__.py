"""How one file is read, cell by cell, for a screen on which the user confirms or corrects it."""

from paretosched.reading.described.tables import description_tables
from paretosched.reading.preview.proposal import propose
from paretosched.reading.preview.results import Cell, LeftOut, Preview, ResultRow, SheetText, Unknown
from paretosched.reading.preview.viewer import Viewer, likely_table

__all__ = [
    "Cell",
    "LeftOut",
    "Preview",
    "ResultRow",
    "SheetText",
    "Unknown",
    "Viewer",
    "description_tables",
    "likely_table",
    "propose",
]
