"""Timings set side by side. A baseline that is stopped early gives only a lower bound on its ratio."""

from __future__ import annotations

import math
from collections.abc import Callable

from experiments.section import Options, Result

REPEAT_WITHIN = 8.0  # seconds; a longer timing is steady enough alone


def typical(timing: Callable[[], Result], repeats: int, within: float = REPEAT_WITHIN) -> Result:
    """The median of up to `repeats` runs. A run that fails or is stopped is never voted away."""
    runs = [timing()]
    while len(runs) < repeats and runs[0]["seconds"] < within and finished(runs[-1]):
        runs.append(timing())
    middle = sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]
    return {**(middle if finished(runs[-1]) else runs[-1]), "all_seconds": [run["seconds"] for run in runs]}


def finished(side: Result) -> bool:
    return not (side["stopped"] or side["error"])


def cap_for(ours: Result, target: float, options: Options) -> float:
    return max(options.least_cap, options.cap * target * ours["seconds"])


def columns(
    name: str, ours: Result, other: Result | None, target: float, versus: str = "ours"
) -> dict[str, object]:
    """A baseline's time, and its ratio to ours against the target."""
    if not other:
        return {}
    ratio = other["seconds"] / ours["seconds"]
    verdict = "met" if ratio >= target else "undecided" if other["stopped"] else "missed"
    shown = f"{math.floor(ratio * 10) / 10:g}x" if ratio >= 2 else f"{math.floor(ratio * 100) / 100:g}x"
    if other["error"] or other["stopped"] == "memory":
        shown, verdict = other["error"] or f"stopped at {other['peak_mib']:.0f} MiB", "no ratio"
    elif other["stopped"]:
        shown = f"more than {shown}"
    if other.get("note"):
        shown += f" ({other['note']})"
    return {
        f"{name}, s": f"stopped at {other['seconds']:.0f}" if other["stopped"] else other["seconds"],
        f"{name} / {versus}": shown,
        f"target, {name}": f"{target:g}x: {verdict}",
    }


def faults_of(**sides: Result | None) -> list[str]:
    return [f"{name}: {side['error']}" for name, side in sides.items() if side and side["error"]]
