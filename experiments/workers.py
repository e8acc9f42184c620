"""Two workers against one, on a whole frontier.

    python -m experiments.workers

It needs two idle cores.
"""

from __future__ import annotations

import sys
from pathlib import Path

from experiments.comparing import columns, faults_of
from experiments.product import instance_folder, run_frontier
from experiments.section import Options, Result, Results, Section, main, markdown

TARGETS = {"crunch-2027": 1.5}


def run(case: str, options: Options, scratch: Path) -> Result:
    instance = instance_folder(case, scratch)

    def search(workers: int) -> Result:
        result = run_frontier(instance, workers=workers, time_limit=options.time_limit)
        return {**result, "error": result["error"] or (None if result["complete"] else "not complete")}

    # The ratio is small and a machine's speed drifts, so the sides take turns and the median pair counts.
    pairs = [(search(1), search(2)) for _ in range(options.repeats)]
    pairs.sort(key=lambda pair: pair[0]["seconds"] / pair[1]["seconds"])
    one, two = pairs[len(pairs) // 2]
    return {
        "one": one,
        "two": two,
        "ratios": [first["seconds"] / second["seconds"] for first, second in pairs],
        "faults": [fault for first, second in pairs for fault in faults_of(one=first, two=second)],
    }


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
            "range": f"{min(result['ratios']):.2f}x to {max(result['ratios']):.2f}x",
            "CPU with two, s": result["two"]["cpu_seconds"],
            "CPU with one, s": result["one"]["cpu_seconds"],
        }
        for case, result in results.items()
    )


SECTION = Section("workers", "Two workers against one", lambda _: list(TARGETS), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
