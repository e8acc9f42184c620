"""What the benchmarks share: their options, their saved results, and their tables."""

from __future__ import annotations

import argparse
import compileall
import json
import os
import platform
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import psutil

from experiments.harness.measure import ROOT
from experiments.harness.references import BENCHMARKS

Result = dict[str, Any]
Results = dict[str, Result]
Options = argparse.Namespace
BASELINES = ("plain", "pyaugmecon", "cp-sat")
VARIANTS = (101, 102)


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    cases: Callable[[Options], Sequence[str]]
    run: Callable[[str, Options, Path], Result]
    """Measures a case, given a scratch folder. The result's `faults` lists what paretosched got wrong."""
    table: Callable[[Results], str]
    plot: Callable[[Results, Path], None] | None = None


def markdown(rows: Iterable[dict[str, object]]) -> str:
    """A table with a column for each key. None is a blank."""
    rows = list(rows)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    lines = [headings, ["---"] * len(headings)]
    lines += [[_cell(row.get(heading)) for heading in headings] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.{2 if value < 10 else 1 if value < 100 else 0}f}"
    return "" if value is None else str(value).replace("|", "\\|")


def main(sections: Sequence[Section], description: str | None) -> int:
    """Run the chosen cases, save each as it ends, then report on all that are saved."""
    parser = _parser(sections, description)
    options = parser.parse_args()
    names = [section.name for section in sections]
    if unknown := set(options.sections) - set(names):
        parser.error(f"There is no section {min(unknown)}. Choose from: {', '.join(names)}.")
    chosen = [section for section in sections if section.name in (options.sections or names)]
    known = [case for section in chosen for case in section.cases(options)]
    if unknown := set(options.case) - set(known):
        parser.error(f"There is no case {min(unknown)}. Choose from: {', '.join(dict.fromkeys(known))}.")
    compileall.compile_dir(ROOT / "src", quiet=1)  # as installing does
    faults = []
    for section in chosen:
        cases = [case for case in section.cases(options) if case in (options.case or known)]
        if not cases and not options.case:
            print(f"{section.name}: skipped, since it has no cases here.", file=sys.stderr)
        for case in [] if options.report else cases:
            _measure(section, case, options)
        if cases:
            faults += _report(section, options)
    for fault in faults:
        print(f"FAULT {fault}", file=sys.stderr)
    return 1 if faults else 0


def _measure(section: Section, case: str, options: Options) -> None:
    print(f"{section.name}: {case}", file=sys.stderr, flush=True)
    conditions = _conditions()
    with tempfile.TemporaryDirectory(prefix="paretosched-bench-") as scratch:
        result = section.run(case, options, Path(scratch))
    path = options.results / section.name / f"{case}.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({**result, **conditions}), encoding="utf-8")


def _report(section: Section, options: Options) -> list[str]:
    paths = {case: options.results / section.name / f"{case}.json" for case in section.cases(options)}
    results = {case: json.loads(path.read_bytes()) for case, path in paths.items() if path.exists()}
    if not results:
        print(f"{section.name}: nothing has been measured yet.", file=sys.stderr)
        return []
    machines = "; ".join(dict.fromkeys(result["machine"] for result in results.values()))
    commits = ", ".join(dict.fromkeys(result["commit"] for result in results.values()))
    print(f"## {section.title}\n\n{section.table(results)}\n\n{machines}. Commit {commits}.\n", flush=True)
    if section.plot:
        options.images.mkdir(parents=True, exist_ok=True)
        section.plot(results, options.images)
    return [
        f"{section.name}, {case}: {fault}" for case, result in results.items() for fault in result["faults"]
    ]


def _conditions() -> Result:
    hardware = f"{_processor()}, {os.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB"
    software = f"{platform.system()}, Python {platform.python_version()}, HiGHS {version('highspy')}"
    try:
        asked = ["git", "describe", "--always", "--dirty"]
        commit = subprocess.run(asked, cwd=ROOT, capture_output=True, encoding="utf-8").stdout.strip()
    except OSError:
        commit = ""
    return {
        "machine": f"{hardware}, {software}",
        "commit": commit or "unknown",
        "measured": datetime.now(UTC).isoformat(timespec="seconds"),
        "load_average": psutil.getloadavg()[0],
    }


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    for line in info.read_text(encoding="utf-8").splitlines() if info.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def _positive(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text} is not above zero")
    return float(text)


def _absolute(text: str) -> Path:
    return Path(text).absolute()


def _parser(sections: Sequence[Section], description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    if len(sections) > 1:
        add("sections", nargs="*", metavar="SECTION", help=", ".join(section.name for section in sections))
    else:
        parser.set_defaults(sections=[])
    add("--case", action="append", default=[], metavar="NAME", help="measure only this; may be repeated")
    add("--report", action="store_true", help="measure nothing: print and plot the saved results")
    add("--against", nargs="*", choices=BASELINES, default=BASELINES, help="the baselines to run (all)")
    add(
        "--cap",
        type=_positive,
        default=1.2,
        metavar="TIMES",
        help="multiply the time after which a baseline is stopped by this; inf for never (1.2)",
    )
    add("--least-cap", type=_positive, default=10.0, metavar="SECONDS", help="but never before this (10)")
    add("--cap-mib", type=_positive, default=4096.0, metavar="MIB", help="pyaugmecon's memory (4096)")
    add("--repeats", type=int, default=3, metavar="N", help="runs of a short timing; the median counts (3)")
    add(
        "--time-limit",
        type=_positive,
        metavar="SECONDS",
        help="for each `paretosched run` that is no baseline, in place of the section's own",
    )
    add("--unit", type=_positive, metavar="SECONDS", help="take this as the unit of time, and measure none")
    add("--seed", type=int, default=0, metavar="N", help="for the searches, where a section takes one (0)")
    add(
        "--variants",
        type=int,
        nargs="*",
        default=VARIANTS,
        metavar="SEED",
        help=f"the variants of the wider programmes to measure ({' '.join(map(str, VARIANTS))})",
    )
    add("--python312", default="python3.12", metavar="PATH", help="to make pyaugmecon's environment with")
    add("--benchmarks", type=_absolute, default=BENCHMARKS, metavar="FOLDER", help="the public problems")
    add("--results", type=_absolute, default=ROOT / "runs" / "bench", metavar="FOLDER", help="for raw JSON")
    add("--images", type=_absolute, default=ROOT / "runs" / "bench", metavar="FOLDER", help="for plots")
    return parser
