"""Passing one call on, by a trade or a hand-over."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.instance import EOC, Call, Instance
from paretosched.jobs.arguments import parse_day, parse_resident, schedule_so_far
from paretosched.jobs.blocks import BlockTrade, block_trades, block_with
from paretosched.jobs.moves import assess
from paretosched.jobs.options import Listener, listener
from paretosched.jobs.read import Place
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Offer, Offers, Refusal, Trade, TradeChecker, find_offers
from paretosched.schedule.violations import find_violations
from paretosched.store.ledger import ContradictionError
from paretosched.text import count_of, listed, say_date

_BREACHES_SHOWN = 5


@dataclass(frozen=True)
class Taker:
    """What one person could do about another's call."""

    person: str
    offers: tuple[Offer, ...]
    """The hand-over and the trades that the rules allow, best first."""
    refused: tuple[Refusal, ...]

    @property
    def why_not(self) -> list[Violation]:
        """What stops them from simply taking the call; nothing if they can."""
        refusals = (each for each in self.refused if each.trade.returned is None)
        return [violation for refusal in refusals for violation in refusal.violations]

    @property
    def rules_against_trades(self) -> Counter[str]:
        """By rule, how many trades with them it stops."""
        return Offers([], [each for each in self.refused if each.trade.returned]).rules_in_the_way


@dataclass(frozen=True)
class Swaps:
    """Every way to pass on what one person works on one night.

    Attributes:
        offers: Those that the rules allow, best first. Each has its `trade`, and the metrics' `values` after
            it.
    """

    instance: Instance
    schedule: Schedule
    calls: tuple[Call, ...]
    """Theirs on that night."""
    values: tuple[int, ...]
    """The schedule's metrics as it stands."""
    offers: tuple[Offer, ...]
    refused: tuple[Refusal, ...]
    breaches: int
    """How many violations the schedule has already. No offer adds to any."""

    @property
    def takers(self) -> list[Taker]:
        """The offers by person: the best offer first, and those who never work the shift last."""
        allowed: dict[str, list[Offer]] = defaultdict(list)
        refused: dict[str, list[Refusal]] = defaultdict(list)
        for offer in self.offers:
            allowed[offer.trade.taker].append(offer)
        for refusal in self.refused:
            refused[refusal.trade.taker].append(refusal)
        shift = self.instance.shift_on(self.calls[0].date, self.calls[0].shift)
        others = sorted(refused, key=lambda person: shift is None or person not in shift.who)
        has_pool = any(each.eoc_days for each in self.instance.shifts)
        return [
            Taker(person, tuple(allowed.get(person, ())), tuple(refused.get(person, ())))
            for person in dict.fromkeys([*allowed, *others])
            if person != EOC or has_pool
        ]

    def apply(self, number: int) -> Schedule:
        """The schedule after the offer with this number, counting from 1, recounted in full.

        Raises UsageError if there is no such offer.
        """
        if not 1 <= number <= len(self.offers):
            raise UsageError(f"{terms.option('number', number)}: the list has {len(self.offers):,}.")
        offer = self.offers[number - 1]
        traded = offer.trade.applied_to(self.schedule)
        left = sum(not each.waived for each in find_violations(self.instance, traded))
        if (left, metric_vector(self.instance, traded)) != (self.breaches - offer.cleared, offer.values):
            raise ContradictionError("a full recount of the trade disagrees with the list")
        return traded


def swaps(
    instance: Instance | Place,
    schedule: Schedule | Place,
    resident: str,
    day: date | str,
    *,
    keep_until: date | str | None = None,
    on_event: Listener | None = None,
) -> Swaps:
    """List who could take one call, or trade for it, within the rules. It needs no solver.

    Args:
        instance: An Instance, or the path of its tables.
        schedule: A Schedule, or its file. If it already breaks rules, no offer makes that worse.
        resident: Whose call it is, or "EOC" for a moonlighter's.
        day: A date, or text such as "5 Dec" that has only one reading.
        keep_until: The last night already worked. No call up to it is offered in return.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Returns:
        The `offers`, best first. `apply(number)` gives the Schedule after one of them.

    Raises:
        InputError: The tables or the schedule file have mistakes.
        UsageError: The resident or a date is not understood, or they have no call then that is still to come.

    >>> schedule = run.schedule(1)
    >>> ways = (paretosched.swaps(instance, schedule, call.resident, call.date) for call in schedule.calls)
    >>> traded = next(each.apply(1) for each in ways if each.offers)
    >>> paretosched.check(instance, traded).valid
    True
    """
    instance, schedule = schedule_so_far(instance, schedule, keep_until, on_event)
    person = parse_resident(resident, instance, [EOC, *(call.resident for call in schedule.calls)])
    calls = _calls_to_pass_on(instance, schedule, person, parse_day(day, instance))
    _warn_of_breaches(instance, schedule, listener(on_event))
    return swaps_of(instance, schedule, calls)


