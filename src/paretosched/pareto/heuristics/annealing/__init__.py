"""Simulated annealing over the program's rows, with a price on each that grows while it stays broken.

So it can start from nothing, or from a schedule that breaks rules, and can pass through such schedules on its
way. A maximum gives no sign of progress until everyone at the top has come down. So the highest and lowest
amounts are *levels* that move by themselves, and each amount pays for being beyond its level.
"""

from __future__ import annotations

from importlib.util import find_spec

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.annealing.tables import FAR, PRICE, Move, Tables, laid_out, started
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.structure import Structure
from paretosched.solvers.program import Floats

NAME = "annealing"
_HAS_NUMBA = find_spec("numba") is not None
_SWEEPS_AT_ONCE = 8  # between two decays of the prices, and two reckonings of the moves' odds
_MOST_PRICE, _MOST_BOX_PRICE = 1000.0, 6.0  # times the first; a box may be out of reach


def suits(context: Context, has_solution: bool) -> bool:
    """Its moves trade work between owners."""
    problem = context.problem
    return _HAS_NUMBA and bool(problem.owners[problem.decisions].any())


def find(context: Context, request: Request, seconds: float) -> Floats | None:
    """The solution that came nearest to the box, and then was cheapest. More `effort` starts it hotter."""
    left, params, structure = context.countdown(seconds), context.params, context.structure
    try:
        from paretosched.pareto.heuristics.annealing.kernel import anneal
    except (ImportError, OSError):  # numba is there, but this computer will not load it
        return None
    t = started(context.derived(laid_out, structure), structure, request)
    anneal(t, 0, 1.0, 0.0, 0.0)  # the first call may have to compile it, and the cooling should start after
    left = context.countdown(seconds := max(left(), min(seconds, params.heuristic_seconds[0]) / 2))
    costs, prices, partial_credit = t.costs.copy(), t.counters[:, PRICE], _partial_credit(structure, t)
    dearest = float(np.abs(costs[t.lower < t.upper]).max(initial=1.0))
    firm = dearest * (params.urgent_price if request.takes_any else params.firm_price)
    prices[:] = first = np.where(structure.is_amount, params.level_price, firm * prices).astype(np.float32)
    prices[structure.is_objective] = first[structure.is_objective] = dearest
    most = first * np.where(structure.is_objective, _MOST_BOX_PRICE, _MOST_PRICE)
    hottest = max(params.warm, params.hottest * dearest)
    hottest *= (params.warm / 2 / hottest) ** (1 - min(1.0, request.effort))
    while (rest := left()) > 0 and (t.least[0] or not request.takes_any):
        done = 1 - rest / seconds
        _set_odds(t, params.least_move_odds)
        t.costs[:] = costs + params.partial_credit * (1 - done) * partial_credit
        prices[:] = first + (prices - first) * params.price_decay**_SWEEPS_AT_ONCE
        # Or else the cheapest way into the box would be to break the rules.
        pressure = prices[structure.is_objective].max() / dearest
        prices[:] = np.maximum(prices, first * np.where(t.is_firm, pressure, 1))
        temperature = hottest * (params.coldest / hottest) ** done
        for _ in range(_SWEEPS_AT_ONCE):
            broken = t.broken[: t.broken_count[0]]
            prices[broken] = np.minimum(prices[broken] * (1 + params.price_growth), most[broken])
            margin = float(max(firm, prices[broken].max(initial=0.0))) / 2
            focus = params.annealing_focus * min(1, (len(broken) + 1) / 4)
            anneal(t, t.held.size, temperature, margin, focus)
    if t.least[0] == FAR:
        return None
    return structure.measured(np.pad(t.best.astype(float), (0, len(t.x) - len(t.best))))


def _partial_credit(structure: Structure, t: Tables) -> Floats:
    """For each decision, the costs of the flags that it can raise, if those span several periods.

    A week's request is denied until its last call is gone, so the true cost gives no sign of progress.
    """
    program, problem = structure.program, structure.problem
    entries = (t.defines[program.rows] >= 0) & problem.decisions[program.columns]
    flags, periods = t.defines[program.rows[entries]], problem.periods[program.columns[entries]]
    first, last = np.full(len(t.costs), periods.max(initial=0)), np.zeros(len(t.costs), np.intp)
    np.minimum.at(first, flags, periods)
    np.maximum.at(last, flags, periods)
    is_wide = (last - first > 1) & (np.bincount(t.defines[t.defines >= 0], minlength=len(t.costs)) > 1)
    shares = np.where(t.defines >= 0, (t.costs * is_wide)[t.defines], 0.0)
    signs = np.where(np.isfinite(program.row_lower), -1.0, 1.0)
    return program.transpose_times(shares * signs) * structure.problem.decisions


def _set_odds(t: Tables, least: float) -> None:
    """Favour the moves that have lately changed the cost most often for their work."""
    t.tallies[:] *= 0.9
    rates = (t.tallies[:, 1] + 1e-3) / (t.tallies[:, 0] + 1)
    rates[Move.LEVEL] = 0.0
    odds = rates / rates.sum() + least
    odds[Move.LEVEL] *= len(t.levels) > 0
    t.odds[:] = np.cumsum(odds) / odds.sum()
