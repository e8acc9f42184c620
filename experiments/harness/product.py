"""`paretosched` run as a user runs it, and watched through its run folder alone."""

from __future__ import annotations

import csv
import json
import math
import re
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

import polars as pl

from experiments.generators.variants import redrawn
from experiments.generators.with_quotas import Programme
from experiments.harness.measure import ROOT, measure
from experiments.harness.references import BENCHMARKS, SHARED, Point, difference
from experiments.harness.section import Options, Result

PARETOSCHED = (sys.executable, "-m", "paretosched")
INSTANCES = ROOT / "instances"
SHARED_INSTANCES = SHARED / "instances"


def instance_folder(name: str, scratch: Path) -> Path:
    """A sample, a variant of one (`fellowship-v7`), `curtois-12`, or a generated one by `Programme.name`."""
    if parts := re.fullmatch(r"curtois-(\d+)", name):
        return BENCHMARKS / "curtois" / parts[1]
    if parts := re.fullmatch(r"(.+)-v(\d+)", name):
        return redrawn(instance_folder(parts[1], scratch), int(parts[2]), scratch / name)
    if parts := re.fullmatch(r"(\w+)-r(\d+)-d(\d+)-s(\d+)", name):
        style, residents, days, seed = parts.groups()
        return Programme(int(seed), int(residents), int(days), style).write(scratch / name)
    return INSTANCES / name if (INSTANCES / name).is_dir() else SHARED_INSTANCES / name


def with_variants(names: Iterable[str], options: Options) -> list[str]:
    """Those of these programmes that are present, each followed by its variants."""
    present = [name for name in names if (INSTANCES / name).is_dir() or (SHARED_INSTANCES / name).is_dir()]
    return [name + end for name in present for end in ("", *(f"-v{seed}" for seed in options.variants))]


def known_vectors(name: str) -> list[Point]:
    """Vectors that some schedule of this programme is known to have."""
    return _vectors_in(SHARED_INSTANCES / f"{name}.known.csv") or []


def reference_frontier(instance: Path) -> list[Point] | None:
    return _vectors_in(instance.with_name(f"{instance.name}.frontier.csv"))


def _vectors_in(path: Path) -> list[Point] | None:
    if not path.exists():
        return None
    with open(path, encoding="utf-8", newline="") as file:
        return sorted(tuple(map(int, row)) for row in list(csv.reader(file))[1:])


class FolderWatch:
    """Notes the frontier each time it changes. Pass it to `measure` as `watch`."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / "frontier.parquet"
        self._seen = b""
        self.metrics: list[str] = []
        self.history: list[Result] = []

    def __call__(self, seconds: float) -> None:
        try:
            content = self._path.read_bytes()
        except OSError:
            return
        if content != self._seen:
            self._seen, table = content, pl.read_parquet(content)
            values = table.drop("candidate", "proven")
            self.metrics = values.columns
            if len(table):
                self.history.append(
                    {"seconds": seconds, "points": values.rows(), "proven": table["proven"].to_list()}
                )

    @property
    def first_seconds(self) -> float | None:
        return self.history[0]["seconds"] if self.history else None


def run_frontier(
    instance: Path,
    *,
    workers: int | None = 1,
    plain: bool = False,
    within: int = 0,
    seed: int = 0,
    program: Sequence[str] = PARETOSCHED,
    time_limit: float | None = None,
    cap_seconds: float = math.inf,
    polish: bool = False,
    start_from: Path | None = None,
    out: Path | None = None,
) -> Result:
    """One search with HiGHS, checked against the reference frontier if there is one. `out` keeps the run."""
    with tempfile.TemporaryDirectory(prefix="paretosched-bench-") as scratch:
        folder = out or Path(scratch) / "run"
        command = [*program, "run", instance, "--out", folder, "--solver", "highs"]
        command += [] if polish else ["--no-polish"]
        command += ["--from", start_from] if start_from else []
        command += ["--workers", workers] if workers else []
        command += ["--seed", seed, *(["--within", within] if within else [])]
        command += ["--plain"] if plain else []
        command += ["--time-limit", f"{time_limit:f}s"] if time_limit else []
        watch = FolderWatch(folder)
        measured = measure(command, cap_seconds=cap_seconds, watch=watch)
        details = json.loads((folder / "run.json").read_bytes()) if watch.history else {}
    last = watch.history[-1] if watch.history else {"points": [], "proven": []}
    result = {
        **measured.figures(),
        "found_none": measured.status == 1 and not last["points"] and "in time" in measured.stderr,
        "time_limit": time_limit,
        "complete": details.get("complete", False),
        "within_percent": details.get("within_percent"),
        "lower_bounds": details.get("lower_bounds", {}),
        "metrics": watch.metrics,
        "points": last["points"],
        "proven": last["proven"],
        "first_seconds": watch.first_seconds,
        "history": watch.history,
    }
    if (reference := reference_frontier(instance)) and (fault := contradiction(result, reference)):
        result["error"] = result["error"] or f"differs from the reference frontier: {fault}"
    if fault := disproof(result, known_vectors(instance.name) + (reference or [])):
        result["error"] = result["error"] or f"contradicted by a known vector: {fault}"
    return result


def disproof(run: Result, reachable: list[Point]) -> str | None:
    """A proof of the run's that one of these vectors shows to be false."""
    points, percent = [tuple(point) for point in run["points"]], run["within_percent"]
    for vector in reachable:
        for point, proven in zip(points, run["proven"], strict=True):
            if proven and vector != point and all(map(int.__le__, vector, point)):
                return f"{vector} beats {point}, which is marked proven"
        worst = [value * (100 + (percent or 0)) // 100 for value in vector]
        if percent is not None and not any(all(map(int.__le__, point, worst)) for point in points):
            return f"no candidate is within {percent}% of {vector}"
    return None


def contradiction(run: Result, frontier: list[Point]) -> str | None:
    """What a run, complete or not, claims that cannot be if `frontier` is the whole frontier."""
    if run["complete"]:
        return difference(run["points"], frontier)
    best = set(map(tuple, frontier))
    for point, proven in zip(map(tuple, run["points"]), run["proven"], strict=True):
        if proven and point not in best:
            return f"{point} is marked proven"
        if not any(all(low <= value for low, value in zip(other, point, strict=True)) for other in best):
            return f"{point} lies beyond it"
    for metric, values in zip(run["metrics"], zip(*best, strict=True), strict=False):
        if run["lower_bounds"].get(metric, -math.inf) > min(values):
            return f"the lower bound on {metric} is above {min(values)}"
    return None
