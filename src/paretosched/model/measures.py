"""Each metric as an integer expression that can always be brought down to its true value, and never below."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date

from paretosched.instance import EOC, Call, Combine, Measure, Metric, Period, Pool
from paretosched.model.amounts import Amount, added, beyond, largest, rounded_up, short_of
from paretosched.model.assignments import Assignments, Expression
from paretosched.model.counters import Counted, RowCounter
from paretosched.model.covering import calls_against
from paretosched.model.facts import selected_days
from paretosched.model.linear import CONSTANT, Sum, add_to
from paretosched.model.parity import total_swaps_parity
from paretosched.model.periods import windows
from paretosched.model.requirement import LinearCount
from paretosched.model.rules import soft_requirements
from paretosched.model.writing import write_breach

NOBODY = ""
"""In place of a name, for the breaches of a rule about several people."""


def metric_expression(model: Assignments, metric: Metric) -> Expression:
    """The metric's value over everyone. The variables and rows that it needs are added to `model`."""
    amounts = list(amounts_by_person(model, metric).values())
    if metric.combine == "total":
        return _total(model, metric, added(amounts))
    highest = largest(model, amounts)
    if not highest.most:
        return 0
    model.extremes[id(highest.value)] = 1
    if metric.combine == "max":
        return highest.value
    lowest = model.new_variable(highest.most)
    for amount in amounts:
        model.at_least(amount.value, lowest)
    spread = model.new_variable(highest.most)
    model.at_least(spread, highest.value - lowest)
    model.extremes |= {id(lowest): -1, id(spread): 1}
    return spread


def amounts_by_person(model: Assignments, metric: Metric) -> dict[str, Amount]:
    """What the metric's measure comes to for each person it is about, before they are combined."""
    if metric.measure == "breaches":
        return _breaches(model, metric)
    everyone = [*model.instance.resident_names, EOC]
    people = {"eocs": [EOC], "changes": everyone}.get(metric.measure) or sorted(metric.who)
    return {person: _MEASURES[metric.measure](model, metric, person) for person in people}


def calls_worked(
    model: Assignments,
    person: str,
    days: Iterable[date],
    shifts: Collection[str] | None = None,
    keep: Callable[[Call], bool] | None = None,
) -> Amount:
    """The person's calls, the frozen past included."""
    days = sorted(days)
    calls = list(filter(keep, model.open.select([person], days, shifts)))
    done = len(list(filter(keep, model.past.select([person], days, shifts))))
    return Amount(model.total(calls) + done, model.capacity(calls) + done)


def _total(model: Assignments, metric: Metric, amount: Amount) -> Expression:
    parity = total_swaps_parity(model, metric) if metric.measure == "hospital_swaps" else None
    if parity is None:
        return amount.value
    # The engine steps by the coefficients' common divisor, and so skips values no schedule can have.
    stepped = 2 * model.new_variable(amount.most) + parity
    model.at_least(stepped, amount.value)
    return stepped


def _vacations_denied(model: Assignments, metric: Metric, person: str) -> Amount:
    denials = []
    for request in model.instance.requests:
        if request.resident == person and request.kind == "vacation" and not request.metric:
            days = selected_days(metric, [person], model.instance.protected_dates(request))
            shifts = set(filter(request.is_about, metric.shifts))
            if calls_against(model.instance, model.past, request, days, shifts):
                denials.append(Amount(request.weight, request.weight))
            elif calls := calls_against(model.instance, model.open, request, days, shifts):
                denials.append(Amount(request.weight * model.any_of(calls), request.weight))
    return added(denials)


def _tallied(model: Assignments, metric: Metric, person: str) -> Amount:
    """Calls, points, hours, weekends, days or duty hours: all, or those beyond `over` in each window."""
    facts, counter = model.facts, RowCounter(model.facts, metric, metric.measure)
    brought = facts.carried(metric, person) * counter.unit
    per = metric.per if metric.over is not None or metric.per.unit == "to date" else Period()
    # Around days that are barred, neighbouring windows hold the same calls, and share one variable.
    repeats: Counter[tuple[tuple[Call, ...], LinearCount, int]] = Counter()
    for window in windows(model.instance, per):
        days = selected_days(metric, [person], window.dates)
        used, calls, count = counter.count([person], days, facts.settled, model.open)
        if metric.over is None:
            return _whole_units(model, Counted(used + brought, calls, count), metric.combine)
        if days and days[-1] >= model.instance.start:
            past = (
                counter.of([person], days, facts.history, past_duties=True) if model.instance.history else 0
            )
            repeats[
                tuple(calls), count, max(metric.over * counter.unit, past + brought) - used - brought
            ] += 1
    excesses = []
    for (own, count, room), times in repeats.items():
        linear, most = _linear(model, count, own)
        excess = beyond(model, Amount(model.expression(linear), most), room)
        excesses.append(Amount(times * excess.value, times * excess.most))
    return rounded_up(model, added(excesses), counter.unit, is_exact=False)


def _linear(
    model: Assignments, count: LinearCount, calls: Sequence[Call], *, is_exact: bool = False
) -> tuple[Sum, int]:
    """The count over the form's columns, and a ceiling on it."""
    linear = count.linear(model.form, model.form.columns_for(calls), has_min=is_exact, has_max=True)
    return linear, count.most(calls, model.capacity(calls))


