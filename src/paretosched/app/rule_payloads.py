"""The rules and goals of an editable programme, as data for the browser."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, replace

from paretosched.app.payloads import JsonPayload
from paretosched.app.table_payloads import editing_state
from paretosched.instance import Instance
from paretosched.spelling import key
from paretosched.wording.labels import metric_label
from paretosched.wording.programme import clash_sentence, metric_sentence
from paretosched.wording.sentences import rule_sentence
from paretosched.workspace import dry_runs, editable, goals
from paretosched.workspace.programme import Programme
from paretosched.workspace.table_rows import Rows
from paretosched.workspace.targets import targets_in


def rules_and_goals(programme: Programme) -> JsonPayload:
    """Nothing for linked tables. The caller holds the programme's lock."""
    if not editable.is_editable(programme):
        return {}
    read, tables = programme.tables(), editing_state(programme)["tables"]
    instance = read.reading.instance if read.reading else None
    return programme.cached(
        "rules and goals",
        read.number,
        lambda: {"rules": _rules(tables, instance), "goals": _goals(tables, instance)},
    )


def _rules(tables: Mapping[str, Rows], instance: Instance | None) -> JsonPayload:
    """A sentence for each row of `rules` that can be read, and the rows that make sets of targets."""
    rules = (*instance.rules, *instance.rules_off) if instance else ()
    sentences = {rule.source.row - 2: rule_sentence(rule, instance) for rule in rules}
    sets = targets_in(tables["rules"], instance) if instance else []
    return {
        "sentences": [sentences.get(index) for index in range(len(tables["rules"]))],
        "targets": [{**asdict(targets), "rows": rows} for targets, rows in sets],
        "given": instance and clash_sentence(instance),
        "softMetric": dry_runs.SOFT_METRIC,
    }


def _goals(tables: Mapping[str, Rows], instance: Instance | None) -> list[JsonPayload]:
    """The goals that suit the programme, ticked or not, and then its other metrics."""
    if instance is None:
        return []
    rows = {
        key(row.get("metric", "")): row for row in goals.with_defaults_listed(tables, instance)["metrics"]
    }
    suggested = [(goal, goal.met_by(instance)) for goal in goals.suitable_goals(instance)]
    met = [metric for _, metric in suggested]
    listed = [(goal.title, metric or goal.metric, bool(metric), goal.row) for goal, metric in suggested]
    listed += [(metric_label(instance, each), each, True, {}) for each in instance.metrics if each not in met]
    return [
        {
            "title": (is_on and metric.label) or title,
            "sentence": metric_sentence(replace(metric, label="", limit=None), instance),
            "name": metric.name,
            "isOn": is_on,
            "isFed": is_on and goals.counts_soft_rows(instance, metric.name),
            "isSuggested": bool(offered),
            "cells": rows.get(key(metric.name), goals.Goal(title, metric).row) if is_on else offered,
        }
        for title, metric, is_on, offered in listed
    ]
