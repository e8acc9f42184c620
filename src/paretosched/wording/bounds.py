"""A metric's best value alone, as a sentence that a chief can quote. Each claims only what is proven."""

from __future__ import annotations

from typing import NamedTuple

from paretosched.instance import EOC, Instance, Metric
from paretosched.wording.labels import amount_phrase, is_weighted, things_counted
from paretosched.wording.measures import own_title, selector_wording, words_for
from paretosched.wording.people import moonlighters_word


class Bound(NamedTuple):
    """What is known of how low one metric can go."""

    metric: Metric
    best: int
    """Some valid schedule has this value."""
    lowest: int
    """None has less."""

    @property
    def proven(self) -> bool:
        """Whether no valid schedule does better than `best`."""
        return self.best == self.lowest


class BestValue(NamedTuple):
    """How low one metric can go when nothing else matters.

    Attributes:
        metric: Its name.
        best: Some valid schedule has this value.
        proven: Whether no valid schedule has less than `best`.
        lower_bound: No valid schedule has less.
        sentence: What is proven, to quote.
    """

    metric: str
    best: int
    proven: bool
    lower_bound: int
    sentence: str


def best_value(instance: Instance, bound: Bound) -> BestValue:
    """`bound` with its sentence."""
    return BestValue(
        bound.metric.name, bound.best, bound.proven, bound.lowest, bound_sentence(instance, bound)
    )


def bound_sentence(instance: Instance, bound: Bound) -> str:
    """Such as `In every valid schedule someone works at least 7 Fridays.`"""
    metric, best, lowest = bound
    if best == 0:
        return _none_needed(instance, metric)
    if bound.proven:
        return _at_least(instance, metric, lowest)
    found = f"The best found for {metric.name} is {best:,}"
    if lowest == 0:
        return f"{found}, and nothing is proven yet about how low it can go."
    return f"{_at_least(instance, metric, lowest)} {found}; whether less is possible is not settled."


def _at_least(instance: Instance, metric: Metric, value: int) -> str:
    if title := own_title(metric):
        someone = "someone " * (metric.combine == "max" and not metric.label)
        opening = f"In every valid schedule {someone}has" if someone else "Every valid schedule has"
        return f"{opening} at least {value:,} on “{title}”."
    amount, things, who = (
        amount_phrase(instance, metric, value),
        things_counted(instance, metric),
        _who(instance, metric),
    )
    if is_weighted(instance, metric):
        amount += ", counting each request by its weight"
    verb = words_for(metric).verb
    if metric.measure == "eocs":
        return f"Every valid schedule needs at least {amount}."
    if metric.who == {EOC}:
        pool = f"the {instance.eoc_name} places" if instance.eoc_name else "moonlighters"
        return f"In every valid schedule {pool} {'come to' if instance.eoc_name else verb} at least {amount}."
    if metric.combine == "total":
        return f"In every valid schedule {who or 'the residents'} together {verb} at least {amount}."
    someone = f"someone{f' among {who}' if who else ''} {'has' if verb == 'have' else verb + 's'}"
    if metric.combine == "max":
        return f"In every valid schedule {someone} at least {amount}."
    return f"In every valid schedule {someone} more {things} than another, by at least {value:,}."


def _none_needed(instance: Instance, metric: Metric) -> str:
    if title := own_title(metric):
        return f"Some valid schedule has 0 on “{title}”."
    things, who = things_counted(instance, metric), _who(instance, metric)
    if metric.measure == "eocs":
        return f"Some valid schedule needs no {things}."
    if metric.combine == "spread":
        return (
            f"Some valid schedule gives {f'all of {who}' if who else 'everyone'} the same number of {things}."
        )
    return f"Some valid schedule has no {things}{f' for {who}' if who else ''}."


def _who(instance: Instance, metric: Metric) -> str:
    """Blank for all the residents."""
    return moonlighters_word(instance) if metric.who == {EOC} else selector_wording(metric.wording.who)
