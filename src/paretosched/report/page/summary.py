"""What the page says of the run as a whole. It is plain HTML, so it shows even where scripts do not run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from paretosched import terms
from paretosched.report.privacy import shown_metrics
from paretosched.store.run import Candidate, Run
from paretosched.text import count_of, guarantee, listed, say_dates
from paretosched.wording.labels import metric_label
from paretosched.wording.runs import focus_state, outdated, quotable_percent, trend_sentence


@dataclass(frozen=True)
class MetricGap:
    """How much a longer search could still gain on one metric."""

    label: str
    best: int
    bound: int
    """No metric is negative, so 0 stands in where the run has proven nothing better."""


@dataclass(frozen=True)
class RunSummary:
    """The template's fields for the run as a whole."""

    title: str
    scope: str
    complete: bool
    within_percent: int | None
    by_priority: bool
    """Made by `best`, which never sets out to find the other trade-offs."""
    holds_requests: bool
    verdict: str
    remarks: list[str]
    constants: list[tuple[str, int]]
    prospects: list[MetricGap]
    labels: list[str]
    rows: list[tuple[Candidate, list[int]]]


def summarise(run: Run, shown: Sequence[Candidate], *, public: bool, subset_note: str = "") -> RunSummary:
    """What the page says of `run`, when it shows these candidates."""
    instance, frontier = run.instance, run.frontier
    metrics = shown_metrics(instance, public=public)
    labels = {index: metric_label(instance, metric) for index, metric in metrics.items()}
    limits = [
        f"{labels[index]} (at most {run.limits[metric.name]})"
        for index, metric in metrics.items()
        if metric.name in run.limits
    ]
    remarks = [f"The search was limited on: {listed(limits)}."] if limits else []
    by_priority = bool(run.order and frontier) and not run.complete
    if by_priority:
        named = {metric.name: labels[index] for index, metric in metrics.items()}
        order = "; ".join(named[name] for name in run.order if name in named)
        remarks.insert(0, f"Most important first: {order}.")
    remarks[:0] = outdated(instance)
    if len(metrics) == len(instance.metrics):  # else they could reveal a metric that is left out
        remarks += filter(None, [focus_state(run), trend_sentence(run)])
    if subset_note:
        remarks.append(subset_note)
    elif len(shown) < len(frontier):
        remarks.append(f"This page shows a subset: {len(shown):,} of {count_of(len(frontier), 'candidate')}.")
    if public:
        left_out = len(instance.metrics) - len(metrics)
        also = f", and so is {count_of(left_out, 'goal')} about one resident’s requests" if left_out else ""
        remarks.append(f"Requests are left out of this copy{also}.")
    return RunSummary(
        title=instance.name or "Call schedule",
        scope=f"{say_dates(instance.start, instance.end)} · {count_of(len(instance.residents), 'resident')}",
        complete=run.complete,
        within_percent=quotable_percent(run),
        by_priority=by_priority,
        holds_requests=bool(instance.requests) and not public,
        verdict=_priority_verdict(run) if by_priority else _verdict(run),
        remarks=remarks,
        constants=[
            (label, shown[0].values[index])
            for index, label in labels.items()
            if len(shown) > 1 and len({each.values[index] for each in shown}) == 1
        ],
        prospects=[
            MetricGap(
                labels[index],
                min(each.values[index] for each in frontier),
                run.lower_bounds.get(metric.name, 0),
            )
            for index, metric in metrics.items()
            if frontier and not run.complete and not by_priority
        ],
        labels=list(labels.values()),
        rows=[(each, [each.values[index] for index in metrics]) for each in shown],
    )


def _priority_verdict(run: Run) -> str:
    within = " within the search’s limits" if run.limits else ""
    if all(each.proven for each in run.frontier):
        found = f"It is proven that this is the best schedule{within} for one order of priorities."
    else:
        found = f"This is the best schedule found so far{within} for one order of priorities."
    return f"{found} To see other trade-offs, use “{terms.job('solve')}”."


def _verdict(run: Run) -> str:
    count = len(run.frontier)
    within = " within the search’s limits" if run.limits else ""
    if run.complete and count == 0:
        return f"No valid schedule exists{within}."
    if run.complete and count == 1:
        return f"It is proven that no valid schedule{within} beats this one on any goal."
    if run.complete:
        return (
            f"The search found all {count:,} best trade-offs. It is proven that one of them matches or beats "
            f"any other valid schedule{within} on every goal."
        )
    if count == 0:
        return f"No schedule has been found yet. To go on searching, give {terms.same_again()} again."
    found = f"The search has found {count_of(count, 'candidate')}, and other trade-offs may exist."
    if percent := quotable_percent(run):
        found = (
            f"The search has found {count_of(count, 'candidate')}. It is proven that "
            f"{guarantee(percent, count, within)}, though finer trade-offs may exist."
        )
    unproven = sum(not each.proven for each in run.frontier)
    if not unproven:
        these = "it" if count == 1 else "any of these"
        return f"{found} It is proven that nothing{within} beats {these} outright."
    return f"{found} Each is valid, but a longer search might beat the {unproven:,} marked “not proven”."
