"""Filtering and sorting candidates.

A condition is parsed into a metric, a comparison and a number, never evaluated.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.report.metric_names import CANDIDATE, Labels, find_metric, fitting, labels_of, split_metrics
from paretosched.store.run import Candidate, Run
from paretosched.text import count_of, listed

_COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_SPELLINGS = {"==": "=", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "=<": "<=", "=>": ">="}
_SIGN = "|".join(sorted([*_COMPARISONS, *_SPELLINGS], key=len, reverse=True))
_COMPARISON_AT_END = re.compile(rf"({_SIGN})\s*(-?[0-9]{{1,18}})\Z")

Conditions = Iterable[str] | str
"""One or several, each such as `fridays<=7`."""


@dataclass(frozen=True)
class Filter:
    """One condition on a metric, or on the candidate's number."""

    metric: str
    comparison: str
    number: int

    def holds(self, value: int) -> bool:
        """Whether a candidate with this value passes."""
        return _COMPARISONS[self.comparison](value, self.number)

    def __str__(self) -> str:
        return f"{self.metric}{self.comparison}{self.number}"


@dataclass(frozen=True)
class Filtered:
    """What `browse` found.

    Attributes:
        candidates: Those that meet every condition, in order.
        advice: If there are no candidates: why, and which condition to loosen to what.
    """

    candidates: tuple[Candidate, ...]
    advice: str = ""


def select(run: Run, where: Conditions = (), sort: str = "") -> Filtered:
    """The frontier's candidates that meet every condition, by `sort`, then fewest changes, then number."""
    names, labels = (*run.instance.metric_names, CANDIDATE), {**labels_of(run.instance), CANDIDATE: ()}
    conditions = [parse_condition(text, labels) for text in ([where] if isinstance(where, str) else where)]
    changes = [(metric.name, 1) for metric in run.instance.metrics if metric.measure == "changes"]
    order = _parse_sort(sort, labels) + changes
    rows = {each: dict(zip(names, (*each.values, each.number), strict=True)) for each in run.frontier}
    kept = [each for each, row in rows.items() if _meets(row, conditions)]
    kept.sort(key=lambda each: [sign * rows[each][name] for name, sign in order] + [each.number])
    if kept:
        return Filtered(tuple(kept))
    if not rows:
        return Filtered((), f"{run.folder} holds no candidates" + ("." if run.complete else " yet."))
    return Filtered((), _advice(list(rows.values()), conditions))


def parse_condition(text: str, labels: Labels) -> Filter:
    """The filter that `text` states, on one of these metrics. Raises UsageError if it states none."""
    # Windows' cmd.exe passes single quotes on as they are.
    bare = text.strip()
    bare = bare[1:-1].strip() if len(bare) > 1 and bare[0] == bare[-1] == "'" else bare
    found = _COMPARISON_AT_END.search(bare)
    name = bare[: found.start()].strip() if found else ""
    if not found or (not fitting(name, labels) and (not name or re.search(_SIGN, name))):
        raise UsageError(
            f'{terms.option("where")} "{text}" is not a condition. Write one metric, one of '
            f"{' '.join(_COMPARISONS)} and a "
            f"whole number, in quotes, such as {terms.option('where', next(iter(labels)) + '<=3')}. "
            "Give each condition apart."
        )
    return Filter(find_metric(name, labels), _SPELLINGS.get(found[1], found[1]), int(found[2]))


def _parse_sort(text: str, labels: Labels) -> list[tuple[str, int]]:
    """Each metric with 1, or with -1 for largest first."""
    return [
        (find_metric(part[1:], labels), -1)
        if part.startswith("-") and part not in labels
        else (find_metric(part, labels), 1)
        for part in split_metrics(text, labels)
    ]


def _meets(row: dict[str, int], conditions: Iterable[Filter]) -> bool:
    return all(condition.holds(row[condition.metric]) for condition in conditions)


def _advice(rows: list[dict[str, int]], conditions: list[Filter]) -> str:
    """Every way out that loosens the fewest conditions, each loosened no further than it must be."""
    failed = [tuple(each for each in conditions if not _meets(row, [each])) for row in rows]
    fewest = min(map(len, failed))
    nearest: dict[tuple[Filter, ...], dict[str, int]] = {}
    for row, unmet in zip(rows, failed, strict=True):
        if len(unmet) == fewest and (
            unmet not in nearest or _miss(row, unmet) < _miss(nearest[unmet], unmet)
        ):
            nearest[unmet] = row
    lines = [f"No candidate meets {listed(map(str, conditions))}."]
    for unmet, row in sorted(nearest.items(), key=lambda way: _miss(way[1], way[0]))[:5]:
        loosened = {each: _loosened(each, row[each.metric]) for each in unmet}
        remaining = [new for each in conditions if (new := loosened.get(each, each))]
        steps = listed(f"loosen {old} to {new}" if new else f"drop {old}" for old, new in loosened.items())
        gives = count_of(sum(_meets(each, remaining) for each in rows), "candidate")
        lines.append(f"  {'Or ' + steps if len(lines) > 1 else steps[0].upper() + steps[1:]}, for {gives}.")
    return "\n".join(lines)


def _miss(row: dict[str, int], unmet: Iterable[Filter]) -> int:
    return sum(abs(row[each.metric] - each.number) for each in unmet)


def _loosened(condition: Filter, value: int) -> Filter | None:
    if condition.comparison == "!=":
        return None
    comparison = {"<": "<=", ">": ">="}.get(condition.comparison, condition.comparison)
    return Filter(condition.metric, comparison, value)
