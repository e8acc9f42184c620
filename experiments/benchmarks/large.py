"""Programmes too large to finish: how soon candidates come, and how good they are when time is up.

    python -m experiments.benchmarks.large [--case large-42] [--time-limit SECONDS]

HiGHS, two workers, no polish.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.harness import plots
from experiments.harness.comparing import faults_of
from experiments.harness.product import instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown

TIME_LIMITS = {"large-42": 120.0, "large-140": 600.0}


def run(case: str, options: Options, scratch: Path) -> Result:
    limit = options.time_limit or TIME_LIMITS[case]
    ours = run_frontier(instance_folder(case, scratch), workers=2, seed=options.seed, time_limit=limit)
    return {"time_limit": limit, "ours": ours, "faults": faults_of(ours=ours)}


def table(results: Results) -> str:
    rows, gaps = [], []
    for case, result in results.items():
        ours = result["ours"]
        rows.append(
            {
                "instance": case,
                "time limit, s": f"{result['time_limit']:g}",
                "took, s": ours["seconds"],
                "first candidate, s": ours["first_seconds"],
                "candidates": len(ours["points"]),
                "proven": sum(ours["proven"]),
                "complete": ours["error"] or ours["complete"],
                "CPU, s": ours["cpu_seconds"],
                "peak a process, MiB": round(ours["peak_mib"]),
            }
        )
        by_metric = zip(ours["metrics"], zip(*ours["points"], strict=True), strict=False)
        bounds = ours["lower_bounds"]
        best = {metric: f"{min(values)} ({bounds.get(metric, 'none')})" for metric, values in by_metric}
        gaps.append({"best found (lower bound)": case, **best, "widest gap": _widest_gap(ours)})
    return f"{markdown(rows)}\n\n{markdown(gaps)}"


def _widest_gap(ours: Result) -> int | None:
    """The most by which a metric's best value is above its lower bound."""
    by_metric = zip(ours["metrics"], zip(*ours["points"], strict=True), strict=False)
    return max((min(values) - ours["lower_bounds"].get(name, 0) for name, values in by_metric), default=None)


def plot(results: Results, images: Path) -> None:
    if runs := {case: result["ours"] for case, result in results.items() if result["ours"]["history"]}:
        plots.anytime(runs, images / "bench-large.png")


SECTION = Section("large", "Large programmes", lambda _: list(TIME_LIMITS), run, table, plot)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
