"""Timings set side by side. A baseline that is stopped early gives only a lower bound on its ratio."""

from __future__ import annotations

import math
from collections.abc import Callable

from experiments.harness.section import Options, Result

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


def cap_for(ours: Result, slower: float, options: Options) -> float:
    return max(options.least_cap, options.cap * slower * ours["seconds"])


def times(ratio: float) -> str:
    """A ratio, rounded down."""
    return f"{math.floor(ratio * 10) / 10:g}x" if ratio >= 2 else f"{math.floor(ratio * 100) / 100:g}x"


def median_pair(pairs: list[tuple[Result, Result]], key: str = "seconds") -> Result:
    """Of several timings of `earlier` beside `ours`, the pair with the median ratio; and all the `ratios`."""
    pairs = sorted(pairs, key=lambda pair: pair[0][key] / pair[1][key])
    earlier, ours = pairs[len(pairs) // 2]
    return {"earlier": earlier, "ours": ours, "ratios": [then[key] / now[key] for then, now in pairs]}


def ratio_columns(ratios: list[float]) -> dict[str, object]:
    """The median and the range of sorted ratios."""
    return {"times as fast": ratios[len(ratios) // 2], "range": f"{ratios[0]:.2f} to {ratios[-1]:.2f}"}


def columns(name: str, ours: Result, other: Result | None, versus: str = "ours") -> dict[str, object]:
    """A baseline's time, and its ratio to ours."""
    if not other:
        return {}
    ratio = other["seconds"] / ours["seconds"]
    shown = times(ratio)
    if other["error"] or other["stopped"] == "memory":
        shown = other["error"] or f"stopped at {other['peak_mib']:.0f} MiB"
    elif other["stopped"]:
        shown = f"more than {shown}"
    if other.get("note"):
        shown += f" ({other['note']})"
    return {
        f"{name}, s": f"stopped at {other['seconds']:.0f}" if other["stopped"] else other["seconds"],
        f"{name} / {versus}": shown,
    }


def faults_of(**sides: Result | None) -> list[str]:
    return [f"{name}: {side['error']}" for name, side in sides.items() if side and _is_faulty(side)]


def _is_faulty(side: Result) -> bool:
    """Finding nothing in the time allowed is a poor result, but no fault."""
    return bool(side["error"]) and not (side.get("found_none") and side.get("time_limit"))
