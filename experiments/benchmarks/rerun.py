"""A rerun with `--from` after one request is added, against a search of the edited programme from nothing.

    python -m experiments.benchmarks.rerun [--case crunch-2027] [--repeats 3] [--seed 0]

crunch-2027 is searched to completeness and family-medicine to 5%, with HiGHS, two workers and no polish.
Each repeat adds another request, and the median pair counts. Start-up is timed apart, as a process that loads
the search, reads the programme and builds its model, and is taken off both times.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.generators.variants import with_one_more_request
from experiments.harness.comparing import faults_of, median_pair, ratio_columns, typical
from experiments.harness.measure import measure
from experiments.harness.product import disproof, instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown

WITHIN = {"crunch-2027": 0, "family-medicine": 5}
TIME_LIMIT = 300.0
SHORTEST_SEARCH = 0.05  # seconds; the difference of two timings says nothing below this
START_UP = """
import sys, paretosched, paretosched.cli.main, paretosched.planning.frontier, paretosched.solvers.highs
from paretosched.model.compiled import ScheduleProblem
ScheduleProblem.of(paretosched.read_instance(sys.argv[1]))
"""


def run(case: str, options: Options, scratch: Path) -> Result:
    instance, earlier = instance_folder(case, scratch), scratch / "earlier"
    starting = typical(lambda: measure([sys.executable, "-c", START_UP, instance]).figures(), options.repeats)

    def search(folder: Path, **where: Path) -> Result:
        limit = options.time_limit or TIME_LIMIT
        found = run_frontier(
            folder, workers=2, within=WITHIN[case], seed=options.seed, time_limit=limit, **where
        )
        return {**found, "search_seconds": max(SHORTEST_SEARCH, found["seconds"] - starting["seconds"])}

    faults, pairs = faults_of(start_up=starting, first=search(instance, out=earlier)), []
    for seed in range(options.seed, options.seed + options.repeats):
        edited = with_one_more_request(instance, seed, scratch / f"edited-{seed}")
        fresh, again = search(edited), search(edited, start_from=earlier)
        for side, other in ((fresh, again), (again, fresh)):
            if fault := disproof(side, other["points"]):
                side["error"] = side["error"] or f"contradicted by the other run: {fault}"
        faults += faults_of(from_nothing=fresh, rerun=again)
        pairs.append((fresh, again))
    return {**median_pair(pairs, "search_seconds"), "start_up": starting["seconds"], "faults": faults}


def table(results: Results) -> str:
    return markdown(
        {
            "instance": case,
            "start-up, s": result["start_up"],
            "search from nothing, s": result["earlier"]["search_seconds"],
            "within, %": result["earlier"]["within_percent"],
            "search in the rerun, s": result["ours"]["search_seconds"],
            "rerun within, %": result["ours"]["within_percent"],
            **ratio_columns(result["ratios"]),
        }
        for case, result in results.items()
    )


SECTION = Section("rerun", "A rerun after one more request", lambda _: list(WITHIN), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
