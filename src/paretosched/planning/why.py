"""Why a resident is on call: proof that no valid schedule frees them, or the cheapest ways that do.

A denied wish to work asks the opposite, and is answered in the same way.
"""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Literal

from paretosched.errors import SolverError
from paretosched.instance import Call, Instance, Request, Rule, date_range
from paretosched.model.calls import CallIndex
from paretosched.model.covering import calls_against, calls_by_date, flattened
from paretosched.model.facts import Facts
from paretosched.planning.conflicts.diagnosis import Diagnosis, by_counting, conditions_in_time, diagnose
from paretosched.planning.runtime.alternatives import Alternative, AlternativeSearch
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.schedule.covering import calls_touching
from paretosched.schedule.metrics import is_denied, metric_vector
from paretosched.schedule.schedule import Schedule

MOST_WAYS = 4
_TIMES_THE_BUILD = 4
_LEAST_MENDING_SECONDS = 2.0


@dataclass(frozen=True)
class Question:
    """The question whether a resident could be free on some nights, or work one of them if they wish to."""

    resident: str
    nights: tuple[date, ...]
    calls: tuple[Call, ...]
    """Their calls that cover those nights; on the request's shifts alone, if it names some."""
    request: Request | None = None
    """The denied request that the nights belong to."""

    @property
    def is_for_work(self) -> bool:
        """Whether a call is wanted."""
        return self.request is not None and self.request.kind == "work"


@dataclass(frozen=True)
class Answer:
    """The answer to a Question, with its alternatives or its proof."""

    verdict: Literal["free already", "frozen", "impossible", "possible"]
    alternatives: Sequence[Alternative] = ()
    """One for each cheapest price found, the lowest in total first."""
    complete: bool = False
    """Whether it is proven that no cheapest price is missing."""
    is_free: bool = False
    """Whether the one way makes no metric worse."""
    diagnosis: Diagnosis | None = None
    """The proof of `impossible`, unless time ran out before its rows were found."""
    wish: tuple[Rule, ...] = ()
    """The rules that stand for the question in `diagnosis`."""


def question_for(instance: Instance, schedule: Schedule, resident: str, day: date) -> Question:
    """The question that a user means by a resident and a date.

    It is about a whole request if one is denied on `day`, or by the call on `day`. Of several, a vacation
    comes first, and then the longest. Otherwise it is about that night alone.
    """
    own, denied = schedule.calls_of(resident), []
    for request in instance.requests_of.get(resident, ()):
        calls, nights = tuple(calls_touching(instance, own, request)), instance.protected_dates(request)
        is_meant = day in nights or any(call.date == day for call in calls)
        if request.kind != "unavailable" and is_meant and is_denied(instance, schedule, request):
            denied.append(Question(resident, nights, calls, request))
    that_night = Question(
        resident, (day,), tuple(call for call in own if day in instance.covered_dates(call))
    )
    return max(denied, key=lambda each: (not each.is_for_work, len(each.nights)), default=that_night)


def answer(
    instance: Instance, schedule: Schedule, question: Question, control: SolveControl, until: float
) -> Answer:
    """Answer `question`. The search stops at the `time.monotonic()` value `until` if it has a verdict."""
    began = time.monotonic()
    if not (question.calls or question.is_for_work):
        return Answer("free already")
    if instance.is_frozen(question.calls[0].date if question.calls else question.nights[-1]):
        return Answer("frozen")
    wish = rules_for(instance, question)
    freed = replace(instance, rules=(*instance.rules, *wish))
    table = conditions_in_time(freed, control)
    if table is None:
        raise OutOfTimeError
    counted = by_counting(table, control)
    if counted is None:
        control.progress("Looking for the cheapest ways")
        values = metric_vector(instance, schedule)
        with AlternativeSearch.open(freed, values, schedule, control) as search:
            # A model that was slow to build is slow to solve, and deserves a search in proportion.
            until = max(until, began + _TIMES_THE_BUILD * (time.monotonic() - began))
            search.find_nearest(min(until, control.deadline), MOST_WAYS)
        if ways := search.found():
            return Answer("possible", ways, search.complete, all(map(int.__le__, ways[0].values, values)))
        if not search.complete:
            raise OutOfTimeError
        control = control.without_notices()
    mending = max(_LEAST_MENDING_SECONDS, until - time.monotonic() - 1)
    found = diagnose(table, control, fixed=wish, mending_seconds=mending)
    if isinstance(found, Schedule):
        raise SolverError("The search found no such schedule, and yet one exists. Try the other solver.")
    return Answer("impossible", complete=True, diagnosis=found or counted, wish=wish)


def rules_for(instance: Instance, question: Question) -> tuple[Rule, ...]:
    """Hard rules that a schedule keeps exactly if it grants what is asked."""
    person, nights, request = question.resident, question.nights, question.request
    shifts = (request and request.shifts) or frozenset(instance.shift_named)
    rule = Rule("the question", frozenset([person]), shifts, frozenset(nights))
    if question.is_for_work:
        return (replace(rule, min=1, count="days" if instance.longest_reach else "calls"),)
    # A long call may start well before the nights, so each shift has its own dates to keep free.
    starts = date_range(max(instance.start, nights[0] - timedelta(instance.longest_reach)), nights[-1])
    possible = CallIndex(Call(day, name, person) for day in starts for name in sorted(shifts))
    if request:
        barred = calls_against(instance, possible, request, nights, shifts)
    else:
        barred = flattened(calls_by_date(instance, possible, person, nights, shifts))
    alike = defaultdict(set)
    for name in sorted(shifts):
        alike[frozenset(call.date for call in barred if call.shift == name)].add(name)
    bars = [replace(rule, shifts=frozenset(names), days=days, max=0) for days, names in alike.items()]
    # An override would raise a max, but does not bend time off.
    return (
        *bars,
        *(
            replace(
                rule, shifts=frozenset([call.shift]), days=frozenset([call.date]), count="longest off", min=1
            )
            for call in sorted(Facts(instance).exceptions.intersection(barred))
        ),
    )
