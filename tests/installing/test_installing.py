"""The launcher on the real project, with the real package index. `make test-installing` runs these."""

import itertools
import os
import re
import shlex
import subprocess
import sys

import pytest

from tests.app.running import App
from tests.conftest import ROOT
from tests.launchers.downloads import AWKWARD, Computer, real_download
from tests.references import INSTANCES

PYTHONS = ("3.11", "3.12", "3.13", "3.14")
SYSTEMS = ("apple-darwin", "manylinux_2_28")
CHOICES = [
    ("3.12", "x86_64-pc-windows-msvc"),
    *itertools.product(PYTHONS, (f"{cpu}-{system}" for cpu in ("x86_64", "aarch64") for system in SYSTEMS)),
]


@pytest.mark.parametrize(("python", "platform"), CHOICES)
def test_each_python_that_a_launcher_may_choose_has_pinned_wheels_of_everything(python, platform):
    command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--extra", "compat"]
    command += ["--constraints", "constraints.txt", "--only-binary", ":all:", "--system-certs", "--quiet"]
    command += ["--python", sys.executable, "--python-version", python, "--python-platform", platform]
    needed = set(re.findall(r"^\S+==\S+", subprocess.check_output(command, cwd=ROOT, text=True), re.M))
    assert needed <= set((ROOT / "constraints.txt").read_text("utf-8").lower().splitlines())
    assert any(each.startswith("numba==") for each in needed) == (platform != "x86_64-apple-darwin")


def test_it_installs_starts_offline_takes_gurobi_as_advised_and_keeps_it_in_an_upgrade(tmp_path):
    computer, download = Computer(tmp_path / "Zoé Martin"), real_download(tmp_path / AWKWARD)
    offline, stamp = computer.environment, download / "src" / "paretosched" / "commit_time.txt"
    online = os.environ | {name: value for name, value in offline.items() if name != "UV_OFFLINE"}

    def start_and_quit(environment):
        command = [download / "launchers" / "start-linux.sh", "--no-open"]
        how = {"env": environment, "stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, **how) as process:
            said = []
            while (line := process.stdout.readline()) and not line.startswith("http"):
                said.append(line.split()[0])
            App.at(line.strip()).ask("quit", {})
        assert process.returncode == 0
        return said

    def with_gurobi():
        command = [computer.programs / "paretosched", "bounds", INSTANCES / "quarter", "--solver", "gurobi"]
        return subprocess.run(command, env=offline, capture_output=True, text=True)

    stamp.write_text("100\n")
    assert start_and_quit(online) == ["Installing"]
    assert start_and_quit(offline) == []

    uv, *advice = shlex.split(with_gurobi().stderr.split("To add Gurobi, run: ")[1])
    subprocess.run([computer.programs / uv, *advice], env=online, check=True)
    assert with_gurobi().returncode == 0

    stamp.write_text("200\n")
    assert start_and_quit(online) == ["Upgrading"]
    assert with_gurobi().returncode == 0
