"""The words around a figure: which candidates it shows, and how much of that is proven."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from paretosched.instance import Instance, Metric
from paretosched.report.against import Comparison
from paretosched.report.plots.slide import HEIGHT, WARNING, WIDTH, Slide, wrapped
from paretosched.store.run import Candidate, Run
from paretosched.text import count_of, listed
from paretosched.wording.labels import metric_label, short_label
from paretosched.wording.runs import outdated, quotable_percent


@dataclass(frozen=True)
class PlottedCandidates:
    """The candidates of a run that a figure compares; at least one. Metrics go by their position."""

    run: Run
    candidates: Sequence[Candidate]
    conditions: Sequence[str] = ()
    own: Comparison | None = None
    """A schedule of the user's, to mark among them."""

    @property
    def own_label(self) -> str:
        """How a legend names that schedule."""
        assert self.own is not None
        breaches = len(self.own.violations)
        return self.own.name + f" ({count_of(breaches, 'breach', 'breaches')} of the rules)" * bool(breaches)

    @cached_property
    def values(self) -> NDArray[np.int64]:
        """A row for each candidate."""
        return np.array([candidate.values for candidate in self.candidates], np.int64)

    @cached_property
    def drawn(self) -> NDArray[np.int64]:
        """`values`, and then a row for the user's schedule if there is one."""
        return np.vstack([self.values, self.own.values]) if self.own else self.values

    @cached_property
    def varying(self) -> list[int]:
        """The metrics on which the candidates, and any schedule of the user's, are not all alike."""
        return [int(metric) for metric in np.flatnonzero(np.ptp(self.drawn, axis=0))]

    def label(self, metric: int) -> str:
        """In full."""
        return metric_label(self.run.instance, self.run.instance.metrics[metric])

    def fitted_label(self, metric: int, letters: int, lines: int) -> str:
        """The full label in so many lines of so many letters, or else the short one."""
        full = wrapped(self.label(metric), letters, lines)
        return wrapped(self.short_label(metric), letters, lines) if full.endswith("…") else full

    def short_label(self, metric: int) -> str:
        """For where there is little room."""
        return _brief(self.run.instance, self.run.instance.metrics[metric])


def frontier_slide(shown: PlottedCandidates, title: str) -> Slide:
    """A slide headed with which candidates it shows, and what is proven of them."""
    run = shown.run
    slide = Slide(title)
    count = count_of(len(run.frontier), "candidate")
    if shown.conditions:
        count = f"{len(shown.candidates):,} of {count}, with {listed(shown.conditions)}"
    limits = listed(f"{name} ≤ {limit}" for name, limit in run.limits.items())
    within = f" within the limits ({limits})" if limits else ""
    if run.complete:
        proof = f"Complete: the run holds every best trade-off{within}."
    else:
        proof = f"Searched only{within}." if limits else ""
    slide.say(f"{_programme(run)}{count}. Lower is better. {proof}")
    if not run.complete:
        proven = sum(candidate.proven for candidate in shown.candidates)
        why = "For one order of priorities" if run.order else "Incomplete search"
        gap = "other trade-offs may exist"
        if percent := quotable_percent(run):  # it is the whole run that the guarantee is about
            gap = f"no schedule beats the run’s candidates by more than {percent:,}%"
        slide.say(
            f"{why}: {gap}. Proven unbeatable so far: {proven:,} of {len(shown.candidates):,}.",
            colour=WARNING,
        )
    return _with_warning(slide, run)


def note_constants(slide: Slide, shown: PlottedCandidates) -> None:
    """Note at the foot the metrics that the figure leaves out, since they do not vary."""
    same = [
        f"{shown.short_label(metric)}: {value:,}"
        for metric, value in enumerate(shown.candidates[0].values)
        if metric not in shown.varying
    ]
    if same:
        slide.note("The same in every candidate shown.  " + _in_a_row(same))


def candidate_slide(run: Run, candidate: Candidate, title: str, *, rows: int, width: float = WIDTH) -> Slide:
    """Taller than a slide only if the names of `rows` people would not fit on one."""
    slide = Slide(f"Candidate {candidate.number}: {title}", width=width, height=max(HEIGHT, 3 + 0.17 * rows))
    metrics = zip(run.instance.metrics, candidate.values, strict=True)
    values = _in_a_row(f"{_brief(run.instance, metric)}: {value:,}" for metric, value in metrics)
    slide.say(_programme(run) + values, size=11)
    if candidate.replaced_by is not None:
        slide.say(f"Replaced by candidate {run.successor(candidate).number}.", colour=WARNING)
    elif not candidate.proven:
        slide.say("Not proven: a better candidate may exist.", colour=WARNING)
    if run.polish_wanted and not candidate.polished and candidate.replaced_by is None:
        slide.say("Still to be polished: these calls may yet move.", colour=WARNING)
    return _with_warning(slide, run)


def _with_warning(slide: Slide, run: Run) -> Slide:
    for warning in outdated(run.instance):
        slide.say(warning, size=11, colour=WARNING)
    return slide


def _brief(instance: Instance, metric: Metric) -> str:
    """The short label, or for moonlighters the full one.

    A bare `Moonlighters` would not say on which days.
    """
    return (metric_label if metric.measure == "eocs" else short_label)(instance, metric)


def _in_a_row(items: Iterable[str]) -> str:
    """A line may break between items, but not inside one."""
    return "  ·  ".join(item.replace(" ", "\N{NO-BREAK SPACE}") for item in items)


def _programme(run: Run) -> str:
    return f"{run.instance.name}  ·  " if run.instance.name else ""