def swaps_of(instance: Instance, schedule: Schedule, calls: Sequence[Call], *, whole: bool = False) -> Swaps:
    """Every way to pass on any one of `calls`; with `whole`, the first one's whole weekend or run."""
    require_calls(schedule, calls)
    if whole and not instance.is_frozen(calls[0].date):
        calls = block_with(instance, schedule, calls[0])
        judged = list(map(TradeChecker(instance, schedule).judge, block_trades(instance, schedule, calls)))
        allowed = sorted(
            (each for each in judged if isinstance(each, Offer)),
            key=lambda each: (-each.cleared, each.values, abs(len(each.trade.removed) - 2 * len(calls))),
        )
        refused = [each for each in judged if isinstance(each, Refusal)]
    else:
        allowed, refused = find_offers(instance, schedule, calls)
    now = assess(instance, schedule)
    return Swaps(
        instance, schedule, tuple(calls), now.values, tuple(allowed), tuple(refused), len(now.broken)
    )


def whole_trade(instance: Instance, schedule: Schedule, trade: Trade) -> Trade:
    """The same trade, with all of the weekend or run that holds each of its calls."""
    taken = block_with(instance, schedule, trade.returned) if trade.returned else ()
    return BlockTrade.of(block_with(instance, schedule, trade.call), trade.taker, taken)


def require_calls(schedule: Schedule, calls: Iterable[Call]) -> None:
    """Raise UsageError unless the schedule holds all these calls."""
    if Schedule(calls).missing_from(schedule):
        raise UsageError("That call is not in this schedule. It may have been moved meanwhile.")


def require_unworked(instance: Instance, calls: Iterable[Call]) -> None:
    """Raise UsageError unless all these calls are still to come."""
    if any(instance.is_frozen(call.date) for call in calls):
        raise UsageError("That night has been worked already, so its calls stay as they are.")


def require_trade(instance: Instance, schedule: Schedule, trade: Trade) -> None:
    """Raise UsageError unless the trade is of the schedule's calls, still to come, between two people."""
    require_unworked(instance, trade.removed)
    require_calls(schedule, trade.removed)
    if trade.taker not in (*instance.resident_names, EOC):
        raise UsageError(f'No resident is called "{trade.taker}".')
    if trade.taker == trade.call.resident or (trade.returned and trade.returned.resident != trade.taker):
        raise UsageError("A trade is between two people, each of whom gives up a call of their own.")


def _calls_to_pass_on(instance: Instance, schedule: Schedule, person: str, day: date) -> list[Call]:
    theirs = schedule.calls_of(person)
    calls = [call for call in theirs if call.date == day]
    calls = calls or [call for call in theirs if call.date < day <= instance.last_covered(call)]
    if not calls:
        nearest = sorted(sorted({call.date for call in theirs}, key=lambda other: abs(other - day))[:2])
        hint = f" Their nearest calls start on {listed(map(say_date, nearest))}." if nearest else ""
        raise UsageError(f"{person} has no call that starts on {say_date(day)}.{hint}")
    if instance.is_frozen(day := calls[0].date):
        option = terms.option("keep_until")
        raise UsageError(f"{option} makes the call on {say_date(day)} fact. Give it an earlier date.")
    return calls


def _warn_of_breaches(instance: Instance, schedule: Schedule, tell: Listener) -> None:
    if broken := assess(instance, schedule).broken:
        lines = [
            f"the schedule already has {count_of(len(broken), 'breach', 'breaches')} of the rules. "
            "No trade listed adds to any, and those that mend most come first.",
            *(f"  {each.description}" for each in broken[:_BREACHES_SHOWN]),
            *[f"  `{terms.job('check')}` lists the rest."] * (len(broken) > _BREACHES_SHOWN),
        ]
        tell(Notice("\n".join(lines), "warning"))
