"""Polishing one candidate by large neighbourhood search. Any worker can run it, or repeat it."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.params import Params
from paretosched.pareto.short_move import short_move
from paretosched.planning.polish.annealing import annealed
from paretosched.planning.polish.context import PolishContext
from paretosched.planning.polish.lp_step import lp_step
from paretosched.planning.polish.neighbourhoods import CallSampler
from paretosched.planning.polish.swapping import swapped
from paretosched.schedule.fairness import Priority
from paretosched.solvers.program import Floats, Program

_WHOLE_MOVES = Params(rounding_time=1)  # here no local search mends what rounding leaves
_LEAST_TURN = 10  # steps; a polished schedule is final, so a shorter turn is better taken again later
_LEAST_TO_ANNEAL = 2000  # possible calls; with fewer, it is not worth loading the annealer
_FROM_SCRATCH = 2  # times its steps, for a candidate that could not start from its neighbour
_OVERTIME = 3  # times its steps, at most, for a candidate that still has a noticeable gap
_PATIENCE = 75  # steps that gain nothing but spacing, after which overtime ends
_PATIENCE_IF_BORROWED = 20
_SWAPPING_ROUNDS = 16
_SWAPPING_ROUNDS_IF_BORROWED = 3
# By priority, the changed calls that borrowing will accept to keep an amount from rising. More makes it slow.
_CHARGES = np.array([0.0, 4.0, 2.0, 2.0, 1.5])
_COMPARED = Priority.DENIED_NIGHTS, Priority.COUNTED_CALLS, Priority.MONTHS


class PolishTask(NamedTuple):
    """One candidate to polish, and how much work it gets."""

    box: Floats
    """The worst that each objective may be."""
    solution: Floats
    neighbour: Floats | None
    """A polished solution with similar metrics."""
    steps: int
    seed: int
    fair_seconds: float
    """Its share of a time limit."""


def polish_candidate(context: PolishContext, turn: PolishTask, seconds: float) -> Floats | None:
    """A solution within the box that is at least as fair. None if time allowed too few steps."""
    began = time.monotonic()
    deadline = began + seconds
    due = min(deadline, began + turn.fair_seconds)
    program = context.problem.within(turn.box)
    solution = context.structure.measured(turn.solution)
    steps, most, to_match = turn.steps, turn.steps * _OVERTIME, None
    if turn.neighbour is not None:
        neighbour = context.structure.measured(turn.neighbour)
        borrowed = _from_neighbour(context, program, turn, neighbour, solution, (began + due) / 2)
        if borrowed is None:
            steps, most = steps * _FROM_SCRATCH, most * _FROM_SCRATCH
        else:
            solution, to_match = borrowed, context.unfairness(neighbour)
    random = np.random.default_rng(turn.seed)
    sampler, fairest = CallSampler(context, solution, random), _Fairest(context, program, solution)
    if to_match is None and context.call_count >= _LEAST_TO_ANNEAL and (left := due - time.monotonic()) > 0:
        solution = fairest.consider(annealed(context, turn.box, solution, turn.seed, left / 2))
    last_gain = 0
    for step in range(most):
        # What is wrong with a borrowed schedule has defeated the neighbour too, unless that did better.
        lags = to_match is None or any(fairest.cost[each] > to_match[each] for each in _COMPARED)
        stalled = step - last_gain >= (_PATIENCE if to_match is None else _PATIENCE_IF_BORROWED)
        if step >= steps and (stalled or not lags or not sampler.noticeable_gaps(solution).any()):
            break
        had_fair_turn = step >= min(steps, _LEAST_TURN)
        if time.monotonic() >= (due if had_fair_turn else deadline):
            return solution if had_fair_turn else None
        # Teams serve the earlier priorities and disturb the spacing, so they grow rarer.
        if step >= steps or random.random() > (step / steps) ** 2:
            calls = sampler.team(solution, for_noticeable_gaps=step >= steps)
        else:
            calls = sampler.stripes(solution)
        before = fairest.cost
        solution = fairest.consider(lp_step(context, fairest.current, calls, random))
        if fairest.cost[: Priority.SPACING] < before[: Priority.SPACING]:
            last_gain = step
    for _ in range(_SWAPPING_ROUNDS if to_match is None else _SWAPPING_ROUNDS_IF_BORROWED):
        if time.monotonic() < due:
            solution = fairest.consider(swapped(context, fairest.current, random))
    return solution


class _Fairest:
    """The fairest solution so far, and its unfairness."""

    def __init__(self, context: PolishContext, program: Program, solution: Floats) -> None:
        self._context, self.cost = context, context.unfairness(solution)
        self.current = IncrementalSolution(context.structure, program.row_upper, solution.copy())

    def consider(self, found: Floats | None) -> Floats:
        """Accept `found` if it is no less fair, and return the current solution."""
        if found is not None and (cost := self._context.unfairness(found)) <= self.cost:
            self.cost = cost
            self.current.change(np.arange(len(found)), found)
        return self.current.x


def _from_neighbour(
    context: PolishContext,
    program: Program,
    turn: PolishTask,
    neighbour: Floats,
    own: Floats,
    deadline: float,
) -> Floats | None:
    """Move a polished neighbour into the box with few changes. None unless that is fairer than `own`.

    The result keeps most of the neighbour's polish, since each amount is charged for rising above the
    neighbour's. If that piles up denials, a second try caps them at their values in `own`.
    """
    problem = context.problem
    denials = context.amounts[context.priorities == Priority.DENIALS]
    pinned = problem.extremes < 0  # the relaxation would hide half a call in a spread's lowest amount
    lower, upper = (np.where(pinned, own, side) for side in (problem.program.lower, problem.program.upper))
    charges = np.zeros(len(own))
    charges[context.amounts] = _CHARGES[context.priorities]
    lower = np.where(charges > 0, neighbour, lower)
    held = upper.copy()
    held[denials] = own[denials]
    for most in (upper, held)[: 1 + bool(len(denials))]:
        attempt = replace(problem, program=replace(problem.program, lower=lower, upper=most))
        found = short_move(
            Context(attempt, context.solver, _WHOLE_MOVES),
            turn.box,
            neighbour,
            turn.seed,
            deadline - time.monotonic(),
            charges,
        )
        if not (isinstance(found, np.ndarray) and program.admits(found)):
            return None
        moved = context.structure.measured(found)
        if context.unfairness(moved) < context.unfairness(own):
            return moved
    return None
