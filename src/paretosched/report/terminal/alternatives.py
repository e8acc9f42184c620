"""One way to free a resident, as `why` tells it: its price, the calls that move, and who pays."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from paretosched.instance import EOC, Instance, Revision
from paretosched.report.months import say_call
from paretosched.report.tabular import bullet, paragraph, text_table
from paretosched.report.tally import changes_by_resident, request_outcomes
from paretosched.schedule.changes import calls_changed
from paretosched.schedule.metrics import metric_vector, values_by_person
from paretosched.schedule.schedule import Schedule
from paretosched.text import count_of, listed
from paretosched.wording.labels import amount_phrase, change_phrase
from paretosched.wording.measures import words_for
from paretosched.wording.people import person_name
from paretosched.wording.requests import request_dates, request_phrase


def describe_alternative(
    instance: Instance, before: Schedule, after: Schedule, title: str, *, nearest: bool
) -> str:
    """`nearest` says that no schedule at this price changes fewer calls."""
    pairs = zip(
        instance.metrics, metric_vector(instance, before), metric_vector(instance, after), strict=True
    )
    moves = [
        (f"{change_phrase(instance, metric, new - old)} ({metric.name} {old} to {new})", new > old)
        for metric, old, new in pairs
        if new != old
    ]
    costs, gains = [said for said, worse in moves if worse], [said for said, worse in moves if not worse]
    lines = [f"{title}: {listed(costs)}." if costs else f"{title}: no metric gets worse."]
    if gains:
        lines.append(f"It also brings {listed(gains)}.")
    changed = count_of(calls_changed(instance, before, after), "call")
    lines.append(
        f"It changes {changed}, "
        + ("proven the fewest at this price." if nearest else "the fewest found; fewer may do.")
    )
    rows = [
        (
            person_name(change.resident, instance),
            "\n".join(map(say_call, change.lost)),
            "\n".join(map(say_call, change.gained)),
        )
        for change in changes_by_resident(replace(instance, revision=Revision(before.calls)), after)
    ]
    payers = [bullet(line) for line in _payers(instance, before, after)]
    closing = ["Who pays:", *payers] if payers else ["Nobody's own count gets worse on any metric."]
    return "\n".join(
        [paragraph(" ".join(lines)), text_table(["Resident", "Gives up", "Takes on"], rows), *closing]
    )


def _payers(instance: Instance, before: Schedule, after: Schedule) -> Iterator[str]:
    """Everyone whose own count gets worse, even where the worst-off resident's does not."""
    burdens: dict[str, list[str]] = {person: [] for person in (*instance.resident_names, EOC)}
    for old, new in zip(request_outcomes(instance, before), request_outcomes(instance, after), strict=True):
        if old.granted and not new.granted:
            request = new.request
            asked = (
                request_phrase(request) if request.kind == "work" else f"request for {request_dates(request)}"
            )
            burdens[request.resident].append(f"the {asked} is denied")
    for metric in instance.metrics:
        if not words_for(metric).counts_requests:
            had = values_by_person(instance, before, metric)
            for person, value in values_by_person(instance, after, metric).items():
                if value > had[person]:
                    burdens[person].append(
                        f"{amount_phrase(instance, metric, value)} instead of {had[person]}"
                    )
    for person, said in burdens.items():
        if said:
            yield f"{'The programme' if person == EOC else person}: {'; '.join(dict.fromkeys(said))}."
