"""The public problems: `pareto_frontier` against its plain method and pyaugmecon.

    python -m experiments.benchmarks.public [--case mobkp-p3-n20-s1] [--against plain] [--cap inf]

Times are for the whole process, with HiGHS and one worker. The engine's share is the part of the
`pareto_frontier` call that is spent outside HiGHS and the enumeration. Every finished front is checked
against the published one.
"""

from __future__ import annotations

import json
import math
import sys
from pathlib import Path

from experiments.benchmarks.fronts import Benchmark, benchmark_names
from experiments.harness.comparing import cap_for, columns, faults_of, finished, typical
from experiments.harness.measure import measure
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from experiments.peers import augmecon


def run(case: str, options: Options, scratch: Path) -> Result:
    def search(*flags: str, cap: float = math.inf) -> Result:
        command = [
            sys.executable,
            "-m",
            "experiments.benchmarks.fronts",
            case,
            "--json",
            "--benchmarks",
            options.benchmarks,
        ]
        measured = measure([*command, *flags], cap_seconds=cap)
        return {**measured.figures(), **(json.loads(measured.stdout) if measured.succeeded else {})}

    benchmark = Benchmark.read(case, options.benchmarks)
    ours = typical(search, options.repeats)
    plain = other = None
    cap = cap_for(ours, 1, options)
    if finished(ours) and "plain" in options.against:
        plain = typical(lambda: search("--plain", cap=cap), options.repeats)
    if finished(ours) and len(benchmark.objectives) >= 3 and augmecon.available(options):
        other = augmecon.run_rival(benchmark.model(), benchmark.front, cap, options.cap_mib, scratch)
    return {
        "objectives": len(benchmark.objectives),
        "points": len(benchmark.front),
        "ours": ours,
        "plain": plain,
        "pyaugmecon": other,
        "faults": faults_of(ours=ours, plain=plain),
    }


def table(results: Results) -> str:
    rows, rival_rows = [], []
    for case, result in sorted(results.items(), key=lambda item: (item[1]["objectives"], item[1]["points"])):
        ours, share = result["ours"], result["ours"].get("engine_share")
        rows.append(
            {
                "problem": case,
                "objectives": result["objectives"],
                "points": result["points"],
                "front": ours["error"] or "identical",
                "ours, s": ours["seconds"],
                "peak, MiB": round(ours["peak_mib"]),
                "engine's share": "not seen" if share is None else f"{share:.0%}",
                **columns("plain", ours, result["plain"]),
            }
        )
        if compared := columns("pyaugmecon", ours, result["pyaugmecon"]):
            rival_rows.append({"problem": case, "ours, s": ours["seconds"], **compared})
    return "\n\n".join(markdown(each) for each in (rows, rival_rows) if each)


SECTION = Section(
    "public", "Public problems", lambda options: benchmark_names(options.benchmarks), run, table
)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
