"""From a path to its sheets."""

from __future__ import annotations

import csv
from functools import partial
from pathlib import Path

from paretosched.instance.grid import Grid, Sheet, refusal, text_rows


def open_sheets(path: Path) -> list[Sheet]:
    if not path.exists():
        raise refusal(str(path), "There is no such file or folder.", "Check the path.")
    files = sorted(path.glob("*.csv")) if path.is_dir() else [path]
    return [Sheet(file.stem, file.name, partial(_read, file)) for file in files]


def _read(path: Path) -> Grid:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return Grid(path.name, text_rows(path.name, csv.reader(file)), separator=",")
