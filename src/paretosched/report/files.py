"""Writing a file that the user named."""

from __future__ import annotations

import os
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.reading.guard import check_named_output
from paretosched.store.atomic import cannot_write, replace_file


def write_output(path: Path, content: bytes | str) -> None:
    """Write `content` (text as UTF-8) whole, or leave `path` as it was and say why."""
    check_named_output(path)
    data = content.encode("utf-8") if isinstance(content, str) else content
    try:
        target = path.resolve() if path.is_symlink() else path
        if target.is_dir():
            raise IsADirectoryError
        _refuse_if_open(target)
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # a device or pipe must not be replaced by a file
        else:
            replace_file(target, data, patience=0.3)
    except OSError as error:
        raise cannot_write(path, error) from error


def _refuse_if_open(path: Path) -> None:
    """Refuse a workbook that is open.

    Only Windows locks one; elsewhere it would later be saved over the new file.
    """
    if not path.is_file():
        return
    for marker in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.exists(path.with_name(marker)):
            raise UsageError(
                f"Cannot write {path}: it is open in Excel or another spreadsheet program. Close it and try "
                f"again, or choose another name. If it is not open, delete the leftover file {marker}."
            )
    if not os.access(path, os.W_OK):
        raise PermissionError
