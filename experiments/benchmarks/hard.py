"""Programmes that are too hard to complete, beside CP-SAT and the least sum that was known.

    python -m experiments.benchmarks.hard [--case float-quarter] [--case float-year-v101] [--against]
        [--unit SECONDS]

Each runs with HiGHS, two workers and no polish, for the units below, or until it is proven within its
percentage. CP-SAT (`experiments.peers.cp_sat`) has the same time limit to minimise the sum of the metrics,
which is one schedule and no frontier. For units see `experiments.benchmarks.guarantee`.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.harness.comparing import faults_of
from experiments.harness.product import instance_folder, known_vectors, run_frontier, with_variants
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers.cp_sat import beside
from experiments.peers.earlier_release import unit_seconds

UNITS = {
    "emergency-block": 15,
    "float-year": 15,
    "emergency-year": 30,
    "contract-year": 15,
    "float-quarter": 45,
}
WITHIN = {"float-quarter": 5}


def run(case: str, options: Options, scratch: Path) -> Result:
    name = next(name for name in UNITS if case.startswith(name))
    instance, unit = instance_folder(case, scratch), unit_seconds(options, scratch)
    limit = options.time_limit or UNITS[name] * unit
    ours = run_frontier(instance, workers=2, within=WITHIN.get(name, 0), seed=options.seed, time_limit=limit)
    peer = beside(ours, instance, options)
    return {"ours": ours, "peer": peer, "unit": unit, "faults": faults_of(ours=ours, peer=peer)}


def table(results: Results) -> str:
    return markdown(_row(case, result) for case, result in results.items())


def _row(case: str, result: Result) -> dict[str, object]:
    ours, peer, unit = result["ours"], result["peer"], result["unit"]
    row = {
        "instance": case,
        "unit, s": unit,
        "units": ours["seconds"] / unit,
        "first candidate, units": ours["first_seconds"] and ours["first_seconds"] / unit,
        "candidates": len(ours["points"]),
        "within, %": ours["within_percent"],
        "least sum": min(map(sum, ours["points"]), default="none"),
        "known": min(map(sum, known_vectors(case)), default=None),
    }
    if peer:
        row |= {
            "CP-SAT's sum": "none" if peer["sum"] is None else peer["sum"],
            "its bound": peer["bound"],
            "its units": peer["seconds"] / unit,
        }
    return row


SECTION = Section("hard", "Hard programmes", lambda options: with_variants(UNITS, options), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
