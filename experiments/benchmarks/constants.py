"""What the constants of annealing and of fix and optimise earn, with each heuristic run alone.

    python -m experiments.benchmarks.constants [--case hottest] [--repeats 3]

Alone, every run has the same start and the same time, so far smaller effects show than in whole runs.
Annealing starts from a first schedule, or is timed to one. Fix and optimise starts from an annealed schedule.
"""

from __future__ import annotations

import math
import sys
import time
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from experiments.benchmarks.ablation import NO_LIMIT, Trial, table
from experiments.harness.product import instance_folder
from experiments.harness.section import Options, Result, Section, main
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import annealing, fix_and_optimise
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.params import DEFAULTS
from paretosched.reading.load import load_instance
from paretosched.solvers.highs import Highs

SUM, FIRST = "least sum", "seconds to a schedule"
ANNEALING = {
    "hottest": Trial("float-year", 3, SUM, 0),
    "price_growth": Trial("float-year", 3, SUM, 0),
    "price_decay": Trial("float-year", 3, SUM, 1),
    "annealing_focus": Trial("float-year", 3, SUM, 0),
    "partial_credit": Trial("emergency-year", 4, SUM, 0),
    "urgent_price": Trial("emergency-year", 6, FIRST, DEFAULTS.firm_price),
    "least_move_odds": Trial("emergency-year", 6, FIRST, NO_LIMIT),
}
TRIALS = ANNEALING | {
    "left_open_step": Trial("curtois-16", 7, SUM, 1),
    "least_parts": Trial("curtois-16", 7, SUM, 1),
    "dear_share": Trial("curtois-16", 7, SUM, NO_LIMIT),
}


@cache
def prepared(folder: Path, is_annealed: bool) -> tuple[Context, Request]:
    """The programme, and a request to lower its sum from a schedule."""
    problem = ScheduleProblem.of(load_instance(folder)).problem
    context, weights = Context(problem, Highs()), np.ones(problem.objective_count)
    request = Request(problem.program.lower, np.inf * weights, weights, 0)
    request = request._replace(start=annealing.find(context, request._replace(takes_any=True), 60))
    return context, request._replace(start=annealing.find(context, request, 3)) if is_annealed else request


@cache
def measured(
    folder: Path, is_annealing: bool, limit: float, measure: str, seed: int, **changes: object
) -> float:
    usual, request = prepared(folder, not is_annealing)
    context, problem = replace(usual, params=replace(DEFAULTS, **changes)), usual.problem
    if measure == FIRST:
        request = request._replace(start=problem.program.lower, takes_any=True)
    heuristic, began = annealing if is_annealing else fix_and_optimise, time.monotonic()
    if (found := heuristic.find(context, request._replace(seed=seed), limit)) is None:
        return math.inf
    seconds = round(time.monotonic() - began, 1)
    return seconds if measure == FIRST else sum(problem.in_user_terms(problem.costs @ found))


def run(case: str, options: Options, scratch: Path) -> Result:
    name, limit, measure, value = TRIALS[case]
    trial = instance_folder(name, scratch), case in ANNEALING, limit, measure
    seeds = range(options.seed, options.seed + options.repeats)
    usual, without = zip(
        *((measured(*trial, seed), measured(*trial, seed, **{case: value})) for seed in seeds), strict=True
    )
    return {"instance": name, "limit": limit, "measure": measure, "in": usual, "out": without, "faults": []}


def cases(options: Options) -> list[str]:
    return [
        case for case, trial in TRIALS.items() if instance_folder(trial.programme, options.results).is_dir()
    ]


SECTION = Section("constants", "What the heuristics' constants earn", cases, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
