"""The metrics table, and the metrics that soft rules and wishes add to it."""

from __future__ import annotations

import re
from dataclasses import replace

from paretosched import terms
from paretosched.instance import EOC, Combine, Metric, Period, Request, Rule, Wording
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.rule_cells import FROM_A_TRIGGER
from paretosched.reading.cells.selectors import read_some
from paretosched.reading.findings import BadValue, Findings
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import COMBINES, MEASURES
from paretosched.reading.tables.meaningless import refuse
from paretosched.reading.tables.periods import Periods
from paretosched.reading.tables.selecting import Selectors
from paretosched.spelling import is_typo, key
from paretosched.text import listed

# Columns of the stored frontier, and the metrics that a revision adds.
_RESERVED = ("candidate", "proven", "changes", "quota_shortfall")
_NOT_APPLICABLE = {"hospital_swaps": ("shifts", "days"), "eocs": ("who",)}
_TALLIES = ("calls", "hours", "points", "weekends", "days", "duty hours")


class BreachMetrics:
    """The names that rules and requests may give under `metric`."""

    def __init__(self, rows: list[Row]) -> None:
        self._rows = {key(row["metric"]): row for row in reversed(rows[: limits.METRICS]) if row["metric"]}
        self._added: dict[str, str] = {}
        self._usual = [name for name, row in self._rows.items() if self._measure(row) == "vacations_denied"]

    def _measure(self, row: Row) -> str | None:
        return values.find_keyword(row["measure"], MEASURES)

    def counts_vacations(self, text: str) -> bool:
        """Whether `text` names the one metric in which a denied vacation counts anyway."""
        return self._usual == [key(text)]

    def named(self, text: str, *, typed: bool = True) -> str:
        """The settled spelling of a `breaches` metric. A name that the table lacks is noted for adding."""
        if row := self._rows.get(key(text)):
            if (measure := self._measure(row)) not in ("breaches", None):
                remedy = f"Name a {terms.word('metric')} whose measure is breaches, or a new one."
                raise BadValue(
                    f"The {terms.word('metric')} {row['metric']} measures {measure}, not breaches.", remedy
                )
            return row["metric"]
        if key(text) not in self._added:
            known = [*(row["metric"] for row in self._rows.values()), *self._added.values()]
            if typed and (like := next((name for name in known if _is_near_miss(text, name)), None)):
                otherwise = terms.word("give it a row of its own in metrics")
                remedy = f'Did you mean "{like}"? If not, {otherwise}.'
                raise BadValue(
                    f"No {terms.word('metric')} has this name.", remedy, code="unknown_name", meant=[like]
                )
            if len(known) >= limits.METRICS:
                raise BadValue(
                    f"This is past the limit of {limits.METRICS} {terms.word('metrics')}.",
                    "Use one of the others.",
                )
            self._added[key(text)] = _metric_name(text)
        return self._added[key(text)]

    def added_rows(self, findings: Findings) -> list[Row]:
        """A row for each name that was used, and that the table lacks."""
        for name in self._added.values():
            missing = terms.word("metrics has no row")
            findings.assume(f"{missing} {name}, so it is added, as the total of its breaches.")
        return [
            Row(
                "the added metrics",
                0,
                {"metric": name, "measure": "breaches", "combine": "total"},
                {},
                findings,
            )
            for name in self._added.values()
        ]


def _is_near_miss(text: str, name: str) -> bool:
    """Whether one name is a typo for the other. `gap2` is not one for `gap1`."""
    return is_typo(text, name) and re.findall(r"\d+", text) == re.findall(r"\d+", name)


def read_metrics(
    rows: list[Row],
    selectors: Selectors,
    periods: Periods,
    rules: tuple[Rule, ...],
    requests: tuple[Request, ...],
) -> tuple[Metric, ...]:
    """The metrics, in the table's order. No two may share a name."""
    metrics = []
    first_rows: dict[str, Row] = {}
    for row in within_limit(rows, limits.METRICS, "metrics"):
        metric = _metric(row, selectors, periods)
        if metric.name and (first := first_rows.setdefault(key(metric.name), row)) is not row:
            row.error(
                "metric",
                f"This name is already in {terms.row(first.number)}.",
                f"Give each {terms.word('metric')} its own name.",
            )
        if metric.measure == "breaches" and not row.failed:
            soft = [rule for rule in rules if rule.metric == metric.name]
            metric = _checked_breach_metric(metric, row, soft, requests, selectors.who.everything.members)
        metrics.append(metric)
    return tuple(metrics)


def _metric_name(text: str) -> str:
    if key(text) in map(key, _RESERVED):
        raise BadValue("Results already have a column of this name.", "Choose another name.")
    if re.search(r"^\W|[<>=!,≤≥≠]", text):
        raise BadValue(
            "This name could not be used to filter, limit or sort candidates.",
            "Begin with a letter, and leave out commas and < > = !",
        )
    return values.name(text)


