"""Programmes without quotas: the time to a good candidate, to a guarantee of 5%, and to completeness.

    python -m experiments.benchmarks.guarantee [--case surgery] [--variants SEED ...]

Times are for the whole process, with HiGHS, two workers and no polish. They are given in units: one unit is
what the first release takes for busm-2006 on one worker, measured just before each case.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.harness.comparing import faults_of
from experiments.harness.product import SHARED_INSTANCES, instance_folder, known_vectors, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers.earlier_release import unit_seconds

SHAPES = {"family": 26, "paediatrics": 36, "surgery": 13, "neurology": 12}
TIME_LIMIT = 300.0


def cases(options: Options) -> list[str]:
    shared = [name for name in SHAPES if (SHARED_INSTANCES / name).is_dir()]
    made = [f"{style}-r{size}-d365-s{seed}" for style, size in SHAPES.items() for seed in options.variants]
    return ["family-medicine", *shared, *made]


def run(case: str, options: Options, scratch: Path) -> Result:
    instance, unit = instance_folder(case, scratch), unit_seconds(options, scratch)
    within = 5 if case.startswith("family") else 0
    ours = run_frontier(instance, workers=2, within=within, time_limit=options.time_limit or TIME_LIMIT)
    good = _first_good(ours, known_vectors(case) or ours["points"]) if within else None
    return {"ours": ours, "unit": unit, "good_seconds": good, "faults": faults_of(ours=ours)}


def _first_good(ours: Result, known: list[tuple[int, ...]]) -> float | None:
    """When a candidate first had 2 unfilled nights and gaps of 2 at most, and few enough close calls."""
    most_close_calls = 1.5 * min((vector[-1] for vector in known), default=0)
    for moment in ours["history"]:
        if any(max(point[:-2]) <= 2 and point[-1] <= most_close_calls for point in moment["points"]):
            return moment["seconds"]
    return None


def table(results: Results) -> str:
    return markdown(
        {
            "instance": case,
            "candidates": len(result["ours"]["points"]),
            "within, %": result["ours"]["error"] or result["ours"]["within_percent"],
            "s": result["ours"]["seconds"],
            "unit, s": result["unit"],
            "units": result["ours"]["seconds"] / result["unit"],
            "first good candidate, units": result["good_seconds"] and result["good_seconds"] / result["unit"],
        }
        for case, result in results.items()
    )


SECTION = Section("guarantee", "Programmes without quotas", cases, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
