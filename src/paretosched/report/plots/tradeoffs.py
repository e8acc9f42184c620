"""Trade-off curves: one pair of metrics, or an overview of the pairs that conflict."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from paretosched.report.plots.captions import PlottedCandidates, frontier_slide, note_constants
from paretosched.report.plots.numbering import Point, PointLabeller
from paretosched.report.plots.parallel import parallel_figure
from paretosched.report.plots.slide import BLUE, FAINT, GREY, INK, MUTED, ORANGE, Slide, letters_in
from paretosched.store.run import Candidate

Pair = tuple[int, int]
"""The positions of the metrics that go across and up."""

_OWN_MARK: dict[str, Any] = {"color": ORANGE, "marker": "X", "markersize": 12, "linestyle": ""}
_MOST_PANELS = 6
_MOST_BEST_NUMBERED, _MOST_OTHERS_NUMBERED = 25, 12
"""More numbers than these in a panel are clutter, even where they fit."""


def overview_figure(shown: PlottedCandidates) -> Figure:
    """A panel for each of the pairs of metrics that conflict most."""
    pairs = conflicting_pairs(shown)
    if not pairs:  # three or more metrics can conflict although no two of them do
        return parallel_figure(shown)
    slide = frontier_slide(shown, "What each gain costs")
    if len(pairs) > _MOST_PANELS:
        slide.note(f"These are the {_MOST_PANELS} sharpest of {len(pairs)} conflicts between two metrics.")
    return _panels(slide, shown, sorted(pairs[:_MOST_PANELS]))


def pair_figure(shown: PlottedCandidates, pair: Pair) -> Figure:
    """One metric against another."""
    slide = frontier_slide(shown, " against ".join(map(shown.short_label, reversed(pair))))
    if len(shown.candidates) > 1 and len(best_points(_by_point(shown, pair))) == 1:
        slide.note("These two do not conflict: a candidate is best at both.")
    return _panels(slide, shown, [pair])


def conflicting_pairs(shown: PlottedCandidates) -> list[Pair]:
    """The pairs in which no candidate is best at both, the sharpest conflict first.

    Sharpness is how far the best compromise stays from both best values, as shares of the metrics' ranges.
    """
    lowest = shown.values.min(axis=0)
    regret = (shown.values - lowest) / (shown.values.max(axis=0) - lowest).clip(min=1)
    sharpness = {(a, b): (regret[:, a] + regret[:, b]).min() for a, b in combinations(shown.varying, 2)}
    return sorted((pair for pair in sharpness if sharpness[pair] > 0), key=lambda pair: -sharpness[pair])


def best_points(points: Iterable[Point]) -> list[Point]:
    """Those that no other matches or beats both ways, from left to right."""
    best: list[Point] = []
    for point in sorted(points):
        if not best or point[1] < best[-1][1]:
            best.append(point)
    return best


def _by_point(shown: PlottedCandidates, pair: Pair) -> dict[Point, list[Candidate]]:
    found = defaultdict(list)
    for candidate in shown.candidates:
        found[candidate.values[pair[0]], candidate.values[pair[1]]].append(candidate)
    return dict(found)


def _panels(slide: Slide, shown: PlottedCandidates, pairs: Sequence[Pair]) -> Figure:
    rows = 1 if len(pairs) <= 3 else 2
    columns = math.ceil(len(pairs) / rows)
    size = 13 if rows == 1 else 11
    panels = [
        (slide.figure.add_subplot(rows, columns, place), _by_point(shown, pair))
        for place, pair in enumerate(pairs, 1)
    ]
    for (axes, points), (across, up) in zip(panels, pairs, strict=True):
        _draw(axes, points, dot=9 if rows == 1 else 7)
        if shown.own:
            axes.plot(shown.own.values[across], shown.own.values[up], zorder=5, **_OWN_MARK)
        axes.set(
            xlim=_with_room(shown.drawn[:, across].tolist()), ylim=_with_room(shown.drawn[:, up].tolist())
        )
        axes.set_xlabel(shown.fitted_label(across, letters_in(760 / columns, size), 2), size=size)
        axes.set_ylabel(shown.fitted_label(up, letters_in(310 / rows, size), 3), size=size)
        _whole_numbers(axes.xaxis, 24 // columns)
        _whole_numbers(axes.yaxis, 12 // rows)
    note_constants(slide, shown)
    slide.legend(_legend(shown, [points for _, points in panels]))
    figure = slide.settle()
    for axes, points in panels:
        _number(axes, points, size - 2)
    return figure


def _draw(axes: Axes, points: dict[Point, list[Candidate]], dot: int) -> None:
    best = best_points(points)
    others = points.keys() - set(best)
    axes.step(*zip(*best, strict=True), where="post", color=BLUE, linewidth=2, zorder=3)
    for group, colour, size, layer in ((others, GREY, dot - 2, 2), (best, BLUE, dot, 4)):
        if group:
            faces = [colour if any(each.proven for each in points[at]) else "white" for at in group]
            area = size**2 / (2 if len(group) > 60 else 1)
            across, up = zip(*group, strict=True)
            axes.scatter(across, up, s=area, c=faces, edgecolors=colour, zorder=layer)
    axes.grid(color=FAINT)
    axes.set_axisbelow(True)


def _with_room(values: Sequence[int]) -> tuple[float, float]:
    """Limits that leave room for the outermost points' numbers."""
    span = max(values) - min(values)
    return min(values) - max(0.3, 0.1 * span), max(values) + max(0.3, 0.14 * span)


def _whole_numbers(axis: Axis, most: int) -> None:
    low, high = axis.get_view_interval()
    most = max(2, most * 2 // max(2, len(f"{high:,.0f}")))
    ticks = MaxNLocator(most, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]).tick_values(low, high)
    whole = [round(tick) for tick in ticks if max(low, 0) <= tick <= high]  # no metric is negative
    axis.set_ticks(whole, [f"{tick:,}" for tick in whole])


def _number(axes: Axes, points: dict[Point, list[Candidate]], size: int) -> None:
    numbers = {at: [candidate.number for candidate in each] for at, each in points.items()}
    best = best_points(points)
    numberer = PointLabeller(axes, points, best)
    ends_first = [best[0], best[-1], *best[:: math.ceil(len(best) / _MOST_BEST_NUMBERED)]]
    chosen = {at: numbers[at] for at in ends_first}
    if not any(numberer.number_all(chosen, size, INK, brief=brief) for brief in (False, True)):
        numberer.number_some(chosen, size, INK)
    if len(points) - len(best) <= _MOST_OTHERS_NUMBERED:
        numberer.keep_clear_of_dots()
        numberer.number_all({at: numbers[at] for at in points if at not in best}, size - 1, MUTED)


def _legend(
    shown: PlottedCandidates, panels: Sequence[dict[Point, list[Candidate]]]
) -> list[tuple[Artist, str]]:
    curve = Line2D([], [], color=BLUE, marker="o", linewidth=2)
    entries: list[tuple[Artist, str]] = [(curve, "Best for the pair, with candidate numbers")]
    if any(len(best_points(points)) < len(points) for points in panels):
        entries.append((Line2D([], [], color=GREY, marker="o", linestyle=""), "Better at something else"))
    if not all(candidate.proven for candidate in shown.candidates):
        hollow = Line2D([], [], color=MUTED, marker="o", markerfacecolor="white", linestyle="")
        entries.append((hollow, "Not proven"))
    if shown.own:
        entries.append((Line2D([], [], **_OWN_MARK), shown.own_label))
    return entries
