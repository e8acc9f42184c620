"""A schedule of the user's own, scored beside a run's candidates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import le

from paretosched import terms
from paretosched.instance import Metric
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.store.run import Candidate, Run
from paretosched.text import count_of, listed
from paretosched.wording.labels import change_phrase
from paretosched.wording.violations import Description, describe


@dataclass(frozen=True)
class Comparison:
    """`schedule`, recounted by the run's own rules and metrics, beside `candidates`."""

    run: Run
    candidates: Sequence[Candidate]
    schedule: Schedule
    name: str
    """What the user calls the schedule."""

    @cached_property
    def values(self) -> tuple[int, ...]:
        """The schedule's metrics, in the order of a candidate's."""
        return metric_vector(self.run.instance, self.schedule)

    @cached_property
    def violations(self) -> tuple[Description, ...]:
        """The breaches of hard rules, each with its `rule`, `message` and `source`."""
        found = find_violations(self.run.instance, self.schedule)
        return tuple(describe(each, self.run.instance) for each in found if not each.waived)

    @cached_property
    def better(self) -> tuple[Candidate, ...]:
        """The candidates that are worse on no metric and better on some, the largest gain first."""
        found = (each for each in self.candidates if _beats(each.values, self.values))
        return tuple(sorted(found, key=self._distance))

    @property
    def nearest(self) -> tuple[Candidate, ...]:
        """All the candidates, those that give up least against the schedule first."""
        return tuple(sorted(self.candidates, key=self._distance))

    def changes(self, candidate: Candidate) -> tuple[int, ...]:
        """For each metric, the candidate's value less the schedule's: negative is a gain."""
        return tuple(theirs - ours for theirs, ours in zip(candidate.values, self.values, strict=True))

    def _distance(self, candidate: Candidate) -> tuple[float, float]:
        """What it loses, then what it gains, each as shares of the larger value, since units differ."""
        pairs = zip(candidate.values, self.values, strict=True)
        shares = [(theirs - ours) / max(theirs, ours, 1) for theirs, ours in pairs]
        return sum(max(share, 0) for share in shares), sum(shares)


def rules_sentence(comparison: Comparison) -> str:
    """Whether the schedule is valid."""
    if not comparison.violations:
        return "It keeps every rule."
    rules = count_of(len({(each.rule, each.source) for each in comparison.violations}), "rule")
    return (
        f"It breaks {rules}, {count_of(len(comparison.violations), 'time')} in all. No candidate breaks any."
    )


def standing_sentences(comparison: Comparison) -> str:
    """How the candidates compare with the schedule. It claims no more than the run has proven."""
    run, candidates, values = comparison.run, comparison.candidates, comparison.values
    if not candidates:
        return "There is no candidate to compare it with."
    if better := len(comparison.better):
        beat = f"{better:,} of {count_of(len(candidates), 'candidate')} beat{'s' * (better == 1)} it"
        return f"{beat}: better on some {terms.word('metric')}, and worse on none."
    if same := [each for each in candidates if each.values == values]:
        proof = " It is proven that no valid schedule beats that." * same[0].proven
        return f"Candidate {same[0].number} has the same values.{proof}"
    said = f"No candidate here beats it on every {terms.word('metric')}."
    named = zip(run.instance.metric_names, values, strict=True)
    beyond = [f"{name}<={run.limits[name]}" for name, value in named if value > run.limits.get(name, value)]
    if any(all(map(le, each.values, values)) for each in run.frontier):
        return f"{said} One that the conditions leave out matches or beats it."
    if comparison.violations:
        return f"{said} Breaking rules, or leaving places empty, can give values that no valid schedule has."
    if beyond:
        return f"{said} It lies beyond the search's limits ({listed(beyond)})."
    return f"{said} A search of the whole frontier would match or beat it."


def difference_phrase(comparison: Comparison, candidate: Candidate, metrics: dict[int, Metric]) -> str:
    """Such as `3 vacations denied fewer, but one Friday more`, of `metrics` by their place."""
    instance, changes = comparison.run.instance, comparison.changes(candidate)
    gains, costs = (
        listed(
            change_phrase(instance, each, changes[at])
            for at, each in metrics.items()
            if sign * changes[at] > 0
        )
        for sign in (-1, 1)
    )
    return ", but ".join(filter(None, (gains, costs))) or "the same values"


def _beats(one: Sequence[int], other: Sequence[int]) -> bool:
    return one != other and all(map(le, one, other))
