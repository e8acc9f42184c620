"""`python -m bundle OUT.zip`. It needs micromamba and uv, and runs nothing of Windows."""

from __future__ import annotations

import argparse
import shutil
import sys
from pathlib import Path
from subprocess import CalledProcessError
from tempfile import TemporaryDirectory

from bundle import dlls, interpreter, libraries
from bundle.archive import write_zip
from bundle.errors import BundleError
from bundle.notices import write_notices

HERE = Path(__file__).parent


def build(out: Path) -> None:
    """Assemble the bundle in a temporary folder, and zip it."""
    with TemporaryDirectory() as temporary:
        conda, folder = Path(temporary, "conda"), Path(temporary, "bundle")
        python = folder / "python"
        shutil.copytree(HERE / "files", folder)
        components = interpreter.install(python, conda) + libraries.install(python / "Lib" / "site-packages")
        shutil.copy(HERE / "start.py", python)
        dlls.supply(python, conda / "Library" / "bin")
        write_notices(components, folder / "LICENCES.txt")
        count = write_zip(folder, out)
    print(f"Wrote {out}: {count:,} files, {out.stat().st_size / 1e6:.0f} MB.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m bundle", description="Build the Windows bundle.")
    parser.add_argument("out", type=Path)
    try:
        build(parser.parse_args().out)
    except (BundleError, CalledProcessError) as error:
        print(error, file=sys.stderr)
        sys.exit(2)