def _whole_units(model: Assignments, counted: Counted, combine: Combine) -> Amount:
    used, calls, count = counted
    unit, is_exact = count.unit, combine == "spread"
    linear, most = _linear(model, count, calls, is_exact=is_exact)
    constant = used + linear.pop(CONSTANT, 0)
    most += used
    if not any(value % unit for value in linear.values()):  # then nothing open needs rounding
        linear = {column: value // unit for column, value in linear.items()}
        constant, most, unit = -(-constant // unit), -(-most // unit), 1
    value = _by_worth(model, linear) if combine == "max" and not count.at_most_the_calls else None
    amount = Amount((model.expression(linear) if value is None else value) + constant, most)
    return rounded_up(model, amount, unit, is_exact=is_exact)


def _by_worth(model: Assignments, linear: Sum) -> Expression | None:
    """`linear` or more, through a variable for the number of calls of each worth, if there are several.

    A solver can then see that no mix of 12-hour and 5-hour calls makes 81, without trying their dates.
    """
    calls, alike, rest = model.form.calls, defaultdict(list), dict(linear)
    for column, worth in linear.items():
        if column < len(calls) and worth > 0:
            alike[rest.pop(column)].append(calls[column])
    if len(alike) < 2:
        return None
    value = model.expression(rest) if rest else 0
    for worth, group in alike.items():
        model.at_least(number := model.new_variable(model.capacity(group)), model.total(group))
        value += worth * number
    return value


def _breaches(model: Assignments, metric: Metric) -> dict[str, Amount]:
    """By who bears them, with those that are nobody's under `NOBODY`."""
    instance, people = model.instance, {*metric.who, NOBODY}
    if people.issuperset(instance.resident_names):
        people.add(EOC)
    sums: dict[str, Sum] = {person: {} for person in sorted(metric.who)}
    ceilings = Counter[str]()
    for wanted, weight in soft_requirements(instance, metric.name, model.open):
        if (person := wanted.set_off_by or wanted.person or NOBODY) in people:
            units, most = write_breach(model.form, wanted)
            add_to(sums.setdefault(person, {}), units, weight)
            ceilings[person] += weight * most
    return {person: Amount(model.expression(each), ceilings[person]) for person, each in sums.items()}


def _hospital_swaps(model: Assignments, metric: Metric, person: str) -> Amount:
    return added(_pool_swaps(model, pool) for pool in model.instance.pools if pool.resident == person)


def _pool_swaps(model: Assignments, pool: Pool) -> Amount:
    revision = model.instance.revision
    total_holds = revision is None or not (revision.keep_until or revision.allow_shortfall)
    total_holds &= not model.facts.waivers.about("quota", pool.resident, pool.name)
    if total_holds and len(pool.quotas) == 1:
        return Amount(0, 0)
    worked = [(quota, calls_worked(model, pool.resident, pool.days, [quota.shift])) for quota in pool.quotas]
    excess = added(beyond(model, calls, quota.max_calls) for quota, calls in worked)
    if total_holds and pool.calls == pool.max_calls:
        return excess  # with an exact total, the shortfall equals it
    shortfall = added(short_of(model, calls, quota.calls) for quota, calls in worked)
    return largest(model, [excess, shortfall])


def _location_mismatches(model: Assignments, metric: Metric, person: str) -> Amount:
    instance = model.instance

    def is_away(call: Call) -> bool:
        hospital = instance.shift_named[call.shift].hospital
        return instance.daytime_hospital.get((person, call.date), hospital) != hospital

    return calls_worked(model, person, metric.days_of(person), metric.shifts, is_away)


def _eocs(model: Assignments, metric: Metric, person: str) -> Amount:
    return calls_worked(model, EOC, metric.days_of(EOC), metric.shifts)


def _changes(model: Assignments, metric: Metric, person: str) -> Amount:
    return changes_from(model, model.instance.revision.baseline if model.instance.revision else (), person)


def changes_from(model: Assignments, baseline: Sequence[Call], person: str) -> Amount:
    """The person's calls that `baseline` lacks, counting repeats. The pool also has the places emptied."""
    before = Counter(call for call in baseline if call.resident == person)
    calls = model.open.select([person], model.instance.dates)
    new = [call for call in calls if call not in before]
    repeated = [
        beyond(model, Amount(model.works[call], model.capacity([call])), before[call])
        for call in calls
        if call in before
    ]
    emptied = _places_emptied(model, baseline) if person == EOC else ()
    return added([Amount(model.total(new), model.capacity(new)), *repeated, *emptied])


def _places_emptied(model: Assignments, baseline: Iterable[Call]) -> Iterator[Amount]:
    instance, everyone = model.instance, [*model.instance.resident_names, EOC]
    for (day, name), filled in Counter((call.date, call.shift) for call in baseline).items():
        shift = instance.shift_on(day, name)
        if shift and shift.max_needed is not None and day in shift.days and not instance.is_frozen(day):
            now = Amount(model.total(model.open.select(everyone, [day], [name])), shift.places)
            yield short_of(model, now, min(filled, shift.places))


def _quota_shortfall(model: Assignments, metric: Metric, person: str) -> Amount:
    return added(
        short_of(
            model, calls_worked(model, person, pool.days, [quota.shift for quota in pool.quotas]), pool.calls
        )
        for pool in model.instance.pools
        if pool.resident == person
    )


_MEASURES: dict[Measure, Callable[[Assignments, Metric, str], Amount]] = {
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
