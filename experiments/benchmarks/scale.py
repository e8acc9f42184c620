"""Time and memory against the number of residents, and against the horizon, on generated programmes.

    python -m experiments.benchmarks.scale [--case maxima-r28-d365-s1] [--time-limit SECONDS]

HiGHS, one worker, no polish. Each size is one programme, so the frontier's size varies along with it.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.generators.with_quotas import Programme
from experiments.harness import plots
from experiments.harness.comparing import faults_of
from experiments.harness.product import run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown

BY_RESIDENTS = [Programme(residents=count) for count in (14, 20, 28, 42, 70, 140)]
BY_DAYS = [Programme(days=count) for count in (92, 184, 365, 549, 730)]
PROGRAMMES = {programme.name: programme for programme in BY_RESIDENTS + BY_DAYS}
TIME_LIMIT = 60.0


def run(case: str, options: Options, scratch: Path) -> Result:
    ours = run_frontier(PROGRAMMES[case].write(scratch / case), time_limit=options.time_limit or TIME_LIMIT)
    return {"ours": ours, "faults": faults_of(ours=ours)}


def table(results: Results) -> str:
    runs = [(PROGRAMMES[case], result["ours"]) for case, result in results.items()]
    return markdown(
        {
            "residents": programme.residents,
            "days": programme.days,
            "first candidate, s": ours["first_seconds"],
            "took, s": ours["seconds"],
            "complete": ours["error"] or ours["complete"],
            "candidates": len(ours["points"]),
            "proven": sum(ours["proven"]),
            "CPU, s": ours["cpu_seconds"],
            "peak a process, MiB": round(ours["peak_mib"]),
        }
        for programme, ours in sorted(runs, key=lambda each: (each[0].residents, each[0].days))
    )


def plot(results: Results, images: Path) -> None:
    runs = {PROGRAMMES[case]: result["ours"] for case, result in results.items()}
    series = {
        f"Residents ({Programme.days} days)": {
            each.residents: runs[each] for each in BY_RESIDENTS if each in runs
        },
        f"Days ({Programme.residents} residents)": {
            each.days: runs[each] for each in BY_DAYS if each in runs
        },
    }
    plots.scaling({label: each for label, each in series.items() if each}, images / "bench-scale.png")


SECTION = Section("scale", "Residents and horizon", lambda _: list(PROGRAMMES), run, table, plot)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
