"""Each metric as an integer expression whose least value, for a given schedule, is the true one."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date

from paretosched.instance import EOC, Call, Combine, Measure, Metric, Period, Pool
from paretosched.model.amounts import NOTHING, BoundedExpr, added, beyond, largest, rounded_up, short_of
from paretosched.model.build import ScheduleModel
from paretosched.model.constraints import write_breach
from paretosched.model.counters import Counted, RowCounter
from paretosched.model.covering import calls_against
from paretosched.model.facts import selected_days
from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm
from paretosched.model.periods import windows
from paretosched.model.requirement import CALLS, LinearCount
from paretosched.model.rules import soft_requirements
from paretosched.model.tightening import Tightening
from paretosched.model.tightening.grouping import grouped_by_weight
from paretosched.model.tightening.parity import total_swaps_parity

NOBODY = ""
"""In place of a name, for the breaches of a rule about several people."""


def metric_expressions(model: ScheduleModel) -> list[LinearExpr]:
    """Each metric's value over everyone. The columns and rows that it needs are added to `model`."""
    expressions = []
    for metric in model.instance.metrics:
        combined = _total if metric.combine == "total" else _max_or_spread
        expressions.append(combined(model, metric, amounts_by_person(model, metric).values()))
        model.form.name_latest(("measures", metric.name))
    return expressions


def amounts_by_person(model: ScheduleModel, metric: Metric) -> dict[str, BoundedExpr]:
    """What the metric's measure comes to for each person it is about, before they are combined."""
    if metric.measure == "breaches":
        return _breaches(model, metric)
    everyone = [*model.instance.resident_names, EOC]
    people = {"eocs": [EOC], "changes": everyone}.get(metric.measure) or sorted(metric.who)
    return {person: _MEASURES[metric.measure](model, metric, person) for person in people}


def calls_worked(
    model: ScheduleModel,
    person: str,
    days: Iterable[date],
    shifts: Collection[str] | None = None,
    keep: Callable[[Call], bool] | None = None,
) -> BoundedExpr:
    """The number of the person's calls on these days and shifts, the frozen past included."""
    days = sorted(days)
    calls = list(filter(keep, model.open.select([person], days, shifts)))
    done = len(list(filter(keep, model.facts.frozen.select([person], days, shifts))))
    return _counted(model.form, calls).plus(done)


def _counted(
    form: LinearForm, calls: Sequence[Call], count: LinearCount = CALLS, exact: bool = False
) -> BoundedExpr:
    """The count over open calls: never below the truth, and if `exact` never above."""
    columns = form.columns_for(calls)
    linear = count.linear(form, columns, has_min=exact, has_max=True)
    return _or_zero(form, BoundedExpr(linear, count.most(calls, form.capacity(columns))), count.unit)


def _or_zero(form: LinearForm, amount: BoundedExpr, unit: int = 1) -> BoundedExpr:
    """Give a constant expression the zero column. Stored proofs rely on the common divisor that results."""
    return amount if amount.value.keys() - {CONSTANT} else added([amount, BoundedExpr({form.zero: unit}, 0)])


def _total(model: ScheduleModel, metric: Metric, amounts: Collection[BoundedExpr]) -> LinearExpr:
    amount = added(amounts)
    has_parity = metric.measure == "hospital_swaps" and Tightening.PARITY in model.tightening
    if not has_parity or (parity := total_swaps_parity(model.instance, model.open, metric)) is None:
        return amount.value
    # The engine steps by the coefficients' common divisor, and so skips values no schedule can have.
    stepped = {model.form.new_column(amount.most): 2, CONSTANT: parity}
    model.form.at_least(stepped, amount.value)
    return stepped


def _max_or_spread(model: ScheduleModel, metric: Metric, amounts: Collection[BoundedExpr]) -> LinearExpr:
    form = model.form
    highest, most = largest(form, amounts)
    form.extremes |= dict.fromkeys(highest, 1)
    if not most or metric.combine == "max":
        return highest
    lowest, spread = form.new_column(most), form.new_column(most)
    for amount in amounts:
        form.at_least(amount.value, {lowest: 1})
    form.at_least({spread: 1}, {**highest, lowest: -1})
    form.extremes |= {lowest: -1, spread: 1}
    return {spread: 1}


