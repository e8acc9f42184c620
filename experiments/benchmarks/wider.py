"""Programmes with runs, successions and points, whose frontiers are small enough to complete.

    python -m experiments.benchmarks.wider [--case fellowship] [--case fellowship-v101] [--against]
        [--unit SECONDS]

Times are for the whole process, with HiGHS, two workers and no polish. The baseline is `--plain` as it was
when the wider rules were first solved. It is stopped once it is six times as slow, unless `--cap inf`.
For units see `experiments.benchmarks.guarantee`, and for variants `experiments.generators.variants`.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.harness.comparing import cap_for, faults_of, times, typical
from experiments.harness.product import contradiction, instance_folder, run_frontier, with_variants
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers.earlier_release import FIRST_WITH_WIDER_RULES, command_at, unit_seconds

PROGRAMMES = ("fellowship", "emergency", "contract-block", "float-month")
TIME_LIMIT = 300.0
PLAIN_PATIENCE = 5  # times our own time, before `--cap`


def run(case: str, options: Options, scratch: Path) -> Result:
    instance, unit = instance_folder(case, scratch), unit_seconds(options, scratch)
    limit, plain = options.time_limit or TIME_LIMIT, None
    ours = typical(
        lambda: run_frontier(instance, workers=2, seed=options.seed, time_limit=limit), options.repeats
    )
    if ours["complete"] and not ours["error"] and "plain" in options.against:
        program, cap = command_at(FIRST_WITH_WIDER_RULES, scratch), cap_for(ours, PLAIN_PATIENCE, options)
        plain = typical(
            lambda: run_frontier(instance, workers=2, plain=True, program=program, cap_seconds=cap),
            options.repeats,
        )
        if fault := contradiction(plain, ours["points"]):
            plain["error"] = plain["error"] or f"differs from the default search: {fault}"
    return {"ours": ours, "plain": plain, "unit": unit, "faults": faults_of(ours=ours, plain=plain)}


def table(results: Results) -> str:
    return markdown(_row(case, result) for case, result in results.items())


def _row(case: str, result: Result) -> dict[str, object]:
    ours, plain = result["ours"], result["plain"]
    row = {
        "instance": case,
        "points": len(ours["points"]),
        "complete": ours["error"] or ours["complete"],
        "s": ours["seconds"],
        "CPU, s": ours["cpu_seconds"],
        "unit, s": result["unit"],
        "units": ours["seconds"] / result["unit"],
    }
    if plain:
        ratio = "more than " * bool(plain["stopped"]) + times(plain["seconds"] / ours["seconds"])
        row |= {"plain, s": plain["seconds"], "plain's points": len(plain["points"]), "plain / ours": ratio}
    return row


SECTION = Section("wider", "The wider rules", lambda options: with_variants(PROGRAMMES, options), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
