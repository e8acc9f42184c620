"""How long a chief waits for each command on a year.

    python -m experiments.benchmarks.commands [--case busm-2006]

Whole processes with the default options, so it needs every core idle. `why` and `swaps` are asked about a
call that denies a request. `revise` is given a week's sick leave after mid-year, with the past kept.
"""

from __future__ import annotations

import csv
import shutil
import sys
from datetime import date, timedelta
from pathlib import Path

from experiments.harness.comparing import faults_of, typical
from experiments.harness.measure import measure
from experiments.harness.product import PARETOSCHED, FolderWatch, instance_folder
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from paretosched.instance import EOC, Call
from paretosched.report.tally import request_outcomes
from paretosched.store.reader import open_run
from paretosched.store.run import Run

CASES = ("busm-2006", "crunch-2027")
FIRST_REVISED = "revise, first candidate"
CAP_SECONDS = 180
REPEAT_WITHIN = 2.0
_LEAVE = timedelta(6)


def run(case: str, options: Options, scratch: Path) -> Result:
    instance, folder, schedule = instance_folder(case, scratch), scratch / "run", scratch / "schedule.csv"

    def timed(*arguments: object, out: Path | None = None) -> Result:
        def once() -> Result:
            if not out:
                return measure([*PARETOSCHED, *arguments], cap_seconds=CAP_SECONDS).figures()
            shutil.rmtree(out, ignore_errors=True)  # or the command would resume
            watch = FolderWatch(out)
            measured = measure([*PARETOSCHED, *arguments, "--out", out], cap_seconds=CAP_SECONDS, watch=watch)
            return {**measured.figures(), "first_seconds": watch.first_seconds}

        return typical(once, options.repeats, REPEAT_WITHIN)

    limit = ["--time-limit", f"{options.time_limit:f}s"] if options.time_limit else []
    timings = {"run": timed("run", instance, *limit, out=folder)}
    if timings["run"]["first_seconds"]:
        stored = open_run(folder)
        number, call = _complaint(stored)
        timings["browse"] = timed("browse", folder)
        timings["export"] = timed("export", folder, number, "--out", schedule)
        timings["bounds"] = timed("bounds", instance)
        timings["best"] = timed(
            "best", instance, "--order", stored.instance.metric_names[0], out=scratch / "best"
        )
        timings["why"] = timed("why", folder, number, call.resident, call.date)
        timings["swaps"] = timed("swaps", instance, schedule, call.resident, call.date)
        edited = Path(shutil.copytree(instance, scratch / "edited"))
        kept = _add_sick_leave(edited, stored, number) - timedelta(1)
        timings["revise"] = timed("revise", edited, schedule, "--keep-until", kept, out=scratch / "revised")
    return {"timings": timings, "faults": faults_of(**timings)}


def _complaint(stored: Run) -> tuple[int, Call]:
    """The candidate that is worst in the first metric, and a call in it that a resident would mind."""
    number = max(stored.frontier, key=lambda candidate: candidate.values).number
    schedule = stored.schedule(number)
    denying = [call for outcome in request_outcomes(stored.instance, schedule) for call in outcome.denied_by]
    return number, next(call for call in (*denying, *schedule.calls) if call.resident != EOC)


def _add_sick_leave(folder: Path, stored: Run, number: int) -> date:
    """Make a resident unavailable for a week from one of their calls. Returns its first day."""
    instance = stored.instance
    middle = instance.dates[len(instance.dates) * 3 // 5]
    call = next(
        call
        for call in stored.schedule(number).calls
        if call.date >= middle
        and call.resident != EOC
        and not any(
            fixed.resident == call.resident and call.date <= fixed.date <= call.date + _LEAVE
            for fixed in instance.preassigned
        )
    )
    with open(folder / "requests.csv", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    rows.append(
        {"resident": call.resident, "start": call.date, "end": call.date + _LEAVE, "kind": "unavailable"}
    )
    with open(folder / "requests.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0] | rows[-1]))
        writer.writeheader()
        writer.writerows(rows)
    return call.date


def table(results: Results) -> str:
    rows: dict[str, dict[str, object]] = {}
    for case, result in results.items():
        timings = dict(result["timings"])
        if (revise := timings.get("revise")) and revise["first_seconds"]:
            timings[FIRST_REVISED] = {**revise, "seconds": revise["first_seconds"], "stopped": None}
        for name, timing in timings.items():
            row = rows.setdefault(name, {"command": name})
            seconds = f"more than {timing['seconds']:.0f}" if timing["stopped"] else timing["seconds"]
            row[f"{case}, s"] = timing["error"] or seconds
    return markdown(rows.values())


SECTION = Section("commands", "Commands on a year", lambda _: CASES, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
