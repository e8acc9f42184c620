"""Writing the zip."""

from __future__ import annotations

import time
import zipfile
from pathlib import Path

from bundle.errors import BundleError
from bundle.start import LONGEST_PATH


def write_zip(folder: Path, out: Path) -> int:
    """The zip has no folder at its top, since Extract All makes one. Returns the number of files."""
    names = [path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()]
    if len(longest := max(names, key=len)) > LONGEST_PATH:
        raise BundleError(f"{longest} is over {LONGEST_PATH} characters, so Windows might not unzip it.")
    # Bytecode is known to be stale by its source's time, so no two bundles may give their files the same.
    now = time.localtime()[:6]
    out.parent.mkdir(parents=True, exist_ok=True)
    partial = out.with_suffix(".partial")
    with zipfile.ZipFile(partial, "w") as archive:
        for name in sorted(names, key=lambda name: (name.endswith(".bat"), name)):  # launchers appear last
            entry = zipfile.ZipInfo(name, now)
            entry.external_attr = 0o100755 << 16
            archive.writestr(entry, (folder / name).read_bytes(), zipfile.ZIP_DEFLATED)
    partial.replace(out)
    return len(names)
