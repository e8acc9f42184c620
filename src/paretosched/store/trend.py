"""Whether a run's candidates are still improving, going by when each was stored. It proves nothing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from paretosched.instance import Instance
from paretosched.store.run import Candidate, focus_in, inside

_RECENT_SHARE = 1 / 3  # of the time searched
_LEAST_QUIET = 10.0  # seconds without a new candidate that are worth telling of

Verdict = Literal["early", "improving", "varying", "quiet"]


@dataclass(frozen=True)
class Trend:
    """All the `candidates` so far, replaced ones too, seen between two readings of the run's clock."""

    candidates: Sequence[Candidate]
    since: float
    until: float

    @property
    def seconds(self) -> float:
        """How long it has searched."""
        return self.until - self.since

    @property
    def recent_seconds(self) -> float:
        """The length of the last stretch, by which it is judged."""
        return _RECENT_SHARE * self.seconds

    @property
    def quiet_seconds(self) -> float:
        """The time since the last new candidate."""
        return self.until - max(self.since, self.candidates[-1].found_after)

    @cached_property
    def earlier(self) -> list[Candidate]:
        """The candidates from before the last stretch."""
        return [each for each in self.candidates if each.found_after <= self.until - self.recent_seconds]

    @cached_property
    def sums(self) -> tuple[int, int]:
        """The lowest sum of a candidate's metrics before the last stretch, and now."""
        before, now = (min(sum(each.values) for each in group) for group in self._before_and_now)
        return before, now

    @cached_property
    def bests(self) -> list[tuple[int, int]]:
        """Each metric's lowest value before the last stretch, and now."""
        return list(zip(*map(lowest_values, self._before_and_now), strict=True))

    @property
    def _before_and_now(self) -> tuple[Sequence[Candidate], Sequence[Candidate]]:
        return self.earlier or self.candidates, self.candidates

    @property
    def verdict(self) -> Verdict:
        """How the search is going. `varying` means new trade-offs that lower no sum and no best value."""
        if not self.earlier:
            return "early"
        if any(now < before for before, now in (self.sums, *self.bests)):
            return "improving"
        if len(self.earlier) < len(self.candidates):
            return "varying"
        return "quiet" if self.quiet_seconds >= _LEAST_QUIET else "early"

    def lowest_sums(self) -> list[tuple[float, int]]:
        """The lowest sum at the start and after each fall, with the seconds since the start."""
        lowest: dict[float, int] = {}
        least = float("inf")
        for each in self.candidates:
            if sum(each.values) < least:
                least = lowest[max(0.0, each.found_after - self.since)] = sum(each.values)
        return list(lowest.items())

    def finds(self) -> list[float]:
        """When candidates came, as shares of the time, to the nearest hundredth."""
        times = (each.found_after - self.since for each in self.candidates if each.found_after >= self.since)
        return sorted({min(1.0, round(each / self.seconds, 2)) for each in times})


def lowest_values(candidates: Sequence[Candidate]) -> list[int]:
    """Each metric's best. They need not come from one candidate."""
    return [min(column) for column in zip(*(each.values for each in candidates), strict=True)]


def clock_in(details: Mapping[str, Any]) -> tuple[float, float]:
    """When the focus last changed, and the latest save, in seconds of searching. An older run has zeros."""
    return float(details.get("focus_changed_after", 0)), float(details.get("search_seconds", 0))


def trend_of(instance: Instance, candidates: Sequence[Candidate], details: Mapping[str, Any]) -> Trend | None:
    """The trend within the run's focus, if any. None if no candidate is there, or no time was kept."""
    focus, (since, until) = focus_in(details), clock_in(details)
    candidates = inside(focus.limits, instance, candidates) if focus else candidates
    return Trend(candidates, since, until) if candidates and until > since else None
