"""Integer models with large values and a known frontier: is anything falsely proven, and how much is proven?

    python -m experiments.benchmarks.planted [--case highs]

Each model has four variables and three equations through a planted solution. Its solutions therefore lie on a
line, from which the true frontier is worked out in whole numbers. The same 10,000 go to each solver.
"""

from __future__ import annotations

import math
import random
import sys
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from importlib.util import find_spec
from itertools import permutations
from pathlib import Path
from typing import Any

from pyomo.core import ConcreteModel, ConstraintList, Integers, ObjectiveList, Var

from experiments.harness.section import Options, Result, Results, Section, main, markdown
from paretosched import Frontier, ParetoschedError, pareto_frontier

SEEDS = range(1_000_000, 1_010_000)
"""Apart from the small seeds, which the tests use and the limits were chosen on."""
POWERS = range(3, 10)
KINDS = ("boxed", "from zero", "free", "loose bounds", "wide", "two ends")
"""Bounds a few units apart; lower bounds of zero; no bounds; small values within large bounds. In these four
a pair of rows cuts the line short. In the last two it runs the whole range, with coefficients under 10: both
objectives want the same end of it, or a switch chooses between two planted solutions that are far apart."""
_TURNS = (*KINDS[:-1] * 8, KINDS[-1])  # the last kind takes solvers ten times as long
ALWAYS_COMPLETE = 4
"""Up to this power of ten, an incomplete frontier is a fault."""
Vector = tuple[int, ...]


@dataclass(frozen=True)
class Planted:
    """Minimise `costs @ x + offsets`. A row is its coefficients, `==` or `<=`, and its right-hand side."""

    bounds: Sequence[Sequence[int | None]]
    rows: Sequence[tuple[Sequence[int], str, int]]
    costs: Sequence[Sequence[int]]
    offsets: Sequence[int]
    front: Sequence[Vector]

    def model(self) -> Any:
        """A Pyomo model, with its objectives in `goals`."""
        model = ConcreteModel()
        model.x = Var(range(len(self.bounds)), domain=Integers, bounds=lambda _, k: tuple(self.bounds[k]))
        model.rows, model.goals = ConstraintList(), ObjectiveList()
        for coefficients, sense, side in self.rows:
            total = _dot(coefficients, model.x.values())
            model.rows.add(total == side if sense == "==" else total <= side)
        for costs, offset in zip(self.costs, self.offsets, strict=True):
            model.goals.add(_dot(costs, model.x.values()) + offset)
        return model

    def admits(self, x: Sequence[int]) -> bool:
        """Whether `x` is a solution."""
        return all(
            (least is None or least <= value) and (most is None or value <= most)
            for value, (least, most) in zip(x, self.bounds, strict=True)
        ) and all(
            _dot(row, x) == side if sense == "==" else _dot(row, x) <= side for row, sense, side in self.rows
        )

    def vector(self, x: Sequence[int]) -> Vector:
        """The objectives' values."""
        return tuple(_dot(costs, x) + offset for costs, offset in zip(self.costs, self.offsets, strict=True))

    def solve(self, solver: str, **options: Any) -> tuple[Frontier, list[str]]:
        """What `pareto_frontier` says, and everything in that which is false."""
        model = self.model()
        result = pareto_frontier(model, model.goals, solver, **options)
        faults = []
        for point, solution, proven in zip(result.points, result.solutions, result.proven, strict=True):
            x = [solution[variable] for variable in model.x.values()]
            if not self.admits(x) or self.vector(x) != point:
                faults.append("infeasible point")
            if proven and point not in self.front:
                faults.append("false proof")
        if result.complete and result.points != sorted(self.front):
            faults.append("false proof")
        if result.within_percent is not None and not all(
            any(_is_within(point, best, result.within_percent) for point in result.points)
            for best in self.front
        ):
            faults.append("false proof")
        return result, sorted(set(faults))


