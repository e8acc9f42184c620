"""Whole frontiers of call schedules: the default search against the plain method and pyaugmecon.

    python -m experiments.benchmarks.speed [--case busm-2006] [--against plain] [--cap inf]

Times are for the whole process, with HiGHS, one worker and no polish. The same runs give the time to the
first candidate, and hypervolume over time.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from pyomo.core import ObjectiveList

from experiments.harness import plots
from experiments.harness.comparing import cap_for, columns, faults_of, typical
from experiments.harness.product import contradiction, instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers import augmecon
from paretosched import build_model

# How many times slower than ours each baseline may be before it is stopped.
PLAIN_CAPS = {
    "quarter": 1,
    "house-rules": 1,
    "busm-2006": 20,
    "crunch-2027": 10,
    "maxima-r12-d365-s101": 10,
    "totals-r14-d365-s102": 10,
    "totals-r17-d365-s103": 10,
    "maxima-r20-d365-s104": 10,
}
RIVAL_CAPS = {"busm-2006": 100}
TIME_LIMIT = 120.0


def run(case: str, options: Options, scratch: Path) -> Result:
    instance, limit = instance_folder(case, scratch), options.time_limit or TIME_LIMIT
    ours = typical(lambda: run_frontier(instance, time_limit=limit), options.repeats)
    plain = other = None
    if ours["complete"] and not ours["error"]:  # otherwise there is no time to compare
        if "plain" in options.against:
            cap = cap_for(ours, PLAIN_CAPS[case], options)
            plain = typical(lambda: run_frontier(instance, plain=True, cap_seconds=cap), options.repeats)
            if fault := contradiction(plain, ours["points"]):
                plain["error"] = plain["error"] or f"differs from the default search: {fault}"
        if case in RIVAL_CAPS and augmecon.available(options):
            cap = cap_for(ours, RIVAL_CAPS[case], options)
            other = augmecon.run_rival(pyomo_model(instance), ours["points"], cap, options.cap_mib, scratch)
    return {"ours": ours, "plain": plain, "pyaugmecon": other, "faults": faults_of(ours=ours, plain=plain)}


def pyomo_model(folder: Path) -> Any:
    """The model that `paretosched run` solves, with its metrics in `obj_list`."""
    model = build_model(folder)
    model.obj_list = ObjectiveList()
    for metric in model.metrics.values():
        model.obj_list.add(metric.expr)
    model.del_component("metrics")
    return model


def table(results: Results) -> str:
    rows, rival_rows = [], []
    for case, result in results.items():
        ours, plain = result["ours"], result["plain"]
        rows.append(
            {
                "instance": case,
                "points": len(ours["points"]),
                "complete": ours["error"] or ours["complete"],
                "first candidate, s": ours["first_seconds"],
                "ours, s": ours["seconds"],
                "CPU, s": ours["cpu_seconds"],
                "peak, MiB": round(ours["peak_mib"]),
                **columns("plain", ours, plain),
                **({"plain's points": len(plain["points"])} if plain else {}),
            }
        )
        if other := result["pyaugmecon"]:
            compared = columns("pyaugmecon", ours, other)
            rival_rows.append({"instance": case, "ours, s": ours["seconds"], **compared})
    return "\n\n".join(markdown(each) for each in (rows, rival_rows) if each)


def plot(results: Results, images: Path) -> None:
    shown = {case: result for case, result in results.items() if result["plain"] and PLAIN_CAPS[case] > 1}
    if shown:
        plots.hypervolume(shown, images / "bench-hypervolume.png")


SECTION = Section("speed", "Whole frontiers", lambda _: list(PLAIN_CAPS), run, table, plot)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
