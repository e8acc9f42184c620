"""Wording that the page's scripts fill in, so that they say things as the other reports do."""

from __future__ import annotations

from typing import Any

from paretosched.instance import Instance, Metric
from paretosched.wording.labels import full_change_phrase, value_phrase

_ANY_NUMBER = 987_654_321
"""Stands in for the number in a phrase, to show where it goes."""


def metric_phrases(instance: Instance, metric: Metric) -> dict[str, Any]:
    """For each use, the phrase for 1 and the phrase for any other number, split where that goes."""
    uses = {
        "amount": lambda number: value_phrase(instance, metric, number, is_low=False),
        "low": lambda number: value_phrase(instance, metric, number, is_low=True),
        "more": lambda number: full_change_phrase(instance, metric, number),
        "fewer": lambda number: full_change_phrase(instance, metric, -number),
    }
    phrases = {
        use: {"one": say(1), "many": say(_ANY_NUMBER).split(f"{_ANY_NUMBER:,}", 1)}
        for use, say in uses.items()
    }
    return {"none": value_phrase(instance, metric, 0, is_low=True), **phrases}
