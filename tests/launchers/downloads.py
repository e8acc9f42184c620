"""Downloads of the project, and a computer on which their launchers run with the real uv."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from uv import find_uv_bin

from tests.conftest import ROOT

AWKWARD = "call #2 (Hôpital Sainte-Thérèse) R&D! 100% new!"
# uv has this backend built in, so a project without dependencies installs with no network.
SMALL_PROJECT = """
[build-system]
requires = ["uv_build"]
build-backend = "uv_build"

[project]
name = "paretosched"
version = "{version}"
optional-dependencies = {{ compat = [], gurobi = ["gurobipy"] }}
scripts = {{ paretosched = "paretosched:main" }}
"""


def small_download(folder, says, time="$Format:%ct$", version="1.0.0"):
    """The real launchers, in a project whose app prints `says` and its arguments."""
    shutil.copytree(ROOT / "launchers", folder / "launchers")
    (package := folder / "src" / "paretosched").mkdir(parents=True)
    (package / "__init__.py").write_text(f"import sys\ndef main(): print({says!r}, *sys.argv[1:])\n")
    (package / "__main__.py").write_text("import paretosched\nparetosched.main()\n")
    (package / "commit_time.txt").write_text(f"{time}\n")
    (folder / "pyproject.toml").write_text(SMALL_PROJECT.format(version=version))
    for name in ("README.md", "constraints.txt"):
        shutil.copy(ROOT / name, folder)
    return folder


def real_download(folder):
    """What the launchers need of this tree."""
    for name in ("launchers", "src"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("README.md", "constraints.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    return folder


class Computer:
    """It has a Python and uv, and no network until UV_OFFLINE is taken out of `environment`."""

    def __init__(self, home):
        self.home, self.programs = home, home / ".local" / "bin"
        self.programs.mkdir(parents=True)
        (tools := home / "bin").mkdir()
        (tools / "dirname").symlink_to(shutil.which("dirname"))
        (tools / "python3").symlink_to(Path(sys.executable).resolve())
        (self.programs / "uv").symlink_to(find_uv_bin())
        self.environment = {"HOME": str(home), "PATH": str(tools), "LANG": "C.UTF-8", "UV_OFFLINE": "1"}
        self.environment |= {name: os.environ[name] for name in ("SSL_CERT_FILE",) if name in os.environ}

    def run(self, *command, status=0):
        """The lines that it printed. Enter is pressed if it asks."""
        how = {"cwd": self.home, "env": self.environment, "capture_output": True, "encoding": "utf-8"}
        done = subprocess.run(command, input="\n", **how)
        assert done.returncode == status and "Traceback" not in done.stderr, done.stdout + done.stderr
        return done.stdout.splitlines()

    def start(self, download, *arguments, name="start-linux.sh", status=0):
        return self.run(download / "launchers" / name, *arguments, status=status)
