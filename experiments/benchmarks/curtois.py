"""Curtois and Qu's shift scheduling instances: our penalty and CP-SAT's, against the best known.

    python -m experiments.benchmarks.curtois [--case 4] [--against] [--unit SECONDS]

Each side has two workers and 30 units (see `experiments.benchmarks.guarantee`). Ours uses HiGHS and no
polish, and its time includes start-up. The instances are read in place, from the folder of public problems.
"""

from __future__ import annotations

import csv
import sys
from pathlib import Path
from statistics import fmean

from experiments.harness.comparing import faults_of
from experiments.harness.product import disproof, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers.cp_sat import beside
from experiments.peers.earlier_release import unit_seconds

UNITS = 30
GROUPS = range(1, 4), range(4, 9), range(9, 20)
"""Small, medium and large: each has a row of means."""


def best_known(options: Options) -> dict[str, int]:
    """Each instance's best published penalty; none if the instances are absent."""
    if not (path := options.benchmarks / "curtois" / "best.csv").exists():
        return {}
    with open(path, encoding="utf-8", newline="") as file:
        return {row["instance"]: int(row["best"]) for row in csv.DictReader(file)}


def run(case: str, options: Options, scratch: Path) -> Result:
    instance, unit = options.benchmarks / "curtois" / case, unit_seconds(options, scratch)
    best = best_known(options)[case]
    ours = run_frontier(instance, workers=2, seed=options.seed, time_limit=options.time_limit or UNITS * unit)
    if fault := disproof(ours, [(best,)]):
        ours["error"] = ours["error"] or f"contradicted by the best known value: {fault}"
    peer = beside(ours, instance, options)
    return {"ours": ours, "peer": peer, "best": best, "unit": unit, "faults": faults_of(ours=ours, peer=peer)}


def table(results: Results) -> str:
    rows = {int(case): _row(case, result) for case, result in results.items()}
    means = []
    for group in GROUPS:
        if len(measured := [rows[number] for number in group if number in rows]) > 1:
            means.append({"instance": f"mean of {', '.join(row['instance'] for row in measured)}"})
            for column in ("gap, %", "CP-SAT's gap, %"):
                gaps = [row.get(column) for row in measured]
                means[-1][column] = None if None in gaps else fmean(gaps)
    return markdown([*rows.values(), *means])


def _row(case: str, result: Result) -> Result:
    ours, peer, best, unit = (result[key] for key in ("ours", "peer", "best", "unit"))

    def with_gap(penalty: int | None, name: str, gap: str) -> Result:
        if penalty is None:
            return {name: "none", gap: None}
        return {name: penalty, gap: 100 * (penalty - best) / best}

    return {
        "instance": case,
        "best known": best,
        "units": ours["seconds"] / unit,
        "first schedule, units": ours["first_seconds"] and ours["first_seconds"] / unit,
        "bound": ours["lower_bounds"].get("penalty"),
        **with_gap(min(map(sum, ours["points"]), default=None), "ours", "gap, %"),
        **(with_gap(peer["sum"], "CP-SAT", "CP-SAT's gap, %") if peer else {}),
    }


SECTION = Section("curtois", "Curtois's instances", lambda options: list(best_known(options)), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
