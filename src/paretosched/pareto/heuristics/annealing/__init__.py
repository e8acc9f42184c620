"""Simulated annealing over the program's rows, with a price on each that grows while it stays broken.

So it can start from nothing, or from a schedule that breaks rules, and can pass through such schedules on its
way. A maximum gives no sign of progress until everyone at the top has come down. So the highest and lowest
amounts are *levels* that move by themselves, and each amount pays for being beyond its level.
"""

from __future__ import annotations

from importlib.util import find_spec

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.annealing.tables import FAR, LEVEL, PRICE, Tables, laid_out, started
from paretosched.pareto.heuristics.interface import Request
from paretosched.solvers.program import Floats

NAME = "annealing"
_HAS_NUMBA = find_spec("numba") is not None
_SWEEPS_AT_ONCE = 8  # between two decays of the prices, and two reckonings of the moves' odds
_MOST_PRICE = 1000.0  # times its first


def suits(context: Context, has_solution: bool) -> bool:
    """Its moves trade work between owners."""
    problem = context.problem
    return _HAS_NUMBA and bool(problem.owners[problem.decisions].any())


def find(context: Context, request: Request, seconds: float) -> Floats | None:
    """The solution that came nearest to the box, and then was cheapest. More `effort` starts it hotter."""
    deadline, params, structure = context.deadline(seconds), context.params, context.structure
    try:
        from paretosched.pareto.heuristics.annealing.kernel import anneal
    except (ImportError, OSError):  # numba is there, but this computer will not load it
        return None
    t = started(context.derived(laid_out, structure), structure, request)
    anneal(t, 0, 1.0, 0.0, 0.0)
    cooling = context.deadline(max(deadline.left, min(seconds, params.heuristic_seconds[0]) / 2))
    dearest, prices = max(1.0, float(np.abs(t.costs).max())), t.counters[:, PRICE]
    firm = params.firm_price * dearest
    prices[:] = first = np.where(t.is_firm, firm * prices, params.soft_price).astype(np.float32)
    most = np.where(structure.is_objective, 3 * firm, _MOST_PRICE * first)
    hottest = max(params.warm, params.hottest * dearest)
    hottest *= (params.warm / 2 / hottest) ** (1 - min(1.0, request.effort))
    sweep = 2 * t.held[..., 0].size
    while cooling.left > 0:
        _set_odds(t, params.least_move_odds)
        prices[:] = first + (prices - first) * params.price_decay**_SWEEPS_AT_ONCE
        for _ in range(_SWEEPS_AT_ONCE):
            broken = t.broken[: t.broken_count[0]]
            prices[broken] = np.minimum(prices[broken] * params.price_growth, most[broken])
            temperature = hottest * (params.coldest / hottest) ** (cooling.elapsed / cooling.seconds)
            margin = max(firm, prices[broken].max(initial=0.0)) / 2
            anneal(
                t, sweep, temperature, float(margin), params.annealing_focus * min(1, (len(broken) + 1) / 4)
            )
            if cooling.left <= 0:
                break
    if t.least[0] == FAR:
        return None
    return structure.measured(np.pad(t.best.astype(float), (0, len(t.x) - len(t.best))))


def _set_odds(t: Tables, least: float) -> None:
    """Favour the moves that have lately changed the cost most often for their work."""
    t.tallies[:] *= 0.9
    rates = (t.tallies[:, 1] + 1e-3) / (t.tallies[:, 0] + 1)
    rates[LEVEL] = 0.0
    odds = rates / rates.sum() + least
    odds[LEVEL] *= len(t.levels) > 0
    t.odds[:] = np.cumsum(odds) / odds.sum()
