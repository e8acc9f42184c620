"""What each part of the search earns: whole runs with it taken out, beside runs with everything in.

    python -m experiments.benchmarks.ablation [--case "short move"] [--repeats 3]

A part is an operator, or a constant of `pareto/params.py`. Each is tried on a programme of the kind that it
is meant for, with HiGHS, two workers, no polish and a time limit. The table gives the range over the seeds,
where "inf" is a run that did not get there in time.
"""

from __future__ import annotations

import math
import sys
from pathlib import Path
from typing import NamedTuple

from experiments.harness.comparing import faults_of
from experiments.harness.product import instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown

NO_LIMIT = 10**9
MEASURES = {
    "seconds": lambda run: round(run["seconds"], 1) if run["complete"] else math.inf,
    "candidates": lambda run: len(run["points"]),
    "within, %": lambda run: math.inf if run["within_percent"] is None else run["within_percent"],
    "least sum": lambda run: min(map(sum, run["points"]), default=math.inf),
    "best values, summed": lambda run: sum(map(min, zip(*run["points"], strict=True))),
}


class Trial(NamedTuple):
    programme: str
    limit: float
    measure: str
    value: object = None
    """For a constant: the value that takes it out."""


TRIALS = {
    "annealing": Trial("emergency-block", 10, "least sum"),
    "fix and optimise": Trial("curtois-10", 15, "least sum"),
    "open zones": Trial("emergency-block", 20, "candidates"),
    "best values": Trial("emergency-block", 20, "best values, summed"),
    "search by linear programs": Trial("busm-2006", 10, "seconds"),
    "opening bounds": Trial("paediatrics", 15, "seconds"),
    "short move": Trial("crunch-2027", 10, "seconds"),
    "quick repair": Trial("family-r26-d365-s101", 8, "candidates"),
    "bottleneck": Trial("surgery", 15, "seconds"),
    "integer program": Trial("contract-block", 6, "candidates"),
    "medium_program": Trial("contract-block", 6, "candidates", 0),
    "sweep": Trial("large-42", 5, "within, %", ()),
    "coarse_rounds": Trial("large-42", 5, "within, %", 0),
    "idle_delay_seconds": Trial("busm-2006", 10, "seconds", 0),
    "heuristic_share": Trial("curtois-10", 15, "least sum", 0),
    "seconds_per_decision": Trial("emergency-year", 15, "least sum", 0),
    "emphasis": Trial("emergency-block", 10, "best values, summed", 0),
    "short_move_pivots": Trial("large-140", 35, "least sum", NO_LIMIT),
    "rounding_time": Trial("family-medicine", 8, "candidates", NO_LIMIT),
    "crowding_periods": Trial("crunch-2027", 10, "seconds", -1),
    "lp_stall": Trial("surgery", 15, "seconds", 1),
    "lp_growth": Trial("family-medicine", 8, "candidates", 1),
    "lp_inertia": Trial("family-medicine", 8, "candidates", 0),
}
_usual_runs: dict[tuple[str, float, int], Result] = {}  # several parts share a programme


def with_settings(**changes: object) -> tuple[str, ...]:
    """The command line of a `paretosched` whose search has these settings."""
    settings = f"from paretosched.pareto import params; params.DEFAULTS = params.Params(**{changes})"
    return sys.executable, "-c", f"{settings}; from paretosched.cli.main import main; main()"


def run(case: str, options: Options, scratch: Path) -> Result:
    name, limit, measure, value = TRIALS[case]
    limit, instance = options.time_limit or limit, instance_folder(name, scratch)
    changes = {"off": {case}} if value is None else {case: value}
    result: Result = {"instance": name, "limit": limit, "measure": measure, "in": [], "out": [], "faults": []}
    for seed in range(options.seed, options.seed + options.repeats):
        how = {"workers": 2, "seed": seed, "time_limit": limit}
        if (name, limit, seed) not in _usual_runs:
            _usual_runs[name, limit, seed] = run_frontier(instance, program=with_settings(), **how)
        without = run_frontier(instance, program=with_settings(**changes), **how)
        for side, ran in (("in", _usual_runs[name, limit, seed]), ("out", without)):
            result[side].append(MEASURES[measure](ran))
            result["faults"] += [] if ran["found_none"] and side == "out" else faults_of(ours=ran)
    return result


def table(results: Results) -> str:
    return markdown(
        {
            "part": case,
            "programme": result["instance"],
            "limit, s": result["limit"],
            "measure": result["measure"],
            **{
                side: " to ".join(map(str, sorted({min(result[side]), max(result[side])})))
                for side in ("in", "out")
            },
        }
        for case, result in results.items()
    )


def cases(options: Options) -> list[str]:
    return [
        case for case, trial in TRIALS.items() if instance_folder(trial.programme, options.results).is_dir()
    ]


SECTION = Section("ablation", "What each part of the search earns", cases, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
