"""The trades and hand-overs of one call, in words and as records."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from paretosched import terms
from paretosched.instance import EOC, Instance, Request
from paretosched.report.months import say_call
from paretosched.report.tabular import Cell, format_rows, paragraph
from paretosched.schedule.trades import Effect, Offer, Offers, Trade
from paretosched.text import count_of, listed
from paretosched.wording.labels import change_phrase, person_label
from paretosched.wording.measures import words_for
from paretosched.wording.people import person_name, someone
from paretosched.wording.requests import request_phrase


def describe_offer(instance: Instance, before: Sequence[int], offer: Offer, breaches: int, label: str) -> str:
    """A few lines. `before` are the schedule's metrics and `breaches` its broken rules, as it stands."""
    changes = [
        f"{change_phrase(instance, metric, new - old)} ({metric.name} {old} to {new})"
        for metric, old, new in zip(instance.metrics, before, offer.values, strict=True)
        if new != old
    ]
    details = [f"Metrics: {listed(changes) or 'no change'}."]
    details += [
        f"{person_name(effect.person, instance)}: {_effect(instance, offer.trade, effect)}."
        for effect in offer.effects + offer.others
        if effect.person != EOC or effect.values
    ]
    if breaches:
        left = breaches - offer.cleared
        details.insert(
            0, f"Rules: mends {offer.cleared}, leaves {left} broken." if left else "Rules: mends all."
        )
    return "\n".join(
        [f"{label} {_action(instance, offer.trade)}", *(f"{' ' * len(label)} {line}" for line in details)]
    )


def describe_offers(instance: Instance, before: Sequence[int], offers: Offers, breaches: int) -> str:
    """Each offer, numbered; or, if there is none, the rules in the way."""
    if not offers.allowed:
        rules = listed(f"{rule} ({count:,})" for rule, count in offers.rules_in_the_way.most_common())
        why = f" The rules in the way, with how many they stop: {rules}." if rules else ""
        return paragraph(
            f"No trade or hand-over keeps every rule.{why} To move more calls at once, add an unavailable "
            f"request for that night and use `{terms.job('revise')}`."
        )
    width = len(str(len(offers.allowed)))
    blocks = [
        describe_offer(instance, before, offer, breaches, f"{number:{width}}.")
        for number, offer in enumerate(offers.allowed, 1)
    ]
    ways = count_of(len(blocks), "way")
    return "\n".join([*blocks, "", f"{ways}, best first."])


def offer_records(
    instance: Instance, offers: Sequence[Offer], breaches: int, form: str, first: int = 1
) -> str:
    """As `csv` or `json`. The metrics' columns hold the schedule's values after each trade."""
    own = ["option", "kind", "date", "shift", "resident", "taker", "return_date", "return_shift"]
    own += ["breaches_left", "effect_on_resident", "effect_on_taker"]
    metrics = [f"{name} (metric)" if name in own else name for name in instance.metric_names]
    rows: list[list[Cell]] = []
    for number, offer in enumerate(offers, first):
        call, taker, returned = offer.trade
        rows.append(
            [
                *(number, "trade" if returned else "hand-over"),
                *(call.date.isoformat(), call.shift, call.resident, taker),
                *((returned.date.isoformat(), returned.shift) if returned else (None, None)),
                breaches - offer.cleared,
                *(_effect(instance, offer.trade, effect) for effect in offer.effects),
                *offer.values,
            ]
        )
    return format_rows([*own, *metrics], rows, form)


def _action(instance: Instance, trade: Trade) -> str:
    holder, taker = (someone(name, instance) for name in (trade.call.resident, trade.taker))
    if trade.returned is None:
        return f"Hand {trade.call.shift} over to {taker}."
    said = f"Trade {trade.call.shift} with {taker}: {holder} takes {say_call(trade.returned)}."
    return said + " This does NOT free the night." * (trade.returned.date == trade.call.date)


def _effect(instance: Instance, trade: Trade, effect: Effect) -> str:
    handed = (
        {} if trade.returned else {trade.taker: ["one call more"], trade.call.resident: ["one call fewer"]}
    )
    parts = handed.get(effect.person, [])
    for metric in instance.metrics:
        if metric.name in effect.values and not words_for(metric).counts_requests:  # requests are named below
            before, after = effect.values[metric.name]
            parts.append(f"{person_label(instance, metric)} {before} to {after}")
    parts += [*_requests(effect.granted, "now granted"), *_requests(effect.denied, "now denied")]
    return "; ".join(parts) or "no change"


def _requests(requests: Sequence[Request], outcome: str) -> Iterator[str]:
    for request in requests:
        yield f"{request_phrase(request)} {outcome}"
