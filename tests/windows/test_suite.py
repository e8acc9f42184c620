"""The ordinary tests, run by the bundle's own Python on the bundle's own paretosched."""

import pytest

from bundle.libraries import add_wheels
from tests.conftest import ROOT

PARTS = {
    "store": ["tests/store"],
    "workers": ["tests/workers/test_processes.py"],
    "solvers": ["tests/solvers"],
    "annealer": ["tests/pareto/test_heuristics.py", "-k", "anneal"],
    "exports": ["tests/report/exports", "tests/report/test_files.py", "tests/cli/test_export.py"],
    "guards": ["tests/report/test_guards.py", "tests/cli/test_users_files.py"],
}


@pytest.fixture(scope="module")
def tools(wine):
    add_wheels(folder := wine.drive / "tools", "pytest", "psutil", "openpyxl")
    # Wine 8 only pretends to have CopyFile2, with which `shutil.copytree` would end the process.
    (folder / "sitecustomize.py").write_text("import _winapi\ndel _winapi.CopyFile2\n")
    return folder


@pytest.fixture(scope="module")
def more_tools(tools):
    """The short part does without these."""
    add_wheels(tools, "hypothesis", "pypdf", "pyomo", "gurobipy")


@pytest.fixture
def passes(wine, bundle, tools):
    variables = {
        "CI": "true",  # so that none may skip
        "PYTHONPATH": wine.path(tools),
        "PYTHONPYCACHEPREFIX": wine.path(wine.cache / "pyc"),
        "NUMBA_CACHE_DIR": r"C:\numba",
    }

    def run(*arguments):
        command = (bundle / "python" / "python.exe", "-m", "pytest", "-q", "-p", "no:cacheprovider")
        print(wine.run(*command, *arguments, cwd=ROOT, patience=1800, **variables))

    return run


@pytest.mark.parametrize("part", PARTS)
def test_a_part_of_the_suite(passes, more_tools, part):
    passes("-m", "not windows", *PARTS[part])


@pytest.mark.short
def test_those_that_are_for_windows_alone(passes):
    """Only their own files are collected, since others need a browser."""
    files = [path for path in (ROOT / "tests").rglob("test_*.py") if path.parent.name != "windows"]
    passes("-m", "windows", *(path for path in files if "mark.windows" in path.read_text("utf-8")))
