"""What polish gains and costs: a run without it, then the same folder resumed with it.

python -m experiments.benchmarks.polish [INSTANCE ...]
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections import Counter
from itertools import pairwise
from pathlib import Path
from statistics import fmean

from experiments.harness.measure import Measurement, measure
from experiments.harness.product import PARETOSCHED, instance_folder
from experiments.harness.section import markdown
from paretosched.instance import Instance
from paretosched.schedule.fairness import Priority, burdens, good_gap
from paretosched.schedule.metrics import values_by_person
from paretosched.schedule.schedule import Schedule
from paretosched.store.reader import open_run

SAMPLES = ("quarter", "house-rules", "busm-2006", "crunch-2027")


def figures(instance: Instance, schedule: Schedule) -> dict[str, float]:
    """Each priority in terms a chief would count, which are not the costs that polish minimises."""
    found: Counter[str] = Counter()
    for burden in burdens(instance):
        amounts = values_by_person(instance, schedule, burden.metric)
        if burden.priority is Priority.DENIALS:
            found["most denied"] = max(amounts.values())
        elif burden.priority is Priority.COUNTED_CALLS:
            found["widest gap"] = max(found["widest gap"], max(amounts.values()) - min(amounts.values()))
        elif burden.priority is Priority.SWAPS_AND_MISMATCHES:
            found["swaps, mismatches"] += sum(amounts.values())
        else:
            found["lulls"] += sum(amounts[each] < burden.cost_curves[each].quiet for each in amounts)
            found["months at cap"] += sum(amounts[each] >= burden.cost_curves[each].cap for each in amounts)
    gaps = [
        (later.date - earlier.date).days
        for resident in instance.resident_names
        for earlier, later in pairwise(schedule.calls_of(resident))
    ]
    found["close calls"] = sum(gap <= (good_gap(instance) + 1) // 2 for gap in gaps)
    return dict(found)


def mean_figures(folder: Path) -> dict[str, float]:
    run = open_run(folder)
    each = [figures(run.instance, run.schedule(candidate.number)) for candidate in run.frontier]
    return {name: fmean(found[name] for found in each) for name in each[0]}


def compare(name: str, options: list[object], scratch: Path) -> dict[str, object]:
    folder = scratch / "run"

    def run(*more: object) -> Measurement:
        done = measure([*PARETOSCHED, "run", instance, "--out", folder, "--solver", "highs", *options, *more])
        if not done.succeeded:
            sys.exit(f"{name}: {done.last_words}")
        return done

    instance = instance_folder(name, scratch)
    search, before = run("--no-polish"), mean_figures(folder)
    if not open_run(folder).complete:
        sys.exit(f"{name}: the search did not finish, so resuming it would measure more than polish.")
    polish, after = run(), mean_figures(folder)
    return {
        "instance": name,
        "candidates": len(open_run(folder).frontier),
        "search, s": search.seconds,
        "polish, s": polish.seconds,
        "polish, CPU s": polish.cpu_seconds,
        **{figure: f"{before[figure]:.1f} → {after[figure]:.1f}" for figure in before},
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "instances", nargs="*", default=SAMPLES, metavar="INSTANCE", help="sample or generated"
    )
    parser.add_argument("--workers", type=int, default=2, metavar="N")
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    asked = parser.parse_args()
    rows = []
    for name in asked.instances:
        print(f"polish: {name}", file=sys.stderr, flush=True)
        with tempfile.TemporaryDirectory(prefix="paretosched-bench-") as scratch:
            rows.append(compare(name, ["--workers", asked.workers, "--seed", asked.seed], Path(scratch)))
    print(markdown(rows))
    print(
        "\nMeans over the candidates, before → after. Most denied: the most weight denied to one resident. "
        "Widest gap: most minus fewest Fridays, Saturdays or other counted calls. Lulls: resident-months "
        "two or more calls below the usual. Close calls: at most half the usual gap apart."
    )


if __name__ == "__main__":
    main()
