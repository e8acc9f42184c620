"""Reproduce the reference frontiers of the shared programmes, and the proven optima of Curtois's instances.

    python -m experiments.benchmarks.programmes [NAME ...] [--solver highs|gurobi] [--workers N]
        [--shared FOLDER]

Each goes through `paretosched run`, with ten minutes. Exits with status 1 unless every frontier is found
exactly and proven complete. The instances stay outside the project.
"""

from __future__ import annotations

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from experiments.harness.references import SHARED, difference
from paretosched import open_run

PROGRAMMES = ("emergency", "fellowship", "contract-block", "float-month")
CURTOIS_OPTIMA = {"curtois-1": 607, "curtois-2": 828, "curtois-3": 1001}


def reference(name: str, shared: Path = SHARED) -> tuple[Path, list[tuple[int, ...]]]:
    """The instance's folder, and its frontier."""
    if name in CURTOIS_OPTIMA:
        return shared / "benchmarks" / "curtois" / name.removeprefix("curtois-"), [(CURTOIS_OPTIMA[name],)]
    with open(shared / "instances" / f"{name}.frontier.csv", encoding="utf-8", newline="") as file:
        return shared / "instances" / name, [tuple(map(int, row)) for row in list(csv.reader(file))[1:]]


def fault_in_run(name: str, *options: str, shared: Path = SHARED) -> str | None:
    """How a run with these options falls short of the reference, if it does."""
    folder, frontier = reference(name, shared)
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch) / "run"
        command = ["run", str(folder), "--out", str(out), "--time-limit", "10m", *options]
        ended = subprocess.run(
            [sys.executable, "-m", "paretosched", *command], capture_output=True, text=True
        )
        if ended.returncode:
            return f"exit status {ended.returncode}: {ended.stderr[-300:]}"
        run = open_run(out)
        found = (candidate.values for candidate in run.frontier)
        return difference(found, frontier) or (None if run.complete else "not complete")


def main() -> int:
    """Print a row for each instance."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: all")
    parser.add_argument("--solver", choices=["highs", "gurobi"], default="highs")
    parser.add_argument("--workers", default="1")
    parser.add_argument("--shared", type=Path, default=SHARED, metavar="FOLDER")
    asked, known, faults = parser.parse_args(), [*PROGRAMMES, *CURTOIS_OPTIMA], 0
    if unknown := set(asked.names) - set(known):
        parser.error(f"There is no {min(unknown)}. Choose from: {', '.join(known)}.")
    if not asked.shared.is_dir():
        parser.error(f"{asked.shared} is no folder. Name the right one with --shared.")
    print("| instance | frontier | seconds | result |\n|---|--:|--:|---|")
    for name in asked.names or known:
        began, size = time.perf_counter(), len(reference(name, asked.shared)[1])
        options = "--solver", asked.solver, "--workers", asked.workers, "--no-polish"
        fault = fault_in_run(name, *options, shared=asked.shared)
        faults += bool(fault)
        print(f"| {name} | {size} | {time.perf_counter() - began:.0f} | {fault or 'identical'} |", flush=True)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