def planted(seed: int, power: int, kind: str) -> Planted:
    """A model whose planted values lie between a tenth of 10^power and the whole of it."""
    draw, size = random.Random(f"{seed} {power} {kind}"), 10**power
    is_long = kind in ("wide", "two ends")
    x = [draw.randint(*((0, 50) if kind == "loose bounds" else (size // 10, size))) for _ in range(4)]
    while True:
        equations = [[draw.randint(1, 9 if is_long else 99) for _ in x] for _ in range(3)]
        across, *costs = [[draw.choice((-1, 1)) * draw.randint(1, 99) for _ in x] for _ in range(3)]
        step = _step_along(equations)
        if all(step) and all(_dot(row, step) for row in (across, *costs)):
            break
    offsets = [draw.choice((0, size**2, -(size**2))) for _ in costs]
    rows = [(row, "==", _dot(row, x)) for row in equations]
    bounds: list[Sequence[int | None]] = [
        {
            "boxed": (value - draw.randint(0, 5), value + draw.randint(0, 5)),
            "free": (None, None),
            "loose bounds": (-size, size),
        }.get(kind, (0, draw.choice((None, 2 * size))))
        for value in x
    ]
    if is_long:
        costs = [row if _dot(row, step) > 0 else [-cost for cost in row] for row in costs]
    else:
        rows.append((across, "<=", _dot(across, x) + draw.randint(0, 300)))
        rows.append(([-entry for entry in across], "<=", draw.randint(0, 300) - _dot(across, x)))
    solutions = _on_line(x, step, bounds, rows[3:], only_first=is_long)
    if kind == "two ends":  # the switch moves the equations to a second line, and is itself an objective
        other = [draw.randint(size // 10, size) for _ in x]
        rows = [([*row, side - _dot(row, other)], "==", side) for row, _, side in rows]
        solutions = [[*solutions[0], 0], [*_on_line(other, step, bounds, [], only_first=True)[0], 1]]
        is_first_better = _dot(costs[0], solutions[0][:4]) < _dot(costs[0], solutions[1][:4])
        costs, bounds = [[*costs[0], 0], [0, 0, 0, 0, -1 if is_first_better else 1]], [*bounds, (0, 1)]
    vectors = set(map(Planted(bounds, rows, costs, offsets, []).vector, solutions))
    front = [one for one in vectors if not any(_is_within(other, one, 0) for other in vectors - {one})]
    return Planted(bounds, rows, costs, offsets, front)


def _dot(row: Iterable[int], x: Iterable[Any]) -> Any:
    return sum(entry * value for entry, value in zip(row, x, strict=True))


def _is_within(point: Vector, best: Vector, percent: int) -> bool:
    return all(mine <= its + abs(its) * percent // 100 for mine, its in zip(point, best, strict=True))


def _step_along(equations: Sequence[Sequence[int]]) -> list[int]:
    """The least whole step that keeps three equations in four variables, by Cramer's rule."""
    step = [0] * 4
    for order in permutations(range(4)):
        sign = (-1) ** sum(order[i] > order[j] for j in range(4) for i in range(j))
        step[order[3]] += sign * math.prod(row[column] for row, column in zip(equations, order, strict=False))
    return [entry // (math.gcd(*step) or 1) for entry in step]


def _on_line(
    x: Sequence[int],
    step: Sequence[int],
    bounds: Sequence[Sequence[int | None]],
    inequalities: Sequence[tuple[Sequence[int], str, int]],
    *,
    only_first: bool,
) -> list[list[int]]:
    """The solutions that whole steps from `x` reach, in order."""
    limits = [(_dot(row, step), side - _dot(row, x)) for row, _, side in inequalities]
    for value, rate, (least, most) in zip(x, step, bounds, strict=True):
        limits += [] if least is None else [(-rate, value - least)]
        limits += [] if most is None else [(rate, most - value)]
    first = max(math.ceil(Fraction(room, rate)) for rate, room in limits if rate < 0)
    last = first if only_first else min(room // rate for rate, room in limits if rate > 0)
    return [
        [value + count * rate for value, rate in zip(x, step, strict=True)]
        for count in range(first, last + 1)
    ]


def cases(_: Options) -> list[str]:
    """The solvers that are installed."""
    return ["highs", "gurobi"] if find_spec("gurobipy") else ["highs"]


def run(solver: str, options: Options, _: Path) -> Result:
    """Solve every model, and count by power of ten."""
    counts: dict[str, Counter[str]] = {str(power): Counter() for power in POWERS}
    faults, began = [], time.perf_counter()
    for done, seed in enumerate(SEEDS, 1):
        power, kind = POWERS[seed % len(POWERS)], _TURNS[seed // len(POWERS) % len(_TURNS)]
        seconds = options.time_limit or (20.0 if power <= ALWAYS_COMPLETE else 3.0)
        try:
            result, wrong = planted(seed, power, kind).solve(solver, time_limit=seconds)
            is_complete = result.complete
        except ParetoschedError as error:
            is_complete, wrong = False, [f"raised {error}"]
        counts[str(power)].update(["models", kind, *wrong, *["complete", f"{kind} complete"] * is_complete])
        wrong += ["incomplete"] if power <= ALWAYS_COMPLETE and not is_complete else []
        faults += [f"planted({seed}, {power}, {kind!r}): {fault}" for fault in wrong]
        if wrong or not done % 500:
            print(f"{done} of {len(SEEDS)}.", *faults[len(faults) - len(wrong) :], file=sys.stderr)
    return {"counts": counts, "seconds": time.perf_counter() - began, "faults": faults}


def table(results: Results) -> str:
    """A row for each solver and power of ten."""
    return markdown(
        {
            "solver": solver,
            "values up to": f"1e{power}",
            "models": counts["models"],
            "complete, %": 100 * counts.get("complete", 0) / counts["models"],
            **{f"{kind}, %": 100 * counts.get(f"{kind} complete", 0) / counts[kind] for kind in KINDS},
            "false proofs": counts.get("false proof", 0),
            "infeasible points": counts.get("infeasible point", 0),
        }
        for solver, result in results.items()
        for power, counts in result["counts"].items()
    )


SECTION = Section("planted", "Planted models with large values", cases, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
