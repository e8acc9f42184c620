"""Every solution in a box of a small 0-1 program, by breadth-first implicit enumeration.

On a few dozen columns a solver spends tens of milliseconds before it branches, and a frontier can have tens
of thousands of zones. Here whole levels of the tree are pruned at once, by sums of the rows. Any sum with
nonnegative multipliers is valid, so the relaxation's duals can make it quick but cannot make it wrong.
"""

from __future__ import annotations

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.proofs.cuts import cut_against, overshoot
from paretosched.pareto.proofs.dominance import nondominated
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.pareto.proofs.zones import Zones
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Program

_MOST_COLUMNS = 128
_MOST_ROWS = 64
_SUMS = 32
_NODES = 40_000
_SOLUTIONS = 200
_TOLERANCE = 1e-6
_ROUNDING = 1e-12


def can_enumerate(program: Program) -> bool:
    """Whether `program` is small, and each of its columns takes two whole values at most."""
    small = program.column_count <= _MOST_COLUMNS and program.row_count <= _MOST_ROWS
    return small and bool(program.integer.all() and np.isin(program.upper - program.lower, (0, 1)).all())


def all_solutions(program: Program, duals: Floats, most_nodes: int, seed: int) -> Floats | None:
    """A row for each solution, or None if some level of the tree has more than `most_nodes`."""
    rows, sides = _inequalities(program, duals, np.random.default_rng(seed))
    free = np.flatnonzero(program.upper > program.lower)
    order = free[np.argsort(-np.abs(rows[0, free]), kind="stable")]  # the most settled columns first
    # A node is its room in each row, supposing that every open column goes the way that row likes best.
    room = sides - rows @ program.lower - np.minimum(rows[:, order], 0.0).sum(axis=1)
    room += _TOLERANCE + _ROUNDING * (np.abs(sides) + np.abs(rows) @ (1 + np.abs(program.lower)))
    nodes = room[:, None][:, : int((room >= 0).all())]
    levels = []
    for column in rows.T[order, :, None]:
        children = np.hstack([nodes + np.minimum(column, 0.0), nodes - np.maximum(column, 0.0)])
        kept = np.flatnonzero(children.min(axis=0) >= 0)
        if len(kept) > most_nodes:
            return None
        if not len(kept):
            return np.empty((0, program.column_count))
        levels.append(np.divmod(kept, nodes.shape[1]))
        nodes = children.take(kept, axis=1)
    solutions, at = np.tile(program.lower, (nodes.shape[1], 1)), np.arange(nodes.shape[1])
    for index, (raised, parents) in zip(order[::-1], levels[::-1], strict=True):
        solutions[:, index] += raised[at]
        at = parents[at]
    return solutions


def _inequalities(program: Program, duals: Floats, random: np.random.Generator) -> tuple[Floats, Floats]:
    """`rows @ x <= sides`: the sum that the duals give, sums near it, and the program's own rows."""
    dense = np.zeros((program.row_count, program.column_count))
    np.add.at(dense, (program.rows, program.columns), program.values)
    sides = np.concatenate([program.row_upper, -program.row_lower])
    finite = np.isfinite(sides)
    rows, sides = np.vstack([dense, -dense])[finite], sides[finite]
    duals = np.nan_to_num(duals, posinf=0.0, neginf=0.0)  # an undefined sum would seem to rule out everything
    best = np.maximum(np.concatenate([-duals, duals]), 0.0)[finite]
    spread = np.linspace(0.0, 0.8, _SUMS)[:, None]
    multipliers = best * np.exp(spread * random.standard_normal((_SUMS, len(best))))
    return np.vstack([multipliers @ rows, rows]), np.concatenate([multipliers @ sides, sides])


def enumerate_zone(context: Context, box: Floats, weights: Floats, seed: int, seconds: float) -> Findings:
    """Settle a zone of a small 0-1 program: all of it, or the best corner of a crowded one."""
    problem, solver = context.problem, context.solver
    outcome = overshoot(problem, solver, box, Method.SIMPLEX, -np.inf, seconds)
    if outcome.solution is not None and outcome.duals is not None:
        if outcome.solution[-1] > 0 and (cut := cut_against(problem, box, outcome.duals)):
            return Findings(excluded=[cut])
        depth = max(0.0, -outcome.solution[-1])  # how far the box could shrink and still meet the relaxation
        for shrink in dict.fromkeys(np.floor(depth * np.array([0, 0.5, 0.75, 0.9]))):
            program = problem.within(box - shrink)
            solutions = all_solutions(program, outcome.duals, _NODES, seed)
            if solutions is None:
                continue
            vectors = solutions @ problem.costs.T
            # Whatever dominates comes first.
            order = np.argsort(vectors.sum(axis=1), kind="stable")[:_SOLUTIONS]
            best = order[nondominated(vectors[order])]
            if not all(map(program.admits, solutions[best])) or (shrink and not len(best)):
                break
            whole = not shrink and len(solutions) <= _SOLUTIONS
            return Findings(list(solutions[best]), _rest_of(box, vectors[best]) if whole else [])
    return solve_zone(context, box, weights, Method.INTEGER_LEAN, seed, None, seconds)


def _rest_of(box: Floats, vectors: Floats) -> list[ExcludedRegion]:
    """That `box` holds nothing but what these vectors match."""
    rest = Zones(box, range(len(box)), ExcludedRegions(len(box)))
    for vector in vectors:
        rest.split(vector)
    return [ExcludedRegion.empty(corner) for corner in rest.corners]
