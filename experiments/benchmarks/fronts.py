"""Reproduce the published Pareto fronts of public knapsack and assignment problems.

    python -m experiments.benchmarks.fronts [NAME ...] [--solver highs|gurobi] [--plain] [--benchmarks FOLDER]

Exits with status 1 unless every front is found exactly and proven complete. The problems are JSON files
that stay outside the project, each with its own source and licence.
"""

from __future__ import annotations

import argparse
import json
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyomo.core import Binary, ConcreteModel, ConstraintList, ObjectiveList, Var, maximize, minimize, quicksum

from experiments.harness.references import BENCHMARKS, Point, difference
from paretosched import pareto_frontier
from paretosched.pareto.proofs import enumeration
from paretosched.solvers import highs


@dataclass(frozen=True)
class Benchmark:
    name: str
    sense: str
    objectives: list[list[int]]
    constraints: list[dict[str, Any]]
    front: list[Point]

    @classmethod
    def read(cls, name: str, folder: Path = BENCHMARKS) -> Benchmark:
        stated = json.loads((folder / f"{name}.json").read_text(encoding="utf-8"))
        if stated["variables"] != "binary":
            raise ValueError(f"{name} has {stated['variables']} variables; only binary ones are understood.")
        front = sorted(map(tuple, stated["front"]))
        return cls(name, stated["sense"], stated["objectives"], stated["constraints"], front)

    def model(self) -> Any:
        """A Pyomo model, with its objectives in `obj_list`."""
        model = ConcreteModel()
        model.x = Var(range(len(self.objectives[0])), domain=Binary)
        model.rows, model.obj_list = ConstraintList(), ObjectiveList()

        def total(coefficients: list[int]) -> Any:
            return quicksum(weight * model.x[item] for item, weight in enumerate(coefficients) if weight)

        for row in self.constraints:
            left, right = total(row["coefficients"]), row["rhs"]
            model.rows.add({"<=": left <= right, "==": left == right, ">=": left >= right}[row["sense"]])
        for coefficients in self.objectives:
            model.obj_list.add(total(coefficients), sense={"min": minimize, "max": maximize}[self.sense])
        return model


def benchmark_names(folder: Path = BENCHMARKS) -> list[str]:
    return sorted(path.stem for path in folder.glob("*.json"))


def solve(benchmark: Benchmark, solver: str = "highs", *, plain: bool = False) -> dict[str, Any]:
    """The front with one worker, and how much of the time went on bookkeeping."""
    model = benchmark.model()
    with _timing_solves() as solves:
        began = time.perf_counter()
        result = pareto_frontier(model, model.obj_list, solver=solver, workers=1, plain=plain)
        seconds = time.perf_counter() - began
    return {
        "points": result.points,
        "complete": result.complete,
        "search_seconds": seconds,
        # Solves by Gurobi or in another process go unseen.
        "engine_share": 1 - sum(solves) / seconds if solves else None,
    }


def fault_in(solved: dict[str, Any], benchmark: Benchmark) -> str | None:
    return difference(solved["points"], benchmark.front) or (None if solved["complete"] else "not complete")


@contextmanager
def _timing_solves() -> Iterator[list[float]]:
    """Solving is all that happens inside HiGHS's adapter or the enumeration; the rest is bookkeeping."""
    spans: list[float] = []

    def timed(function: Any) -> Any:
        def call(*arguments: Any, **options: Any) -> Any:
            began = time.perf_counter()
            result = function(*arguments, **options)
            spans.append(time.perf_counter() - began)
            return result

        return call

    parts = [(highs.Highs, "load"), (highs._Loaded, "solve"), (enumeration, "all_solutions")]
    originals = [getattr(owner, name) for owner, name in parts]
    for (owner, name), original in zip(parts, originals, strict=True):
        setattr(owner, name, timed(original))
    try:
        yield spans
    finally:
        for (owner, name), original in zip(parts, originals, strict=True):
            setattr(owner, name, original)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: all")
    parser.add_argument("--solver", choices=["highs", "gurobi"], default="highs")
    parser.add_argument("--plain", action="store_true", help="use the baseline method")
    parser.add_argument("--benchmarks", type=Path, default=BENCHMARKS, metavar="FOLDER")
    parser.add_argument("--json", action="store_true", help="print each result as a line of JSON")
    asked = parser.parse_args()
    known = benchmark_names(asked.benchmarks)
    if not known:
        parser.error(f"{asked.benchmarks} holds no benchmarks. Name their folder with --benchmarks.")
    if unknown := set(asked.names) - set(known):
        parser.error(f"There is no {min(unknown)}. Choose from: {', '.join(known)}.")
    if not asked.json:
        print("| problem | objectives | published | found | seconds | result |\n|---|--:|--:|--:|--:|---|")
    faults = 0
    for name in asked.names or known:
        benchmark = Benchmark.read(name, asked.benchmarks)
        solved = solve(benchmark, asked.solver, plain=asked.plain)
        fault = fault_in(solved, benchmark)
        faults += bool(fault)
        if fault:
            print(f"{name}: {fault}", file=sys.stderr)
        sizes = f"{len(benchmark.objectives)} | {len(benchmark.front)} | {len(solved['points'])}"
        row = f"| {name} | {sizes} | {solved['search_seconds']:.2f} | {fault or 'identical'} |"
        print(json.dumps(solved) if asked.json else row, flush=True)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
