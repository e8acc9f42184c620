"""One candidate's whole schedule at a glance: a row for each person, a mark for each call."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from paretosched.instance import EOC, Call, Instance
from paretosched.report.plots.captions import candidate_slide
from paretosched.report.plots.slide import FAINT, GREY, INK, PALETTE, shortened
from paretosched.report.tally import changes_by_resident, holidays, people_in
from paretosched.store.run import Candidate, Run
from paretosched.text import capital
from paretosched.wording.people import moonlighters_word

_HOLIDAY = "#FBF0C4"
_MOST_MONTH_NAMES = 13

# The first and last day, counted from the start, then the top and bottom, counted in rows.
Box = tuple[int, int, float, float]


def year_figure(run: Run, candidate: Candidate) -> Figure:
    """One candidate's calls, by person and date."""
    instance, schedule = run.instance, run.schedule(candidate.number)
    people = people_in(instance, schedule.calls)
    row_of = {person: row for row, person in enumerate(people)}
    slide = candidate_slide(run, candidate, "every call at a glance", rows=len(people))
    axes = slide.figure.add_subplot()
    entries: list[tuple[Artist, str]] = []

    def box(person: str, first: date, last: date, half: float) -> Box:
        row = row_of[person]
        return (first - instance.start).days, (last - instance.start).days, row - half, row + half

    held: dict[tuple[str, date], list[Call]] = defaultdict(list)
    for call in schedule.calls:
        for day in instance.covered_dates(call):
            held[call.resident, day].append(call)

    def call_box(call: Call) -> Box:
        """Across the dates that it covers. Calls that share a date share the row's height."""
        first, last, top, low = box(call.resident, call.date, instance.covered_dates(call)[-1], 0.33)
        together = sorted({each for day in instance.covered_dates(call) for each in held[call.resident, day]})
        part = (low - top) / len(together)
        return first, last, top + part * together.index(call), top + part * (together.index(call) + 1)

    def paint(boxes: list[Box], colour: str, label: str, layer: float) -> None:
        if boxes:
            corners = [[(a, top), (b + 1, top), (b + 1, low), (a, low)] for a, b, top, low in boxes]
            axes.add_collection(PolyCollection(corners, facecolors=colour, linewidths=0, zorder=layer))
            entries.append((Patch(color=colour), label))

    for colour, (label, calls) in zip(
        PALETTE, _coloured_calls(instance, schedule.calls).items(), strict=False
    ):
        paint([call_box(call) for call in calls], colour, label, 3)
    away = [each for each in instance.no_call_rotations if instance.within_horizon(each.start, each.end)]
    label = "Takes no calls" if any(each.stands_for for each in away) else "Rotation without calls"
    paint([box(each.resident, each.start, each.end, 0.33) for each in away], FAINT, label, 2)
    feasts = [(day - instance.start).days for day in holidays(instance)]
    paint([(day, day, -0.6, len(people) - 0.4) for day in feasts], _HOLIDAY, "Holiday", 0)
    if gained := [call for change in changes_by_resident(instance, schedule) for call in change.gained]:
        places = [((call.date - instance.start).days + 0.5, row_of[call.resident] - 0.45) for call in gained]
        across, down = zip(*places, strict=True)
        axes.scatter(across, down, marker="v", s=24, color=INK, zorder=4)
        entries.append((Line2D([], [], marker="v", color=INK, linestyle=""), "Changed call"))
    _label_rows(axes, instance, {person: len(schedule.calls_of(person)) for person in people})
    _label_months(axes, instance)
    slide.legend(entries)
    return slide.settle()


def _coloured_calls(instance: Instance, calls: Iterable[Call]) -> dict[str, list[Call]]:
    """By shift; by hospital, or not at all, if there are more shifts than colours."""
    calls = list(calls)
    shifts = list(dict.fromkeys([*instance.shift_named, *(call.shift for call in calls)]))
    by_shift = {shift: shift for shift in shifts}
    by_hospital = by_shift | {shift.name: shift.hospital for shift in instance.shift_named.values()}
    fitting = (each for each in (by_shift, by_hospital) if len(set(each.values())) <= len(PALETTE))
    label_of = next(fitting, dict.fromkeys(shifts, "Call"))
    return {label: [call for call in calls if label_of[call.shift] == label] for label in label_of.values()}


def _label_rows(axes: Axes, instance: Instance, totals: Mapping[str, int]) -> None:
    size = 11 if len(totals) <= 18 else 9
    names = [
        shortened(capital(moonlighters_word(instance)) if person == EOC else person) for person in totals
    ]
    axes.set_yticks(range(len(totals)), names, size=size)
    axes.set_ylim(len(totals) - 0.4, -0.6)
    axes.grid(axis="y", color=FAINT, linewidth=0.6)
    axes.set_axisbelow(True)
    right = axes.secondary_yaxis("right")
    right.set_yticks(range(len(totals)), [f"{total:,}" for total in totals.values()], size=size)
    right.spines[:].set_visible(False)
    axes.annotate("Calls", (1, 1), (3, 5), xycoords="axes fraction", textcoords="offset points", size=size)
    axes.spines[:].set_visible(False)


def _label_months(axes: Axes, instance: Instance) -> None:
    days = len(instance.dates)
    firsts = [place for place, day in enumerate(instance.dates) if day.day == 1 or place == 0]
    axes.vlines(
        [*firsts, days], 0, 1, transform=axes.get_xaxis_transform(), color=GREY, linewidth=0.6, zorder=1
    )
    months = [(a, b) for a, b in zip(firsts, [*firsts[1:], days], strict=True) if b - a >= min(28, days / 14)]
    months = months[:: math.ceil(len(months) / _MOST_MONTH_NAMES)]
    names, year = [], None
    for first in (instance.dates[a] for a, _ in months):
        names.append(f"{first:%b}" if first.year == year else f"{first:%b %Y}")
        year = first.year
    axes.set_xticks([(a + b) / 2 for a, b in months], names, size=11)
    axes.xaxis.tick_top()
    axes.tick_params(length=0)
    axes.set_xlim(0, days)