def _vacations_denied(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    denials, form = [], model.form
    for request in model.instance.requests_of.get(person, ()):
        if request.kind == "vacation" and not request.metric:
            days = selected_days(metric, [person], model.instance.protected_dates(request))
            shifts = set(filter(request.is_about, metric.shifts))
            if calls_against(model.instance, model.facts.frozen, request, days, shifts):
                denials.append(NOTHING.plus(request.weight))
            elif calls := calls_against(model.instance, model.open, request, days, shifts):
                denials.append(BoundedExpr(form.any_of(form.columns_for(calls)), 1).times(request.weight))
    return added(denials)


def _tallied(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    """Calls, points, hours, weekends, days or duty hours: all, or those beyond `over` in each window."""
    form, facts, counter = model.form, model.facts, RowCounter(model.facts, metric, metric.measure)
    brought = facts.carried(metric, person) * counter.unit
    per = metric.per if metric.over is not None or metric.per.unit == "to date" else Period()
    # Around days that are barred, neighbouring windows hold the same calls, and share one variable.
    repeats: Counter[tuple[tuple[tuple[Call, ...], LinearCount], int]] = Counter()
    for window in windows(model.instance, per):
        days = selected_days(metric, [person], window.dates)
        used, calls, count = counter.count([person], days, facts.settled, model.open)
        if metric.over is None:
            return _whole_units(model, Counted(used + brought, calls, count), metric.combine)
        if days and days[-1] >= model.instance.start:
            past = counter.of([person], days, facts.history, past_duties=True) if facts.history.calls else 0
            repeats[(tuple(calls), count), max(metric.over * counter.unit - brought, past) - used] += 1
    excesses = (beyond(form, _counted(form, *key), room).times(n) for (key, room), n in repeats.items())
    return rounded_up(form, added(excesses), counter.unit, is_exact=False)


def _whole_units(model: ScheduleModel, counted: Counted, combine: Combine) -> BoundedExpr:
    (used, calls, count), form = counted, model.form
    unit, is_exact = count.unit, combine == "spread"
    linear, most = _counted(form, calls, count, is_exact).plus(used)
    constant = linear.pop(CONSTANT, 0)
    if not any(value % unit for value in linear.values()):  # then nothing open needs rounding
        linear = {column: value // unit for column, value in linear.items()}
        constant, most, unit = -(-constant // unit), -(-most // unit), 1
    if combine == "max" and not count.at_most_the_calls and Tightening.GROUPING in model.tightening:
        linear = grouped_by_weight(form, linear)
    return rounded_up(form, BoundedExpr({**linear, CONSTANT: constant}, most), unit, is_exact=is_exact)


def _breaches(model: ScheduleModel, metric: Metric) -> dict[str, BoundedExpr]:
    """The cost of the metric's breaches for each person. Those of a whole team go under `NOBODY`."""
    instance, people = model.instance, {*metric.who, NOBODY}
    if people.issuperset(instance.resident_names):
        people.add(EOC)
    parts = defaultdict[str, list[BoundedExpr]](list, {person: [] for person in sorted(metric.who)})
    for wanted, weight in soft_requirements(model.facts, metric.name, model.open):
        if (person := wanted.set_off_by or wanted.person or NOBODY) in people:
            parts[person].append(BoundedExpr(*write_breach(model.form, wanted)).times(weight))
    return {person: _or_zero(model.form, added(own)) for person, own in parts.items()}


def _hospital_swaps(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    return added(_pool_swaps(model, pool) for pool in model.instance.pools_of.get(person, ()))


def _pool_swaps(model: ScheduleModel, pool: Pool) -> BoundedExpr:
    revision = model.instance.revision
    total_holds = revision is None or not (revision.keep_until or revision.allow_shortfall)
    total_holds &= not model.facts.waivers.about("quota", pool.resident, pool.name)
    if total_holds and len(pool.quotas) == 1:
        return NOTHING
    worked = [(quota, calls_worked(model, pool.resident, pool.days, [quota.shift])) for quota in pool.quotas]
    excess = added(beyond(model.form, calls, quota.max_calls) for quota, calls in worked)
    if total_holds and pool.calls == pool.max_calls:
        return excess  # with an exact total, the shortfall equals it
    shortfall = added(short_of(model.form, calls, quota.calls) for quota, calls in worked)
    return largest(model.form, [excess, shortfall])


def _location_mismatches(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    instance = model.instance

    def is_away(call: Call) -> bool:
        hospital = instance.shift_named[call.shift].hospital
        return instance.daytime_hospital.get((person, call.date), hospital) != hospital

    return calls_worked(model, person, metric.days_of(person), metric.shifts, is_away)


def _eocs(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    return calls_worked(model, EOC, metric.days_of(EOC), metric.shifts)


def _changes(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    return changes_from(model, model.instance.revision.baseline if model.instance.revision else (), person)


def changes_from(model: ScheduleModel, baseline: Sequence[Call], person: str) -> BoundedExpr:
    """The number of the person's calls that `baseline` lacks. Emptied places count for the moonlighters."""
    before = Counter(call for call in baseline if call.resident == person)
    calls = model.open.select([person], model.instance.dates)
    new = [call for call in calls if call not in before]
    repeated = [
        beyond(model.form, _counted(model.form, [call]), before[call]) for call in calls if call in before
    ]
    emptied = _places_emptied(model, baseline) if person == EOC else ()
    return added([_counted(model.form, new), *repeated, *emptied])


def _places_emptied(model: ScheduleModel, baseline: Iterable[Call]) -> Iterator[BoundedExpr]:
    instance, everyone = model.instance, [*model.instance.resident_names, EOC]
    for (day, name), filled in Counter((call.date, call.shift) for call in baseline).items():
        shift = instance.shift_on(day, name)
        if shift and shift.max_needed is not None and day in shift.days and not instance.is_frozen(day):
            now = _counted(model.form, model.open.select(everyone, [day], [name]))
            yield short_of(model.form, now, min(filled, shift.places))


def _quota_shortfall(model: ScheduleModel, metric: Metric, person: str) -> BoundedExpr:
    pools = model.instance.pools_of.get(person, ())
    worked = (calls_worked(model, person, pool.days, [each.shift for each in pool.quotas]) for pool in pools)
    return added(short_of(model.form, calls, pool.calls) for pool, calls in zip(pools, worked, strict=True))


_MEASURES: dict[Measure, Callable[[ScheduleModel, Metric, str], BoundedExpr]] = {
    "vacations_denied": _vacations_denied,
    "calls": _tallied,
    "points": _tallied,
    "hours": _tallied,
    "weekends": _tallied,
    "days": _tallied,
    "duty hours": _tallied,
    "hospital_swaps": _hospital_swaps,
    "location_mismatches": _location_mismatches,
    "eocs": _eocs,
    "changes": _changes,
    "quota_shortfall": _quota_shortfall,
}
