"""Installs this download with uv, unless the same or a newer one is installed, and starts the app.

The launchers beside it run it with `uv run`, so it can use only the standard library.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from urllib.parse import urlsplit

DOWNLOAD = Path(__file__).absolute().parents[1]
UV = os.environ.get("UV", "uv")

_BUILD_FILES = ("pyproject.toml", "constraints.txt", "README.md")
_COMMIT_TIME = "commit_time.txt"
_EXTRAS = {"gurobi": "gurobipy", "cluster": "distributed"}
_DESCRIBE = """
import importlib.metadata, importlib.util, json, sys
folder = importlib.util.find_spec("paretosched").submodule_search_locations[0]
present = [name for name in sys.argv[1:] if importlib.util.find_spec(name)]
print(json.dumps([importlib.metadata.version("paretosched"), folder, present]))
"""


class Age(NamedTuple):
    """Greater is newer. Many downloads have the same version, so their times decide."""

    version: list[int]
    time: int


class Installed(NamedTuple):
    """What uv has installed, with the extras that the user added."""

    age: Age
    extras: list[str]


def main(arguments: list[str]) -> int:
    """Returns the app's exit status, or 2 if there is no app to start."""
    if not all((DOWNLOAD / name).exists() for name in (*_BUILD_FILES, "src")):
        say("Unzip first, and leave the launchers in the unzipped folder.")
        return 2
    python, offered = tool_python(), download_age()
    present = installed(python)
    if present is None:
        say("Installing paretosched. This happens once, and needs the internet.")
        if not install(offered, []):
            say("paretosched could not be installed, for the reason above.")
            other = shutil.which("paretosched")
            if not other or python.parent.exists():
                return 2
            say(f"Starting {other}, which was installed in another way.")
            return run([other, "app", *arguments])
    elif offered < present.age:
        say("This download is older than the paretosched that is installed, so the installed one starts.")
    elif offered > present.age and is_running(arguments):
        say(
            "This download is newer than the app that is open. To upgrade, quit the app and start this again."
        )
    elif offered > present.age:
        say("Upgrading paretosched to this download. This needs the internet. Your work is kept.")
        if not install(offered, present.extras):
            say("paretosched could not be upgraded, for the reason above. It will try again next time.")
            if not installed(python):
                return 2
    return run([str(python), "-P", "-m", "paretosched", "app", *arguments])


def run(app: list[str]) -> int:
    """Wait for it even after Ctrl-C, which it gets too, since it saves before it ends."""
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(app)


def say(text: str) -> None:
    """At once, so that it comes before what uv prints."""
    print(text, flush=True)


def tool_python() -> Path:
    """The Python of paretosched's own environment, which may not exist yet."""
    tools = subprocess.check_output([UV, "tool", "dir", "--color", "never"], encoding="utf-8").strip()
    return Path(tools, "paretosched", "Scripts/python.exe" if os.name == "nt" else "bin/python")


def download_age() -> Age:
    """A clone has no commit time written in it, so its newest file counts."""
    version = tomllib.loads((DOWNLOAD / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    package = DOWNLOAD / "src" / "paretosched"
    sources = [path for path in package.rglob("*.*") if "__pycache__" not in path.parts]
    return _age(version, package, [*sources, *(DOWNLOAD / name for name in _BUILD_FILES)])


def installed(python: Path) -> Installed | None:
    """None also if it is broken, as when its Python has been removed."""
    try:
        command = [str(python), "-I", "-c", _DESCRIBE, *_EXTRAS.values()]
        version, folder, modules = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
    except (OSError, ValueError, subprocess.CalledProcessError):
        return None
    extras = [extra for extra, module in _EXTRAS.items() if module in modules]
    return Installed(_age(version, Path(folder), [Path(folder, _COMMIT_TIME)]), extras)


def _age(version: str, package: Path, files: list[Path]) -> Age:
    numbers, stamp = [int(number) for number in re.findall(r"\d+", version)], package / _COMMIT_TIME
    if not stamp.exists():  # the first releases had none
        return Age(numbers, 0)
    written = stamp.read_text("utf-8").strip()
    return Age(numbers, int(written if written.isdigit() else max(file.stat().st_mtime for file in files)))


def is_running(arguments: list[str]) -> bool:
    """Whether an app has the work folder open. Its files must not be replaced under it."""
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("--folder", default="~/paretosched-work")
    folder = Path(parser.parse_known_args(arguments)[0].folder).expanduser()
    try:
        port = urlsplit((folder / "address.txt").read_text("utf-8").strip()).port
        socket.create_connection(("127.0.0.1", port or 0), timeout=5).close()
    except (OSError, ValueError):  # a killed app leaves its address behind
        return False
    return True


def install(age: Age, extras: list[str]) -> bool:
    """From a copy, which records its age, and whose path has no `#`, at which uv would cut it."""
    with TemporaryDirectory() as temporary:
        copy = Path(temporary)
        for name in _BUILD_FILES:
            shutil.copyfile(DOWNLOAD / name, copy / name)
        for source in (DOWNLOAD / "src").rglob("*"):  # not copytree, which would keep a file read-only
            if source.is_file() and "__pycache__" not in source.parts:
                target = copy / source.relative_to(DOWNLOAD)
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, target)
        (copy / "src" / "paretosched" / _COMMIT_TIME).write_text(f"{age.time}\n", "utf-8")

        def uv(*words: str) -> bool:
            return subprocess.call([UV, *words, "--python", sys.executable], cwd=copy) == 0

        if not uv("build", "--quiet", "--wheel", "--build-constraints", "constraints.txt"):
            return False
        (wheel,) = (copy / "dist").glob("*.whl")
        wanted = f"./dist/{wheel.name}[{','.join(['compat', *extras])}]"
        # The versions that were tested, and only as wheels, since a chief has no compiler.
        return uv("tool", "install", wanted, "--constraints", "constraints.txt", "--no-build")


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
