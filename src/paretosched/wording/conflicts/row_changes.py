"""Each change that the conflict search can suggest, as the cells that a user would type."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from paretosched.instance import Instance, Quota, Request, Source
from paretosched.planning.conflicts import edits
from paretosched.store.instance_json import row_hash
from paretosched.store.row_cells import bound_cell
from paretosched.wording.conflicts.conflict import RowChange


def row_changes(instance: Instance, edit: edits.Edit) -> Iterator[RowChange]:
    """Read again, the changed rows allow every schedule that `edits.edited` does."""
    match edit:
        case edits.RemovePreassignment(fixed):
            yield RowChange("preassigned", row_hash(fixed), ())
        case edits.AllowCalls(absence, nights):
            table = "requests" if isinstance(absence, Request) else "rotations"
            yield RowChange(table, row_hash(absence), dates=_iso(edits.dates_cut(instance, absence, nights)))
        case edits.AllowMoonlighters(shift, nights):
            if shift.days.issubset(nights):
                yield _set("shifts", shift, eoc="yes")
            else:
                yield RowChange("shifts", row_hash(shift), dates=_iso(nights))
        case edits.OpenToAll(shift):
            yield _set("shifts", shift, who="")
        case edits.OpenToAnyService(shift):
            yield _set("shifts", shift, services="")
        case edits.LowerMin(rule, least):
            yield _set("rules", rule, min=bound_cell(least))
        case edits.RaiseMax(rule, most):
            yield _set("rules", rule, max=bound_cell(most))
        case edits.EaseRules(rules, step):
            for rule in rules:
                yield from row_changes(instance, edits.easing(instance, rule, step))
        case edits.ShortenWindow(rule, per):
            yield _set("rules", rule, per=str(per))
        case edits.EaseQuotas():
            yield from _quota_changes(instance, edits.edited(instance, edit))


def _set(table: str, row: object, **cells: str) -> RowChange:
    return RowChange(table, row_hash(row), (cells,))


def _iso(dates: Iterable[date]) -> tuple[str, ...]:
    return tuple(map(date.isoformat, sorted(dates)))


def _quota_changes(old: Instance, new: Instance) -> Iterator[RowChange]:
    """A group's row is edited if its people change alike. Otherwise a person gets a row of their own."""
    part_year = {each.name for each in old.residents if each.joins or each.leaves}
    by_row: dict[Source, list[tuple[Quota, Quota]]] = defaultdict(list)
    for pair in zip(old.quotas, new.quotas, strict=True):
        by_row[pair[0].source].append(pair)
    for pairs in by_row.values():
        changed = [now for before, now in pairs if now != before]
        if not changed:
            continue
        named = {now.resident for _, now in pairs if now.resident in now.wording.who}
        unscaled = [now for _, now in pairs if now.resident not in part_year - named]
        if changed == unscaled and len({(each.calls, each.max_calls) for each in changed}) == 1:
            rows = [_amounts(changed[0])]
        elif named.isdisjoint(each.resident for each in changed):
            rows = [{}, *({"who": each.resident, **_amounts(each)} for each in changed)]
        else:
            rows = [{"who": now.resident, **_amounts(now)} for _, now in pairs]
        yield RowChange(
            "quotas", row_hash(next(before for before, now in pairs if now != before)), tuple(rows)
        )


def _amounts(quota: Quota) -> dict[str, str]:
    return {"calls": str(quota.calls), "max_calls": str(quota.max_calls)}
