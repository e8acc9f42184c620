"""The bundle's Python, which is conda-forge's build for Windows."""

from __future__ import annotations

import json
import shutil
import subprocess
from pathlib import Path

from bundle.errors import BundleError
from bundle.notices import Component
from bundle.pruning import prune

_LINES = Path(__file__).with_name("python.txt").read_text("utf-8").splitlines()
PINS = dict(line.split("==") for line in _LINES if not line.startswith("#"))

_UNUSED = [
    *(f"Lib/{name}" for name in ("test", "idlelib", "tkinter", "turtle*", "ensurepip", "venv", "lib2to3")),
    *(f"Lib/{name}" for name in ("msilib", "sqlite3", "curses", "pydoc_data", "site-packages/*")),
    *(f"DLLs/{name}" for name in ("*_test*", "xx*", "_tkinter.pyd", "_msi.pyd", "_sqlite3.pyd", "*.ico")),
    "**/__pycache__",
]


def fetch(pins: dict[str, str], prefix: Path) -> None:
    """Unpack these packages for Windows, and none that they depend on, into the new folder `prefix`."""
    if not shutil.which("micromamba"):
        raise BundleError("This needs micromamba, which fetches Python for Windows from conda-forge.")
    command = ["micromamba", "create", "--quiet", "--yes", "--no-deps", "--platform", "win-64"]
    command += ["--override-channels", "--channel", "conda-forge", "--prefix", str(prefix)]
    subprocess.run([*command, *(f"{name}=={version}" for name, version in pins.items())], check=True)


def install(python: Path, conda: Path) -> list[Component]:
    """Make the folder `python`. The packages are left whole in `conda`, as a source of DLLs."""
    fetch(PINS, conda)
    for name in ("Lib", "DLLs"):
        shutil.copytree(conda / name, python / name)
    for file in (conda / "python.exe", *conda.glob("python3*.dll")):
        shutil.copy(file, python)
    prune(python, _UNUSED)
    return [_component(record) for record in (conda / "conda-meta").glob("*.json")]


def _component(record: Path) -> Component:
    package = json.loads(record.read_text("utf-8"))
    files = sorted(Path(package["extracted_package_dir"], "info", "licenses").rglob("*"))
    texts = [file for file in files if file.is_file() and file.suffix.lower() not in (".rtf", ".docx")]
    return Component(package["name"], package["version"], {file.name: file.read_bytes() for file in texts})
