"""The benchmarks' figures. Series differ in line style or marker as well as in colour."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

import moocore
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, PercentFormatter

from experiments.harness.section import Result, Results

BLUE, VERMILION, GREEN = "#0072B2", "#D55E00", "#009E73"  # from Okabe and Ito's colour-blind-safe set
_MARGIN = 0.1


def hypervolume_shares(
    fronts: Sequence[Sequence[Sequence[int]]], best: Sequence[Sequence[int]]
) -> list[float]:
    """Each front's hypervolume as a share of `best`'s.

    The reference point lies beyond `best`'s nadir by a tenth of each metric's range, and by 1 at least.
    """
    points = np.array(best, float)
    reference = points.max(axis=0) + np.maximum(1, _MARGIN * np.ptp(points, axis=0))
    whole = moocore.hypervolume(points, ref=reference)
    return [moocore.hypervolume(np.array(front, float), ref=reference) / whole for front in fronts]


def hypervolume(results: Results, path: Path) -> None:
    """Both methods' progress toward each complete frontier."""
    across = min(3, len(results))
    figure, panels = _figure(math.ceil(len(results) / across), across, "Share of the frontier's hypervolume")
    for axes, (case, result) in zip(panels.flat, results.items(), strict=False):
        best = result["ours"]["points"]
        for side, label, colour, style in (
            ("ours", "default", BLUE, "-"),
            ("plain", "plain", VERMILION, "--"),
        ):
            run = result[side]
            shares = hypervolume_shares([moment["points"] for moment in run["history"]], best)
            _steps(axes, run, shares, color=colour, linestyle=style, label=label)
            ending = ("o", "complete") if run["complete"] else ("x", "stopped")
            axes.plot(run["seconds"], shares[-1] if shares else 0, ending[0], color="black", label=ending[1])
        axes.set(title=f"{case} ({len(best)} points)", xlabel="Seconds", xscale="log", ylim=(-0.04, 1.06))
        end = max(result[side]["seconds"] for side in ("ours", "plain"))
        axes.set_xlim(min(1, result["ours"]["first_seconds"] / 2), end * 1.2)
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
        axes.yaxis.set_major_formatter(PercentFormatter(1))
    for axes in panels.flat[len(results) :]:
        axes.set_visible(False)
    _save(figure, path)


def anytime(runs: Results, path: Path) -> None:
    """Candidates and hypervolume over time, where the whole frontier is not known."""
    figure, panels = _figure(2, len(runs), "Large programmes, two workers")
    for (counts, volume), (case, run) in zip(panels.T, runs.items(), strict=True):
        history = run["history"]
        _steps(counts, run, [len(each["points"]) for each in history], color=BLUE, label="candidates")
        proven = [sum(each["proven"]) for each in history]
        _steps(counts, run, proven, color=GREEN, linestyle="--", label="proven")
        counts.set(title=case, ylabel="Candidates")
        counts.yaxis.set_major_locator(MaxNLocator(integer=True))
        _steps(
            volume, run, hypervolume_shares([each["points"] for each in history], run["points"]), color=BLUE
        )
        volume.set(xlabel="Seconds", ylabel="Share of the final hypervolume")
        volume.yaxis.set_major_formatter(PercentFormatter(1))
    _save(figure, path)


def scaling(series: dict[str, dict[int, Result]], path: Path) -> None:
    """Time above and memory below, with a column for each way of growing."""
    figure, panels = _figure(2, len(series), "Time and memory, one worker")
    for (times, memory), (label, runs) in zip(panels.T, series.items(), strict=True):
        for name, style, colour, seconds in (
            ("first candidate", "s--", GREEN, lambda run: run["first_seconds"]),
            ("complete", "o-", BLUE, lambda run: run["complete"] and run["seconds"]),
            ("stopped, incomplete", "^", VERMILION, lambda run: not run["complete"] and run["seconds"]),
        ):
            times.plot(
                list(runs), [seconds(run) or np.nan for run in runs.values()], style, color=colour, label=name
            )
        memory.plot(list(runs), [run["peak_mib"] for run in runs.values()], "o-", color=BLUE)
        times.set(ylabel="Seconds")
        memory.set(xlabel=label, ylabel="Peak of the largest process, MiB")
        for axes in (times, memory):
            axes.set_xscale("log")
            axes.set_xticks(list(runs), list(map(str, runs)))
            axes.xaxis.set_minor_locator(NullLocator())
            axes.set_ylim(0, axes.get_ylim()[1] * 1.05)
    _save(figure, path)


def _steps(axes: Axes, run: Result, values: Sequence[float], **style: object) -> None:
    """From nothing at the start, through each change, to the end of the run."""
    seconds = [0.001, *(moment["seconds"] for moment in run["history"]), run["seconds"]]
    axes.step(seconds, [0, *values, values[-1] if values else 0], where="post", linewidth=2, **style)


def _figure(rows: int, across: int, title: str) -> tuple[Figure, np.ndarray]:
    figure = Figure(figsize=(max(6, 4 * across), 2.9 * rows + 0.7), layout="constrained")
    figure.suptitle(title, fontweight="bold")
    panels = figure.subplots(rows, across, squeeze=False)
    for axes in panels.flat:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="0.92")
    return figure, panels


def _save(figure: Figure, path: Path) -> None:
    lines = {line.get_label(): line for axes in figure.axes for line in axes.get_legend_handles_labels()[0]}
    figure.legend(handles=list(lines.values()), loc="outside lower center", ncols=len(lines), frameon=False)
    figure.savefig(path, dpi=110)
