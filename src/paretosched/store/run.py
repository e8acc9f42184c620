"""What a run folder holds, as readers see it at one moment."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.schedule.schedule import Schedule

if TYPE_CHECKING:
    import polars

_BY_ORDER = "best --order "  # how run.json has always named such a job


@dataclass(frozen=True)
class Candidate:
    """One stored schedule, known by its number.

    Attributes:
        number: From 1. Within a run, a number is given once and keeps its values.
        values: Its metrics, in the order of `Instance.metric_names`.
        proven: Whether it is proven that no valid schedule dominates it.
    """

    number: int
    values: tuple[int, ...]
    proven: bool = False
    polished: bool = False
    replaced_by: int | None = None
    """A candidate that dominates this one, once there is one."""
    found_after: float = field(default=0.0, compare=False)
    """The seconds that the run had searched for when it stored this one; 0 if it kept no time."""


@dataclass(frozen=True)
class Focus:
    """The narrower limits that the latest search kept to. What it says holds within them alone."""

    limits: Mapping[str, int]
    within_percent: int | None = None
    """As `Run.within_percent`, so 0 once no nondominated vector within these limits is missing."""
    lower_bounds: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    """A run folder, as it stood when it was opened.

    Attributes:
        folder: Its path.
        instance: The Instance that was searched.
        complete: True only with proof that no nondominated vector within the run's limits is missing.
        schedule: `schedule(number)` gives a candidate's Schedule, which is read on first use.
    """

    folder: Path
    instance: Instance
    candidates: tuple[Candidate, ...]
    """Every candidate ever stored, by number; replaced ones too."""
    complete: bool
    limits: Mapping[str, int]
    """The worst value explored, for each metric that had a limit."""
    lower_bounds: Mapping[str, int]
    """For each metric with a known bound: no valid schedule within `limits` goes below it."""
    polish_wanted: bool
    """Whether the run means to polish its candidates, so that an unpolished one may still change."""
    details: Mapping[str, Any]
    """All of run.json."""
    schedule: Callable[[int], Schedule]

    @property
    def frontier(self) -> tuple[Candidate, ...]:
        """The candidates that nothing has replaced, by number."""
        return tuple(candidate for candidate in self.candidates if candidate.replaced_by is None)

    @property
    def within_percent(self) -> int | None:
        """The least P proven so far: each valid schedule within `limits` has a candidate at most P% worse."""
        return within_percent_in(self.details)

    @property
    def focus(self) -> Focus | None:
        """The latest search's limits, if they were narrower than the run's own; else None."""
        return focus_in(self.details)

    @property
    def job(self) -> str:
        """What made the run: `frontier`, `best ...` or `revise`."""
        return str(self.details.get("job", "frontier"))

    @property
    def order(self) -> tuple[str, ...]:
        """The metrics, most important first, if the run is for an order of priorities; else empty."""
        return tuple(self.job.removeprefix(_BY_ORDER).split(",")) if self.job.startswith(_BY_ORDER) else ()

    def to_polars(self) -> polars.DataFrame:
        """The frontier, with the columns of frontier.parquet.

        >>> run.to_polars().select("candidate", "proven").shape
        (3, 2)
        """
        import polars

        metrics = dict.fromkeys(self.instance.metric_names, polars.Int64)
        schema = {"candidate": polars.Int64, **metrics, "proven": polars.Boolean}
        rows = [(each.number, *each.values, each.proven) for each in self.frontier]
        return polars.DataFrame(rows, schema, orient="row")

    def candidate(self, number: int) -> Candidate:
        """The candidate with this number, replaced or not. Raises UsageError if there is none."""
        at = bisect_left(self.candidates, number, key=lambda each: each.number)
        if at < len(self.candidates) and self.candidates[at].number == number:
            return self.candidates[at]
        raise UsageError(
            f"{self.folder} has no candidate {number}. `{terms.job('browse')}` lists those it has."
        )

    def successor(self, candidate: Candidate) -> Candidate:
        """The frontier candidate that stands in `candidate`'s place today: itself, unless it was replaced."""
        while candidate.replaced_by is not None:
            candidate = self.candidate(candidate.replaced_by)
        return candidate


def job_for_order(order: Sequence[str]) -> str:
    """The `job` of a run for these priorities."""
    return _BY_ORDER + ",".join(order)


def inside(limits: Mapping[str, int], instance: Instance, candidates: Iterable[Candidate]) -> list[Candidate]:
    """Those of `candidates` that keep to `limits`."""
    limited = [(at, limits[name]) for at, name in enumerate(instance.metric_names) if name in limits]
    if not limited:
        return list(candidates)
    return [each for each in candidates if all(each.values[at] <= limit for at, limit in limited)]


def focus_in(details: Mapping[str, Any]) -> Focus | None:
    """The focus in a run.json, if it has one. Raises ValueError, or the like, if it is damaged."""
    if (stored := details.get("focus")) is None:
        return None
    focus = Focus(**stored)
    numbers = [*focus.limits.values(), *focus.lower_bounds.values(), focus.within_percent or 0]
    if focus.within_percent is False or any(type(each) is not int or each < 0 for each in numbers):
        raise ValueError("focus should hold whole numbers")
    return focus


def within_percent_in(details: Mapping[str, Any]) -> int | None:
    """The guarantee in a run.json, which an older one lacks. Raises ValueError if it is no percentage."""
    if details.get("complete"):
        return 0
    percent = details.get("within_percent")
    if percent is not None and (type(percent) is not int or percent < 1):
        raise ValueError(f"within_percent cannot be {percent!r} in a run that is not complete")
    return percent
