"""Calls that belong together, such as one person's weekend, and trading them as one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from paretosched.instance import EOC, Call, Instance
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Trade

Block = tuple[Call, ...]

_FRIDAY = 4


class BlockTrade(Trade):
    """A trade of several calls each way. `call` and `returned` are the first of them."""

    given: Block
    taken: Block

    @classmethod
    def of(cls, given: Block, taker: str, taken: Block = ()) -> BlockTrade:
        """`taker` works all of `given`, and their holder all of `taken`."""
        trade = cls(given[0], taker, taken[0] if taken else None)
        trade.given, trade.taken = given, taken
        return trade

    @property
    def removed(self) -> list[Call]:
        """The calls that change hands, as they were."""
        return [*self.given, *self.taken]

    @property
    def added(self) -> list[Call]:
        """The same calls, in their new hands."""
        given = (call._replace(resident=self.taker) for call in self.given)
        return [*given, *(call._replace(resident=self.call.resident) for call in self.taken)]


def blocks_of(instance: Instance, schedule: Schedule, person: str) -> list[Block]:
    """The person's calls still to come, with those on successive dates or on one weekend together."""
    blocks: list[list[Call]] = []
    for call in schedule.calls_of(person):
        if instance.is_frozen(call.date):
            continue
        if blocks and person != EOC and _follows(max(map(instance.last_covered, blocks[-1])), call.date):
            blocks[-1].append(call)
        else:
            blocks.append([call])
    return list(map(tuple, blocks))


def block_with(instance: Instance, schedule: Schedule, call: Call) -> Block:
    """The block that holds `call`."""
    return next((each for each in blocks_of(instance, schedule, call.resident) if call in each), (call,))


def block_trades(instance: Instance, schedule: Schedule, given: Sequence[Call]) -> Iterator[Trade]:
    """Every way to hand all of `given` over, or to trade it for a block of someone else's."""
    for taker in (*instance.resident_names, EOC):
        if taker != given[0].resident:
            for taken in dict.fromkeys([(), *blocks_of(instance, schedule, taker)]):
                if [call[:2] for call in taken] != [call[:2] for call in given]:
                    yield BlockTrade.of(tuple(given), taker, taken)


def _follows(last: date, day: date) -> bool:
    return day - last <= timedelta(2 if last.weekday() == _FRIDAY else 1)
