"""The advice for a library that is not installed. `tests/installing` follows it for real."""

import shlex
import sys
import tomllib

import pytest

from paretosched import extras
from tests.conftest import ROOT
from tests.references import INSTANCES

OPTIONS = {"gurobi": ("--solver", "gurobi"), "cluster": ("--scheduler", "tcp://127.0.0.1:0")}


@pytest.mark.parametrize("extra", OPTIONS)
@pytest.mark.parametrize(
    ("installer", "start"),
    [("pip", [sys.executable, "-m", "pip"]), ("uv", ["uv", "pip"]), ("bundle", ["pip", "install"])],
)
def test_the_command_suits_the_installer_and_names_what_the_extra_does(
    extra, installer, start, tmp_path, monkeypatch
):
    (record := tmp_path / "paretosched-1.0.0.dist-info").mkdir()
    (record / "METADATA").write_text("Name: paretosched\n")
    (record / "INSTALLER").write_text(f"{installer}\n")
    monkeypatch.syspath_prepend(tmp_path)
    command = shlex.split(extras.how_to_add(extra).split("run: ")[1])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert command[: len(start)] == start and command[-1:] == project["optional-dependencies"][extra]


@pytest.mark.parametrize("extra", OPTIONS)
def test_a_command_that_needs_it_gives_the_advice(extra, cli, monkeypatch):
    for module in ("paretosched.solvers.gurobi", "distributed"):
        monkeypatch.setitem(sys.modules, module, None)  # so that importing it fails
    said = cli("run", INSTANCES / "quarter", "--out", "run", "--workers", 1, *OPTIONS[extra], status=2).stderr
    assert extras.how_to_add(extra) in said
