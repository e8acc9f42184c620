"""What a public page or workbook must leave out besides the requests themselves."""

from __future__ import annotations

from paretosched.instance import EOC, Instance, Metric
from paretosched.wording.requests import reveals_requests


def shown_metrics(instance: Instance, *, public: bool) -> dict[int, Metric]:
    """The metrics to show, by their place in a candidate's values.

    Denials counted over one resident alone would reveal that resident's requests.
    """
    return {
        index: metric
        for index, metric in enumerate(instance.metrics)
        if not (public and reveals_requests(instance, metric) and len(metric.who - {EOC}) == 1)
    }
