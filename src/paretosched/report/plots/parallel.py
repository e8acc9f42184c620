"""Parallel coordinates: every candidate as a line across the metrics that vary."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from paretosched.report.plots.captions import PlottedCandidates, frontier_slide, note_constants
from paretosched.report.plots.slide import BLUE, GREY, INK, MUTED, PALETTE, letters_in, wrapped
from paretosched.text import listed
from paretosched.wording.labels import person_label

_MOST_NUMBERED = 24
"""So many numbers fit down the side of a slide."""


def parallel_figure(shown: PlottedCandidates) -> Figure:
    """A line for each candidate; or, with nothing to compare, one candidate's values."""
    if len(shown.varying) < (1 if shown.own else 2):
        return _scorecard(shown)
    slide = frontier_slide(shown, "Every candidate, metric by metric")
    axes = slide.figure.add_subplot()
    values = shown.drawn[:, shown.varying]
    scaled = (values - values.min(axis=0)) / np.ptp(values, axis=0)
    heights = scaled[: len(shown.candidates)]
    notable = _notable(shown, heights.tolist())
    across = list(range(len(shown.varying)))
    titles = [
        shown.label(metric) if len(across) <= 6 else shown.short_label(metric) for metric in shown.varying
    ]
    for place in across:
        _draw_scale(axes, place, int(values[:, place].min()), int(values[:, place].max()))
    if len(heights) <= _MOST_NUMBERED:
        # Each line sets out from its own number. This order keeps the first stretch free of crossings.
        starts = np.argsort(np.lexsort(heights.T[::-1])) / max(1, len(heights) - 1)
        heights, titles = np.column_stack([starts, heights]), ["Candidate", *titles]
        across = [-1, *across]
        for row, (candidate, start) in enumerate(zip(shown.candidates, starts, strict=True)):
            weight = "bold" if row in notable else "normal"
            axes.text(-1.03, start, str(candidate.number), ha="right", va="center", size=10, weight=weight)
    lines = [np.column_stack([across, row]) for row in heights]
    axes.add_collection(
        LineCollection(lines, colors=GREY, linewidths=1, alpha=min(0.8, max(0.12, 40 / len(lines))))
    )
    entries = []
    for order, (row, why) in enumerate(notable.items()):
        nudge = 0.008 * (order - (len(notable) - 1) / 2)  # lines that share a stretch both stay in view
        (line,) = axes.plot(across, heights[row] + nudge, color=PALETTE[order], linewidth=2.5, zorder=3)
        entries.append((line, f"Candidate {shown.candidates[row].number}: {why}"))
    if shown.own:
        (line,) = axes.plot(scaled[-1], color=INK, linestyle="--", marker="X", linewidth=2.5, zorder=3)
        entries.append((line, shown.own_label))
    size = 12 if len(across) <= 7 else 9
    letters = letters_in(800 / len(across), size)
    axes.set_xticks(across, [wrapped(title, letters, 5) for title in titles], size=size, color=INK)
    axes.set(xlim=(across[0] - 0.3, across[-1] + 0.4), ylim=(-0.05, 1.05), yticks=[])
    axes.spines[:].set_visible(False)
    note_constants(slide, shown)
    slide.legend(entries)
    return slide.settle()


def _notable(shown: PlottedCandidates, heights: list[list[float]]) -> dict[int, str]:
    """The rows worth a colour, and why: the most even one, and one that is best at each metric."""
    instance, rows = shown.run.instance, range(len(heights))
    reasons = defaultdict(list)
    for place, metric in enumerate(shown.varying):
        best = min(rows, key=lambda row: (heights[row][place], sum(heights[row]), heights[row]))
        reasons[best].append(f"“{person_label(instance, instance.metrics[metric])}”")
    notable = {row: f"best for {listed(metrics)}" for row, metrics in reasons.items()}
    even = min(rows, key=lambda row: sorted(heights[row], reverse=True))
    if even not in notable:
        notable = {even: "a middle way"} | notable
    return dict(list(notable.items())[: len(PALETTE)])


def _draw_scale(axes: Axes, place: int, low: int, high: int) -> None:
    axes.plot([place, place], [0, 1], color=MUTED, linewidth=1, zorder=2)
    ticks = MaxNLocator(10, integer=True, steps=[1, 2, 5, 10]).tick_values(low, high)
    clear = 0.06 * (high - low)
    for tick in (low, *(round(tick) for tick in ticks if low + clear < tick < high - clear), high):
        chip = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": GREY, "linewidth": 0.6}
        axes.text(
            place, (tick - low) / (high - low), f"{tick:,}", ha="center", va="center", bbox=chip, zorder=4
        )


def _scorecard(shown: PlottedCandidates) -> Figure:
    """With one candidate there is nothing to compare, so state its values."""
    (candidate, *_) = shown.candidates
    slide = frontier_slide(shown, f"Candidate {candidate.number}")
    axes = slide.figure.add_subplot()
    rows = max(6, len(candidate.values))
    size = min(18, 160 / rows)
    for row, value in enumerate(candidate.values):
        axes.text(0.1, row, f"{value:,}", ha="right", va="center", size=1.3 * size, weight="bold", color=BLUE)
        axes.text(0.125, row, shown.fitted_label(row, letters_in(740, size), 2), va="center", size=size)
    axes.set(xlim=(0, 1), ylim=(rows - 0.5, -0.7))
    axes.set_axis_off()
    return slide.settle()
