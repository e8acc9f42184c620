"""Memory against the size of the model, and how well a short time limit is kept while one is built.

    python -m experiments.benchmarks.memory [--case residents] [--time-limit SECONDS]

Each case runs `check` and `run` (HiGHS, one worker) on a programme and on one about ten times its size.
Memory is the peak of the largest process, less that of the same command on the smallest programme.
"""

from __future__ import annotations

import sys
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any

from experiments.generators.with_quotas import START, Programme
from experiments.harness.measure import measure
from experiments.harness.section import Options, Result, Results, Section, main, markdown
from paretosched.model.size import estimate_size
from paretosched.reading.load import load_instance

TIME_LIMIT = 60.0
SHORT_LIMIT = 2.0


@dataclass(frozen=True)
class Grid:
    """An invented programme in which anyone may work any shift on any night, with one rule of rest."""

    residents: int
    days: int
    shifts: int
    rule: str = "2 days,1"

    def write(self, folder: Path) -> Path:
        """As a folder of CSV files."""
        tables = {
            "settings": ["setting,value", f"start,{START}", f"end,{START + timedelta(self.days - 1)}"],
            "residents": ["resident", *(f"Resident {number}" for number in range(self.residents))],
            "shifts": ["shift,hospital", *(f"Shift {number},General" for number in range(self.shifts))],
            "rules": ["rule,per,max", f"rest,{self.rule}"],
            "metrics": ["metric,measure,combine", "load,calls,max"],
        }
        folder.mkdir(parents=True, exist_ok=True)
        for name, rows in tables.items():
            (folder / f"{name}.csv").write_text("\n".join(rows), encoding="utf-8")
        return folder


SMALLEST = Grid(12, 60, 1)
PAIRS: dict[str, tuple[Programme | Grid, Programme | Grid]] = {
    "residents": (Programme(residents=28), Programme(residents=280)),
    "shifts": (Grid(60, 365, 2), Grid(60, 365, 24)),
    "windows": (Grid(40, 365, 3), Grid(40, 365, 3, "180 days,30")),
}


def run(case: str, options: Options, scratch: Path) -> Result:
    """Measures the smallest programme, and both of the case's."""
    programmes = zip(("smallest", "usual", "tenfold"), (SMALLEST, *PAIRS[case]), strict=True)
    seconds = options.time_limit or TIME_LIMIT
    measured = {name: _measured(each.write(scratch / name), seconds) for name, each in programmes}
    return {**measured, "faults": [fault for each in measured.values() for fault in each["faults"]]}


def _measured(folder: Path, seconds: float) -> dict[str, Any]:
    def command(name: str, limit: float) -> list[object]:
        more = ["--out", f"{folder}-{limit}", "--workers", 1, "--no-polish"] * (name == "run")
        return [
            sys.executable,
            "-m",
            "paretosched",
            name,
            folder,
            "--solver",
            "highs",
            "--time-limit",
            limit,
            *more,
        ]

    long = {name: measure(command(name, seconds)) for name in ("check", "run")}
    short = [measure(command(name, SHORT_LIMIT)) for name in long]
    return {
        "size": estimate_size(load_instance(folder)).total,
        **{name: each.peak_mib for name, each in long.items()},
        "overrun": max(each.seconds for each in short) / SHORT_LIMIT,
        "searched": long["run"].succeeded or "Searching" in long["run"].stderr,
        "faults": [each.last_words for each in (*long.values(), *short) if each.status not in (0, 1)],
    }


def table(results: Results) -> str:
    """Memory grows no faster than the model where its ratio is at most that of the sizes."""

    def ratio(result: Result, figure: str) -> float:
        floor = result["smallest"][figure]
        return float((result["tenfold"][figure] - floor) / (result["usual"][figure] - floor))

    return markdown(
        {
            "what grows": case,
            "size, millions": result["tenfold"]["size"] / 10**6,
            "size, times": ratio(result, "size"),
            "memory of check, times": ratio(result, "check"),
            "memory of run, times": ratio(result, "run"),
            "check, MiB": round(result["tenfold"]["check"]),
            "run, MiB": round(result["tenfold"]["run"]),
            "model built in time": result["tenfold"]["searched"],
            f"time taken over a limit of {SHORT_LIMIT:g} s": result["tenfold"]["overrun"],
        }
        for case, result in results.items()
    )


SECTION = Section("memory", "Memory and size", lambda _: list(PAIRS), run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
