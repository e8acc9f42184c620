"""Thousands of candidates: the processor time to store, list and publish them.

    python -m experiments.benchmarks.many [--case 5000]

The programme has a year of nights and a metric for each of six residents' calls, so no schedule dominates
another. A search is imitated: a candidate arrives every 50 ms of a pretended clock, and the run is saved as
often as a search would save it. A cost that is linear in the candidates has a ratio of 1 in the last column.
"""

from __future__ import annotations

import random
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

import paretosched
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from paretosched.instance import Call, Instance, Metric, Resident, Shift, date_range
from paretosched.planning.runtime.recorder import wait_after_save
from paretosched.report.terminal.candidates import candidate_table
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter

COUNTS = ("500", "1000", "2000", "5000")
SECONDS_A_CANDIDATE = 0.05
PEOPLE = tuple(f"Resident {letter}" for letter in "ABCDEF")


def programme() -> Instance:
    """One call a night, and no rules."""
    days = frozenset(date_range(date(2029, 7, 1), date(2030, 6, 30)))
    night = Shift("night", "General", days, frozenset(PEOPLE))
    metrics = (
        Metric(name[-1].lower(), "calls", frozenset({name}), frozenset({"night"}), days) for name in PEOPLE
    )
    return Instance(min(days), max(days), tuple(map(Resident, PEOPLE)), (night,), tuple(metrics))


def schedules(instance: Instance) -> Iterator[Schedule]:
    """Random ones, each with values of its own."""
    draw, seen = random.Random(0), set()
    while True:
        people = draw.choices(PEOPLE, k=len(instance.dates))
        if (counts := frozenset(Counter(people).items())) not in seen:
            seen.add(counts)
            yield Schedule(map(Call, instance.dates, ["night"] * len(people), people))


def _cost(action: Callable[..., object], *arguments: object) -> float:
    began = time.process_time()
    action(*arguments)
    return time.process_time() - began


def run(case: str, _: Options, scratch: Path) -> Result:
    instance, folder, page = programme(), scratch / "run", scratch / "page.html"
    adding, saves, found, wait = 0.0, [], [], 0.0
    with RunWriter.open(folder, instance) as writer:
        for number, schedule in zip(range(1, int(case) + 1), schedules(instance), strict=False):
            found.append(schedule)
            if len(found) * SECONDS_A_CANDIDATE >= wait or number == int(case):
                added = sum(_cost(writer.add, each, True) for each in found)
                saves.append(_cost(writer.save))
                adding, found, wait = adding + added, [], wait_after_save(added, saves[-1])
    stored = len(paretosched.open_run(folder).frontier)
    return {
        "adding": adding,
        "saves": saves,
        "listing": _cost(lambda: candidate_table(paretosched.open_run(folder))),
        "page": _cost(paretosched.write_page, folder, page),
        "page_mb": page.stat().st_size / 1e6,
        "faults": [] if stored == int(case) else [f"{stored} candidates were stored"],
    }


def table(results: Results) -> str:
    each = {case: (result["adding"] + sum(result["saves"])) / int(case) for case, result in results.items()}
    return markdown(
        {
            "candidates": case,
            "browse, s": result["listing"],
            "page, s": result["page"],
            "page, MB": result["page_mb"],
            "recounting and adding, s": result["adding"],
            "saves": len(result["saves"]),
            "saving, s": sum(result["saves"]),
            "last save, s": result["saves"][-1],
            "storing, ms a candidate": 1000 * each[case],
            "against the first row": each[case] / next(iter(each.values())),
        }
        for case, result in results.items()
    )


SECTION = Section("many", "Thousands of candidates", lambda _: COUNTS, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
