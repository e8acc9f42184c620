"""Runs paretosched in the bundle, apart from any other Python and without writing in the bundle's folder.

The launchers start it with -I and -B. Its children are started without them, and get the same by variables.
"""

import os
import sys
from pathlib import Path

LONGEST_PATH = 120
"""Of any file, from the top of the bundle."""
_WINDOWS_LIMIT = 259


def main() -> None:
    """Run the command that the arguments name."""
    folder = Path(__file__).parents[1]
    if len(str(folder)) + 1 + LONGEST_PATH > _WINDOWS_LIMIT:
        print(
            "This folder's path is too long for Windows, so some files may not have been unzipped. "
            "Unzip the download again, into a folder with a shorter path, such as Downloads.",
            file=sys.stderr,
        )
        sys.exit(2)

    for name in [name for name in os.environ if name.startswith(("PYTHON", "NUMBA_"))]:
        del os.environ[name]
    os.environ["PYTHONNOUSERSITE"] = "1"

    # The bundle may be read-only or synchronised, so what is compiled is kept with the user's other caches.
    cache = Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", "paretosched")
    # numba does not notice a change in a module that the annealer imports, so each build has its own.
    os.environ["NUMBA_CACHE_DIR"] = str(cache / "numba" / str(int(Path(__file__).stat().st_mtime)))
    os.environ["PYTHONPYCACHEPREFIX"] = sys.pycache_prefix = str(cache / "pyc")
    sys.dont_write_bytecode = False

    from paretosched.cli.main import main as run_command

    run_command()


if __name__ == "__main__":
    main()
