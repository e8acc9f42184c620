"""The quotas table: group rows are expanded, and a resident's own row overrides them."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from paretosched import terms
from paretosched.instance import EOC, Instance, Quota, Wording
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.rows import Row
from paretosched.reading.tables.selecting import Selectors
from paretosched.text import count_of, say_date


class RowQuota(NamedTuple):
    """A quota that one row gives one resident, whom it names or reaches through a group."""

    quota: Quota
    row: Row
    by_name: bool


def read_quotas(rows: list[Row], instance: Instance, selectors: Selectors) -> tuple[Quota, ...]:
    """Each resident's quotas, in a fixed order."""
    claims: dict[tuple[str, str, str, frozenset[date]], list[RowQuota]] = {}
    count = 0
    for row in rows:
        for claim in _claims(row, selectors):
            quota = claim.quota
            # Two names for days that both lie outside the horizon do not make the same quota.
            told_apart = "" if quota.days else quota.wording.days
            claims.setdefault((quota.resident, quota.shift, told_apart, quota.days), []).append(claim)
            count += 1
        if count > limits.QUOTAS:
            message = f"The rows up to here make more than the limit of {limits.QUOTAS:,} personal quotas."
            row.error("who", message, "Remove some.")
            raise row.findings.failure()
    disputed: set[tuple[int, int]] = set()
    settled = [_settle(rivals, disputed) for rivals in claims.values()]
    _warn_of_overlaps(settled, instance)
    place = {name: at for at, name in enumerate(instance.resident_names)}
    shift_place = {name: at for at, name in enumerate(instance.shift_named)}
    day_place = {days: at for at, days in enumerate(sorted({days for *_, days in claims}, key=sorted))}
    scaled = selectors.presence.scaled_quota
    quotas = (quota if by_name else scaled(quota, row) for quota, row, by_name in settled)
    return tuple(sorted(quotas, key=lambda q: (place[q.resident], shift_place[q.shift], day_place[q.days])))


def _claims(row: Row, selectors: Selectors) -> list[RowQuota]:
    who, shift = row.need("who", selectors.who.select), row.need("shift", selectors.shifts.names.one)
    days, calls = selectors.days.read_scheduled(row, "days"), row.need("calls", values.whole_number())
    most = row.read("max_calls", values.whole_number(), calls)
    if who and EOC in who.members:
        row.error(
            "who",
            "Moonlighters have no quota.",
            f"Limit them with {terms.word('a row in rules whose who is EOC')}.",
        )
    if who and not who.members:
        row.warn("who", "This selects nobody.", "Check that this is meant.")
    if calls is not None and most is not None and most < calls:
        row.error("max_calls", f"This is less than calls ({calls}).", "Raise it, or leave it blank.")
    if row.failed or who is None or shift is None or calls is None or most is None:
        return []
    wording = Wording(who.wording, shift, days.wording)
    return [
        RowQuota(
            Quota(resident, shift, days.members, calls, most, row.source, wording), row, resident in who.named
        )
        for resident in sorted(who.members)
    ]


def _settle(rivals: list[RowQuota], disputed: set[tuple[int, int]]) -> RowQuota:
    first, *others = [claim for claim in rivals if claim.by_name] or rivals
    for quota, row, by_name in others:
        if (first.row.number, row.number) in disputed:
            continue
        if quota != first.quota:
            disputed.add((first.row.number, row.number))
            other = terms.row(first.row.number, "an earlier row").capitalize()
            message = f"{other} gives {quota.resident} another quota for this shift and these days."
            remedy = (
                "Delete one of the rows."
                if by_name
                else f"Make them agree, or add a row for {quota.resident}."
            )
            row.error("calls" if quota.calls != first.quota.calls else "max_calls", message, remedy)
        elif by_name:
            disputed.add((first.row.number, row.number))
            row.warn(
                "who",
                f"This repeats {terms.row(first.row.number)}.",
                "It counts once; the two are not added.",
            )
    return first


def _warn_of_overlaps(claims: list[RowQuota], instance: Instance) -> None:
    """Warn once for each two sets of days whose pools overlap, since a call there counts in both."""
    pools: dict[tuple[str, str], dict[frozenset[date], Row]] = {}
    covered: dict[tuple[str, str], set[date]] = {}
    warned = set[frozenset[frozenset[date]]]()
    for quota, row, _ in claims:
        owner = quota.resident, instance.shift_named[quota.shift].role
        own, dates = pools.setdefault(owner, {}), covered.setdefault(owner, set())
        if quota.days in own:
            continue
        if not dates.isdisjoint(quota.days):
            days = next(days for days in own if not days.isdisjoint(quota.days))
            if (pair := frozenset([days, quota.days])) not in warned:
                warned.add(pair)
                both = days & quota.days
                other = terms.row(own[days].number, f'the quota on "{own[days]["days"] or "every day"}"')
                row.warn(
                    "days",
                    f"These days overlap those of {other} for {quota.resident} "
                    f"({count_of(len(both), 'date')}, from {say_date(min(both))}).",
                    "The rows form separate pools, and each total must be met.",
                )
        own[quota.days] = row
        dates.update(quota.days)
