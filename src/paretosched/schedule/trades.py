"""Every way to pass one call on, to or in exchange with one other person, by plain counting."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from paretosched.instance import EOC, Call, Instance, Metric, Request
from paretosched.schedule.breaches import costs_by_bearer
from paretosched.schedule.metrics import combined, is_denied, persons_value, values_by_person
from paretosched.schedule.rules import soft_checks
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import ChangeChecker


class Trade(NamedTuple):
    """`taker` works `call`, and its holder works the taker's call `returned`. A hand-over has none."""

    call: Call
    taker: str
    returned: Call | None = None

    @property
    def removed(self) -> list[Call]:
        """The one or two calls that change hands, as they were."""
        return [self.call, *filter(None, [self.returned])]

    @property
    def added(self) -> list[Call]:
        """The same calls, in their new hands."""
        takers = self.taker, self.call.resident
        return [
            Call(call.date, call.shift, person) for call, person in zip(self.removed, takers, strict=False)
        ]

    def applied_to(self, schedule: Schedule) -> Schedule:
        """The schedule after the trade."""
        return Schedule([*schedule.missing_from(Schedule(self.removed)), *self.added])


class Effect(NamedTuple):
    """What a trade does to one person."""

    person: str
    values: dict[str, tuple[int, int]]
    """Their own value before and after, for each metric where it changes."""
    granted: list[Request]
    denied: list[Request]


@dataclass(frozen=True)
class Offer:
    """A trade that the rules allow, with what it does."""

    trade: Trade
    values: tuple[int, ...]
    """The schedule's metrics after it."""
    effects: tuple[Effect, Effect]
    """On the call's holder, then on the taker."""
    cleared: int
    """How many of the schedule's violations it ends."""
    others: tuple[Effect, ...] = ()
    """On anyone else, as when their soft rule asks for a colleague alongside."""


class Refusal(NamedTuple):
    """A trade that the rules do not allow, with the violations that it would cause or add to."""

    trade: Trade
    violations: list[Violation]


class Offers(NamedTuple):
    """Every trade of a call: those allowed, best first, and those refused."""

    allowed: list[Offer]
    refused: list[Refusal]

    @property
    def rules_in_the_way(self) -> Counter[str]:
        """The number of trades that each rule refuses."""
        names = (dict.fromkeys(each.rule for each in refusal.violations) for refusal in self.refused)
        return Counter(name for distinct in names for name in distinct)


_Values = dict[str | None, int]
"""One metric's value for each person. Breaches that are nobody's come under None."""


class TradeChecker:
    """Judges trades on one schedule. Making one costs a full recount; each trade then costs very little."""

    def __init__(self, instance: Instance, schedule: Schedule) -> None:
        self._instance, self._schedule = instance, schedule
        self._rules = ChangeChecker(instance, schedule)
        self._soft_rules = ChangeChecker(instance, schedule, soft_checks(instance))
        self._before = {metric.name: self._values(metric) for metric in instance.metrics}

    def judge(self, trade: Trade) -> Offer | Refusal:
        """Allow the trade if it breaks no hard rule, and adds to no violation that the schedule has."""
        worsened, cleared = self._rules.judge(trade.removed, trade.added)
        if worsened:
            return Refusal(trade, worsened)
        instance, pair = self._instance, (trade.call.resident, trade.taker)
        traded = Schedule([*self._kept_by(pair, trade), *trade.added])
        after = self._values_after(trade, traded)
        values = tuple(combined(metric, after[metric.name].values()) for metric in instance.metrics)
        moved: dict[str | None, dict[str, tuple[int, int]]] = defaultdict(dict)
        for name, before in self._before.items():
            for person, value in after[name].items():
                if value != before[person]:
                    moved[person][name] = before[person], value
        holder, taker = (Effect(each, moved.pop(each, {}), *self._requests(each, traded)) for each in pair)
        others = tuple(Effect(person, changes, [], []) for person, changes in moved.items() if person)
        return Offer(trade, values, (holder, taker), cleared, others)

    def _values(self, metric: Metric) -> _Values:
        if metric.measure == "breaches":
            return costs_by_bearer(self._instance, self._schedule, metric)
        return dict(values_by_person(self._instance, self._schedule, metric).items())

    def _kept_by(self, people: Sequence[str], trade: Trade) -> list[Call]:
        kept = [call for person in people for call in self._schedule.calls_of(person)]
        for call in trade.removed:
            kept.remove(call)
        return kept

    def _values_after(self, trade: Trade, traded: Schedule) -> dict[str, _Values]:
        """The metrics after a trade. `traded` has only the two people's calls, which most measures need."""
        after = {name: dict(before) for name, before in self._before.items()}
        for metric in self._instance.metrics:
            for person in (trade.call.resident, trade.taker):
                if metric.measure != "breaches" and person in after[metric.name]:
                    after[metric.name][person] = persons_value(self._instance, traded, metric, person)
        for old, new in self._soft_rules.revisit(trade.removed, trade.added):
            for breaches, sign in ((old, -1), (new, 1)):
                for breach in breaches:
                    if breach.person in (values := after.get(breach.metric or "", {})):
                        values[breach.person] += sign * breach.cost
        return after

    def _requests(self, person: str, traded: Schedule) -> tuple[list[Request], list[Request]]:
        """The requests of `person` that the trade grants, and those that it denies."""
        granted: list[Request] = []
        denied: list[Request] = []
        for request in self._instance.requests_of.get(person, ()):
            is_lost = is_denied(self._instance, traded, request)
            if is_lost != is_denied(self._instance, self._schedule, request):
                (denied if is_lost else granted).append(request)
        return granted, denied


def find_offers(instance: Instance, schedule: Schedule, calls: Sequence[Call]) -> Offers:
    """Judge every trade of any one of `calls`, outside the frozen past."""
    judged = list(map(TradeChecker(instance, schedule).judge, _trades(instance, schedule, calls)))
    allowed = sorted(
        (each for each in judged if isinstance(each, Offer)), key=lambda each: _rank(instance, each)
    )
    return Offers(allowed, [each for each in judged if isinstance(each, Refusal)])


def _trades(instance: Instance, schedule: Schedule, calls: Sequence[Call]) -> Iterator[Trade]:
    for call in dict.fromkeys(calls):
        if instance.is_frozen(call.date):
            continue
        for taker in (*instance.resident_names, EOC):
            if taker != call.resident:
                yield Trade(call, taker)
                for other in dict.fromkeys(schedule.calls_of(taker)):
                    if not instance.is_frozen(other.date) and other[:2] != call[:2]:
                        yield Trade(call, taker, other)


def _rank(instance: Instance, offer: Offer) -> tuple[object, ...]:
    """The sort key: most violations cleared, then the metrics in order, then each person's share of them."""
    trade, affected = offer.trade, offer.effects + offer.others
    # Squares, so that a call passed to someone who has fewer counts as a gain.
    burdens = [
        sum(after**2 - before**2 for before, after in (each.values.get(name, (0, 0)) for each in affected))
        for name in instance.metric_names
    ]
    days_apart = abs((trade.returned.date - trade.call.date).days) if trade.returned else 0
    still_on_call = trade.returned is not None and not days_apart
    return -offer.cleared, offer.values, burdens, still_on_call, trade.taker == EOC, days_apart
