"""Two workers against one, on a whole frontier.

    python -m experiments.workers

It needs two idle cores.
"""

from __future__ import annotations

import math
import sys
from pathlib import Path

from experiments.comparing import columns, faults_of, typical
from experiments.product import instance_folder, run_frontier
from experiments.section import Options, Result, Results, Section, main, markdown

TARGETS = {"crunch-2027": 1.5}


def run(case: str, options: Options, scratch: Path) -> Result:
    instance = instance_folder(case, scratch)

    def search(workers: int) -> Result:
        result = run_frontier(instance, workers=workers, time_limit=options.time_limit)
        return {**result, "error": result["error"] or (None if result["complete"] else "not complete")}

    # The ratio is small, so both sides are repeated however long they take.
    one = typical(lambda: search(1), options.repeats, math.inf)
    two = typical(lambda: search(2), options.repeats, math.inf)
    return {"one": one, "two": two, "faults": faults_of(one=one, two=two)}


def table(results: Results) -> str:
    return markdown(
        {
            "instance": case,
            "two workers, s": result["two"]["error"] or result["two"]["seconds"],
            **(
                {}
                if result["two"]["error"]
                else columns("one worker", result["two"], result["one"], TARGETS[case], versus="two")
            ),
            "CPU with two, s": result["two"]["cpu_seconds"],
            "CPU with one, s": result["one"]["cpu_seconds"],
        }
        for case, result in results.items()
    )


SECTION = Section("workers", "Two workers against one", lambda _: list(TARGETS), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
