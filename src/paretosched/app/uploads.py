"""Files that are dropped on the app, within the readers' limits."""

from __future__ import annotations

import re
from collections.abc import Sequence

from werkzeug.datastructures import FileStorage

from paretosched.errors import UsageError
from paretosched.reading import limits
from paretosched.store.file_names import DEVICE, FORBIDDEN

MOST_BYTES = limits.UNPACKED_BYTES
"""In one request."""
MOST_FILES = 100

_LONGEST_NAME = 200  # bytes


def received(uploads: Sequence[FileStorage]) -> dict[str, bytes]:
    """Each file's contents, under a name that cannot lead out of a folder. Hidden files are passed over."""
    files: dict[str, bytes] = {}
    for upload in uploads:
        name = re.split(r"[/\\]", upload.filename or "")[-1]
        if not name or name.startswith((".", "~$")):
            continue
        name = FORBIDDEN.sub("_", DEVICE.sub("_", name))
        if len(name.encode(errors="replace")) > _LONGEST_NAME:
            raise UsageError(f"The name of {name[:40]}… is too long. Give the file a shorter one.")
        if name.casefold() in map(str.casefold, files):
            raise UsageError(f"Two of the files are called {name}. Leave one out.")
        files[name] = upload.stream.read(limits.FILE_BYTES + 1)
        if len(files[name]) > limits.FILE_BYTES:
            raise UsageError(
                f"{name} is larger than the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB. "
                "Copy only the tables into a new file."
            )
    if not files or len(files) > MOST_FILES:
        raise UsageError(f"Give one workbook, or up to {MOST_FILES} files with a table in each.")
    return files
