"""What a public page must leave out besides the requests themselves."""

from __future__ import annotations

from paretosched.instance.instance import EOC, Instance, Metric
from paretosched.report.tally import is_private
from paretosched.schedule.violations import Violation


def shown_metrics(instance: Instance, *, public: bool) -> dict[int, Metric]:
    """The metrics on the page, by their place in a candidate's values.

    Denials counted over one resident alone would tell of that resident's requests.
    """
    return {
        index: metric
        for index, metric in enumerate(instance.metrics)
        if not (public and is_private(metric) and len(metric.who - {EOC}) == 1)
    }


def tells_of_a_request(violation: Violation) -> bool:
    return violation.rule == "unavailable"