def _metric(row: Row, selectors: Selectors, periods: Periods) -> Metric:
    name, measure = row.need("metric", _metric_name), row.need("measure", values.keyword(MEASURES))
    for column in _NOT_APPLICABLE.get(measure or "", ()):
        if row[column] and key(row[column]) not in ("all", key(EOC)):
            row.warn(column, f"This does not apply to {measure}, and is ignored.", "Clear the cell.")
        row.cells[column] = ""
    for column in ("shifts", "days") if measure == "breaches" else ():
        if row[column] and key(row[column]) != "all":
            refuse(
                row, column, "Breaches can be narrowed by who alone.", "Clear the cell, and narrow the rule."
            )
    who, shifts = read_some(selectors.who, row, "who"), read_some(selectors.shifts, row, "shifts")
    left_out = tuple[str, ...]()
    if values.find_keyword(row["combine"], COMBINES) == "spread":
        who, left_out = selectors.presence.for_a_spread(who, name or "", row)
    # Moonlighters, whose places `eocs` counts, have no dates of their own.
    days = selectors.days.read_counted(row, "days", None if measure == "eocs" else who.members)
    if EOC in who.members and measure not in (*_TALLIES, "breaches", None):
        row.warn("who", f"{measure} is always 0 for moonlighters.", "Remove EOC.")
    # There is one value of `eocs`, so nothing to combine.
    combine: Combine | None = (
        "total" if measure == "eocs" and not row["combine"] else row.need("combine", values.keyword(COMBINES))
    )
    metric = Metric(
        name or "",
        measure or "calls",
        who.members,
        shifts.members,
        days.days,
        combine or "total",
        periods.read(row) or Period(),
        row.read("over", values.whole_number(), None),
        row.read("limit", values.whole_number(), None),
        row.source,
        Wording(who.wording, shifts.wording, days.wording),
        days.own_days,
        row.read("label", values.name, ""),
        left_out,
    )
    _check_combination(metric, row, is_measured=measure is not None)
    return metric


def _check_combination(metric: Metric, row: Row, is_measured: bool) -> None:
    tallies = listed(_TALLIES)
    if metric.measure not in _TALLIES:
        for column in ("per",) * (metric.per != Period()) + ("over",) * (metric.over is not None):
            row.error(column, f"This applies to {tallies}, not to {metric.measure}.", "Clear the cell.")
    elif metric.per.unit in FROM_A_TRIGGER:
        remedy = f"Write it as a rule with if, and name this {terms.word('metric')} there."
        refuse(row, "per", "This period is measured from a call, which only a rule can do.", remedy)
    elif metric.per.unit not in ("year", "to date") and not row["over"]:
        remedy = f"Give over the {metric.measure} a period may hold, or clear per."
        row.error("per", "This means nothing without over.", remedy)
    can_spread = metric.measure in (*_TALLIES, "location_mismatches") and not row["over"]
    if metric.combine == "spread" and is_measured and not can_spread:
        message = f"spread works only for location_mismatches, and for {tallies} without over."
        row.error("combine", message, "Write total or max.")
    if metric.measure == "weekends":
        warn_of_whole_weeks(row, "measure")


def warn_of_whole_weeks(row: Row, column: str) -> None:
    """Warn if a row that counts weekends does not say which days make one."""
    if not row["days"]:
        message = "With days blank, a call on any day of the week makes a weekend count."
        row.warn(column, message, "Write the days that make a weekend under days, such as Fri, Sat, Sun.")


def _checked_breach_metric(
    metric: Metric, row: Row, rules: list[Rule], requests: tuple[Request, ...], everyone: frozenset[str]
) -> Metric:
    """A `breaches` metric, checked against the rules and requests that feed it."""
    if not rules and not any(request.metric == metric.name for request in requests):
        message = f"No rule or request names this {terms.word('metric')}, so it is always 0."
        row.warn("metric", message, terms.word("Write its name under metric in rules or requests."))
    if nobodys := next((rule for rule in rules if rule.scope != "each"), None):
        place = terms.entry(nobodys.source, "a rule")
        why = f'The breaches of "{nobodys.name}" ({place}) belong to no one person.'
        if metric.combine != "total":
            refuse(row, "combine", why, f"Write total, or give that rule another {terms.word('metric')}.")
        elif metric.wording.who:
            row.warn(
                "who",
                f"{why} They count all the same.",
                f"To leave them out, give that rule another {terms.word('metric')}.",
            )
    bearers = (
        rule.trigger.who if rule.trigger and rule.trigger.who else rule.who
        for rule in rules
        if rule.scope == "each"
    )
    # A metric that leaves no resident out also counts the breaches of the moonlighters.
    if metric.who >= everyone and any(EOC in who for who in bearers):
        return replace(metric, who=metric.who | {EOC})
    return metric
