"""What each constant of the search earns, from runs in which a random quarter of them are changed.

    python -m experiments.benchmarks.constants [--case annealing] [--repeats 3]

A constant that can be taken out is given the value that takes it out. Any other is about tripled. Least
squares on the logarithm of the measure then gives each one's effect. Every run informs on every constant,
so this needs far fewer runs than changing one at a time. Runs use HiGHS, two workers and no polish.
"""

from __future__ import annotations

import math
import sys
from pathlib import Path

import numpy as np

from experiments.benchmarks.ablation import with_settings
from experiments.harness.comparing import faults_of
from experiments.harness.product import instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown

CHANGED_SHARE = 0.25
UNFINISHED = 1.5  # times its limit, for a run that was to be complete
OFFSET = 20  # added to a sum, since the logarithm would make too much of a step from 6 to 7
# For each group: its programmes with their time limits, what is compared, and the changed values.
GROUPS = {
    "exact search": (
        {"busm-2006": 5, "crunch-2027": 8, "paediatrics": 10, "surgery": 10, "fellowship": 6},
        "seconds",
        {
            "seconds_per_entry": 2e-5, "least_quick_seconds": 0, "small_program": 1200, "medium_program": 0,
            "sweep": (), "coarse_rounds": 0, "last_round": 60, "first_budget": 90, "growth": 9,
            "small_gain": 0, "idle_share": 0, "free_failures": 0, "heuristic_delay_seconds": 0,
            "patience_once_met": 1, "integer_program_guess": 0, "short_move_steps": 10**9,
            "short_move_pivots": 10**9, "crowding_periods": -1, "lp_patience": 150,
            "lp_decisions_per_step": 10**9, "lp_size": 800, "lp_first_penalty": 0.3, "lp_penalty_growth": 1,
            "lp_stall": 1, "lp_inertia": 0, "lp_dear": 0.3, "lp_thrift": 0,
        },
    ),
    "annealing": (
        {"emergency-block": 6, "float-year": 9},
        "least sum",
        {
            "heuristic_share": 0, "heuristic_seconds": (3.0, 60.0), "seconds_per_decision": 0, "emphasis": 0,
            "hottest": 0, "warm": 1.2, "coldest": 0.2, "firm_price": 4.5, "urgent_price": 1.5,
            "level_price": 0.3, "partial_credit": 0, "price_growth": 0, "price_decay": 1,
            "annealing_focus": 0, "least_move_odds": 100,
        },
    ),
    "fix and optimise": (
        {"curtois-10": 12},
        "least sum",
        {"left_open": 300, "left_open_step": 1, "least_parts": 1, "dear_share": 10**9},
    ),
}  # fmt: skip


def run(case: str, options: Options, scratch: Path) -> Result:
    limits, measure, changes = GROUPS[case]
    random, names, count = np.random.default_rng(options.seed), list(limits), options.repeats * len(changes)
    changed = random.permuted(np.tile(np.arange(count) < CHANGED_SHARE * count, (len(changes), 1)), axis=1).T
    measured, faults = [], []
    for turn, row in enumerate(changed):
        name, settings = names[turn % len(names)], dict(np.array([*changes.items()], object)[row])
        instance, program = instance_folder(name, scratch), with_settings(**settings)
        ran = run_frontier(instance, workers=2, seed=turn, program=program, time_limit=limits[name])
        seconds = ran["seconds"] * (1 if ran["complete"] else UNFINISHED)
        measured.append(
            seconds if measure == "seconds" else OFFSET + min(map(sum, ran["points"]), default=1000)
        )
        faults += [] if ran["found_none"] else faults_of(ours=ran)
    programmes = np.eye(len(names))[np.arange(count) % len(names)]
    effects, errors = fitted(np.hstack([changed, programmes]), np.log(measured))
    rows = zip(changes.items(), effects.tolist(), errors.tolist(), strict=False)
    return {"measure": measure, "runs": count, "effects": list(rows), "faults": faults}


def fitted(design: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The least-squares coefficients, and their standard errors."""
    inverse = np.linalg.pinv(design.T @ design)
    coefficients = inverse @ design.T @ values
    variance = ((values - design @ coefficients) ** 2).sum() / max(1, len(values) - len(coefficients))
    return coefficients, np.sqrt(variance * np.diag(inverse))


def table(results: Results) -> str:
    return markdown(
        {
            "constant": name,
            "changed to": str(value),
            "measure": result["measure"],
            "times as much": math.exp(effect),
            "standard errors": effect / error if error else None,
        }
        for result in results.values()
        for (name, value), effect, error in sorted(result["effects"], key=lambda row: -row[1])
    )


def cases(options: Options) -> list[str]:
    folders = {
        case: [instance_folder(name, options.results) for name in each[0]] for case, each in GROUPS.items()
    }
    return [case for case in GROUPS if all(folder.is_dir() for folder in folders[case])]


SECTION = Section("constants", "What each constant earns", cases, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
