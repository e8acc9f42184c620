"""The present search against the first release's, on the programmes that both complete.

    python -m experiments.benchmarks.releases [--case busm-2006] [--case busm-2006-one-worker]
        [--case busm-2006-polish]

Times are for the whole process, with HiGHS; and with two workers and no polish, unless the case says
otherwise. A machine's speed drifts and luck varies, so the two take turns, each pair with a seed of its own,
and the median pair counts. With polish, a second table gives the figures of `experiments.benchmarks.polish`
for each.
"""

from __future__ import annotations

import sys
from pathlib import Path
from statistics import fmean

from experiments.benchmarks.polish import mean_figures
from experiments.harness.comparing import faults_of, median_pair, ratio_columns
from experiments.harness.product import PARETOSCHED, instance_folder, run_frontier
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers.earlier_release import FIRST_RELEASE, command_at

CASES = {
    **{name: (name, 2, False) for name in ("quarter", "house-rules", "busm-2006", "crunch-2027", "large-42")},
    "busm-2006-one-worker": ("busm-2006", 1, False),
    "busm-2006-polish": ("busm-2006", 2, True),
}
"""Each case's programme, its number of workers, and whether it is polished."""


def run(case: str, options: Options, scratch: Path) -> Result:
    name, workers, polish = CASES[case]
    instance, first = instance_folder(name, scratch), command_at(FIRST_RELEASE, scratch)

    def timed(program: tuple[str, ...], seed: int) -> Result:
        out = scratch / f"run-{seed}-{program is first}"
        result = run_frontier(instance, workers=workers, seed=seed, program=program, polish=polish, out=out)
        return {**result, "fairness": mean_figures(out) if polish and result["points"] else {}}

    seeds = range(options.seed, options.seed + options.repeats)
    pairs = [(timed(first, seed), timed(PARETOSCHED, seed)) for seed in seeds]
    faults = [fault for then, now in pairs for fault in faults_of(earlier=then, ours=now)]
    fairness = {
        figure: [fmean(side["fairness"][figure] for side in sides) for sides in zip(*pairs, strict=True)]
        for figure in ([] if faults else pairs[0][0]["fairness"])
    }
    return {**median_pair(pairs), "fairness": fairness, "faults": faults}


def table(results: Results) -> str:
    timings = [
        {
            "instance": case,
            "first release, s": result["earlier"]["seconds"],
            "now, s": result["ours"]["seconds"],
            **ratio_columns(result["ratios"]),
            "by processor time": result["earlier"]["cpu_seconds"] / result["ours"]["cpu_seconds"],
        }
        for case, result in results.items()
    ]
    fairness = [
        {"instance": case, "mean over candidates and seeds": figure, "first release": then, "now": now}
        for case, result in results.items()
        for figure, (then, now) in result.get("fairness", {}).items()
    ]
    return "\n\n".join(markdown(rows) for rows in (timings, fairness) if rows)


SECTION = Section("releases", "Against the first release", lambda _: list(CASES), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
