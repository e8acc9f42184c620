"""What the page says of the user's own schedule."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from paretosched.report.against import Comparison, difference_phrase, rules_sentence, standing_sentences
from paretosched.report.privacy import shown_metrics
from paretosched.wording.labels import brief_label

_MOST_BETTER, _MOST_NEAREST, _MOST_OF_A_RULE = 5, 3, 50


@dataclass(frozen=True)
class ComparedCandidate:
    """A row of the table: each metric's value, with its difference from the user's schedule."""

    number: int
    cells: list[tuple[int, int]]
    phrase: str


@dataclass(frozen=True)
class OwnSchedule:
    """The section on the user's schedule, for the template."""

    name: str
    verdict: str
    labels: list[str]
    values: list[int]
    rows: list[ComparedCandidate]
    broken: list[tuple[str, int, list[str]]]
    """Each rule, how often it is broken, and the first breaches."""
    better: list[int]
    """The numbers of all the candidates that beat it."""


def own_schedule(comparison: Comparison, *, public: bool) -> OwnSchedule:
    """With `public` no breach is named, since one may reveal a request."""
    instance = comparison.run.instance
    metrics = shown_metrics(instance, public=public)
    breaches = defaultdict(list)
    for each in () if public else comparison.violations:
        breaches[each.rule].append(each.message)
    return OwnSchedule(
        name=comparison.name,
        verdict=f"{rules_sentence(comparison)} {standing_sentences(comparison)}",
        labels=[brief_label(instance, metric) for metric in metrics.values()],
        values=[comparison.values[at] for at in metrics],
        rows=[
            ComparedCandidate(
                each.number,
                [(each.values[at], comparison.changes(each)[at]) for at in metrics],
                difference_phrase(comparison, each, metrics),
            )
            for each in comparison.better[:_MOST_BETTER] or comparison.nearest[:_MOST_NEAREST]
        ],
        broken=[(rule, len(said), said[:_MOST_OF_A_RULE]) for rule, said in breaches.items()],
        better=[each.number for each in comparison.better],
    )
