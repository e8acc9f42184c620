"""What is done to a schedule by hand, and what may be claimed of the result."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from paretosched.instance import Call, Instance
from paretosched.schedule.trades import Trade
from paretosched.text import count_of, listed, say_date, say_dates
from paretosched.wording.people import person_name

BY_HAND = "Adjusted by hand: not a proven candidate."
UNCHANGED = "Taken as it was: not a proven candidate."
AFTER_SWAP = "Changed by a swap: not a proven candidate."
REVISED = "Revised to fit changes during the year."
AFTER_WORKED = "Joined to the nights already worked: not a proven candidate."
RESTORED = "An earlier version, published again: nothing new is proven of it."
CORRECTED = "Corrected to say who really worked."


def say_trade(instance: Instance, trade: Trade) -> str:
    """Such as `Bo takes Ward on Mon 1 Mar 2027 from Al.`"""
    holder, taker = person_name(trade.call.resident, instance), person_name(trade.taker, instance)
    given = [call for call in trade.removed if call.resident == trade.call.resident]
    taken = [call for call in trade.removed if call not in given]
    said = f"{taker} takes {_places(given)} from {holder}"
    return said + (f", who takes {_places(taken)}." if taken else ".")


def say_fill(instance: Instance, call: Call) -> str:
    """Such as `Bo takes Ward on Mon 1 Mar 2027, which was empty.`"""
    return f"{person_name(call.resident, instance)} takes {_place(call)}, which was empty."


def say_removal(instance: Instance, call: Call) -> str:
    """Such as `Bo no longer works Ward on Mon 1 Mar 2027.`"""
    return f"{person_name(call.resident, instance)} no longer works {_place(call)}."


def say_cover(instance: Instance, call: Call, taker: str | None) -> str:
    """Such as `Bo worked Ward on Mon 1 Mar 2027 in place of Al.`"""
    who = person_name(taker, instance) if taker else "Nobody"
    return f"{who} worked {_place(call)} in place of {person_name(call.resident, instance)}."


def say_release(resident: str, start: date, end: date) -> str:
    """Such as `Released what was granted to Bo for Mon 1 Mar 2027.`"""
    return f"Released what was granted to {resident} for {say_dates(start, end)}."


def say_pin(instance: Instance, calls: Sequence[Call], *, on: bool) -> str:
    """Such as `Pinned 3 calls.`"""
    first = f"{person_name(calls[0].resident, instance)}, {_place(calls[0])}"
    return f"{'Pinned' if on else 'Unpinned'} {first if len(calls) == 1 else count_of(len(calls), 'call')}."


def say_mend(changes: int, *, fewest: bool, waived: int = 0) -> str:
    """Such as `Mended with 2 changes, proven the fewest that keep the pins.`"""
    claim = "proven the fewest that keep the pins" if fewest else "the fewest found in time; fewer may do"
    left = f" After the worked nights and the absences, {count_of(waived, 'rule')} could not be kept."
    return f"Mended with {count_of(changes, 'change')}, {claim}." + left * bool(waived)


def say_alternative(resident: str, nights: Sequence[date], changes: int, *, to_work: bool) -> str:
    """Such as `Freed Bo for Mon 1 Mar 2027, with 2 changes.`"""
    done = f"Gave {resident} a call in" if to_work else f"Freed {resident} for"
    return f"{done} {say_dates(nights[0], nights[-1])}, with {count_of(changes, 'change')}."


def say_candidate(*, proven: bool, replaced: bool, same_tables: bool) -> str:
    """What may be said of a published candidate. It gives no metric's value, and so reveals no request."""
    if not same_tables:
        return "Found by a search of earlier tables: not proven for these."
    if replaced:
        return "Found by the search, which has since found a better one."
    if proven:
        return "Proven: no valid schedule is better on one goal without being worse on another."
    return "Found by the search, and not proven: a longer search might find a better schedule."


def say_broken(count: int) -> str:
    """For a schedule that was published in spite of its violations."""
    return f"It breaks the rules in {count_of(count, 'place')}."


def say_changed_calls(lost: Sequence[Call], gained: Sequence[Call]) -> str:
    """What one person must be told, such as `No longer works Ward on Mon 1 Mar 2027.`"""
    parts = (("No longer works", lost), ("Now works", gained))
    return " ".join(f"{verb} {_places(calls)}." for verb, calls in parts if calls)


def _places(calls: Sequence[Call]) -> str:
    return listed(map(_place, calls))


def _place(call: Call) -> str:
    return f"{call.shift} on {say_date(call.date)}"
