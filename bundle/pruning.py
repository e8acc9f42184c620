"""Leaving files out. Windows unzips slowly, and the time goes by the number of files."""

from __future__ import annotations

import shutil
from collections.abc import Iterable
from pathlib import Path


def prune(folder: Path, patterns: Iterable[str]) -> None:
    """Delete every file and folder that a glob pattern matches."""
    for pattern in patterns:
        for path in sorted(folder.glob(pattern), reverse=True):  # a folder's contents come before it
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
