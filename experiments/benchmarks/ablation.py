"""What each operator of the search earns: runs with it switched off, beside runs with it on.

    python -m experiments.benchmarks.ablation [--case "short move"] [--repeats 3]

Each is tried on a programme of the kind that it is meant for, with HiGHS, two workers, no polish and a time
limit. The two sides take turns, with another seed in each pair. The table gives the range over the seeds,
where "inf" is a run that did not get there in time.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.harness.comparing import faults_of
from experiments.harness.product import instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown

MEASURES = {
    "seconds": lambda run: round(run["seconds"], 1) if run["complete"] else float("inf"),
    "candidates": lambda run: len(run["points"]),
    "least sum": lambda run: min(map(sum, run["points"]), default=float("inf")),
    "best values, summed": lambda run: sum(map(min, zip(*run["points"], strict=True))),
}
# For each: the programme, its time limit, and what is compared.
TRIALS = {
    "annealing": ("emergency-block", 8, "least sum"),
    "fix and optimise": ("curtois-10", 15, "least sum"),
    "open zones": ("emergency-block", 10, "candidates"),
    "best values": ("emergency-block", 10, "best values, summed"),
    "search by linear programs": ("busm-2006", 10, "seconds"),
    "opening bounds": ("crunch-2027", 10, "seconds"),
    "short move": ("crunch-2027", 10, "seconds"),
    "bottleneck": ("surgery", 10, "seconds"),
    "integer program": ("surgery-2", 15, "seconds"),
}


def with_settings(**changes: object) -> tuple[str, ...]:
    """The command line of a `paretosched` whose search has these settings."""
    settings = f"from paretosched.pareto import params; params.DEFAULTS = params.Params(**{changes})"
    return sys.executable, "-c", f"{settings}; from paretosched.cli.main import main; main()"


def run(case: str, options: Options, scratch: Path) -> Result:
    name, seconds, measure = TRIALS[case]
    result: Result = {"instance": name, "limit": options.time_limit or seconds, "measure": measure}
    result |= {"on": [], "off": [], "faults": []}
    for seed in range(options.seed, options.seed + options.repeats):
        for side, program in (("on", with_settings()), ("off", with_settings(off={case}))):
            instance = instance_folder(name, scratch)
            ran = run_frontier(instance, workers=2, seed=seed, program=program, time_limit=result["limit"])
            result[side].append(MEASURES[measure](ran))
            result["faults"] += faults_of(ours=ran)
    return result


def table(results: Results) -> str:
    return markdown(
        {
            "operator": case,
            "programme": result["instance"],
            "limit, s": result["limit"],
            "measure": result["measure"],
            **{
                side: " to ".join(map(str, sorted({min(result[side]), max(result[side])})))
                for side in ("on", "off")
            },
        }
        for case, result in results.items()
    )


def cases(options: Options) -> list[str]:
    return [case for case, trial in TRIALS.items() if instance_folder(trial[0], options.results).is_dir()]


SECTION = Section("ablation", "What each operator earns", cases, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
