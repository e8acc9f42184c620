"""`why` on tiny instances, against every valid schedule."""

import random
import time
from collections import Counter
from dataclasses import replace
from functools import cache

from paretosched.instance import EOC, Request
from paretosched.planning.revise.instance import revised_instance
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.why import MOST_WAYS, answer, question_for
from paretosched.report.terminal.alternatives import describe_alternative
from paretosched.schedule.metrics import metric_vector
from paretosched.wording.conflicts.describing import describe_conflict
from tests.pareto.settings import USUAL, use_params
from tests.tiny import best_vectors, tiny_instance, valid_schedules

SEEDS = [*range(20), 40, 55, 86, 92]  # the last four have several cheapest ways


@cache
def case(seed):
    """An instance (one in five a revision), its valid schedules, one on its frontier, and questions."""
    rng, instance = random.Random(seed), tiny_instance(seed)
    valid = valid_schedules(instance)
    if valid and seed % 5 == 0:
        published = rng.choice(valid)
        instance = revised_instance(instance, published, published.calls[0].date)
        valid = valid_schedules(instance)
    if not valid:
        return instance, valid, None, []
    vectors = [metric_vector(instance, each) for each in valid]
    schedule = valid[vectors.index(rng.choice(best_vectors(vectors)))]
    calls = [call for call in schedule.calls if call.resident != EOC]
    asked = rng.sample(calls, min(3, len(calls)))
    return (
        instance,
        valid,
        schedule,
        [question_for(instance, schedule, call.resident, call.date) for call in asked],
    )


def ask(instance, schedule, question, solver="highs"):
    return answer(instance, schedule, question, SolveControl(solver), time.monotonic() + 600)


def freeing(valid, question):
    return [
        each
        for each in valid
        if not any(call.date in question.nights for call in each.calls_of(question.resident))
    ]


def price(instance, candidate, schedule):
    return tuple(map(max, metric_vector(instance, schedule), metric_vector(instance, candidate)))


def test_answers_agree_with_enumeration(solver, monkeypatch):
    reached, usual = Counter(), USUAL.small_program
    for seed in SEEDS:
        # Each instance meets the method meant for large models with one of the two solvers.
        use_params(monkeypatch, small_program=0 if (solver == "highs") == seed % 2 else usual)
        instance, valid, candidate, questions = case(seed)
        for question in questions:
            found, ways = ask(instance, candidate, question, solver), freeing(valid, question)
            if not ways:
                frozen = any(instance.is_frozen(call.date) for call in question.calls)
                assert found.verdict == ("frozen" if frozen else "impossible"), seed
                assert frozen or found.diagnosis, seed
                assert "the question" not in str(frozen or describe_conflict(found.diagnosis, found.wish)), (
                    seed
                )
                reached[found.verdict] += 1
                continue
            prices = [price(instance, candidate, each) for each in ways]
            assert found.verdict == "possible" and found.complete, seed
            assert sorted(
                price(instance, candidate, way.schedule) for way in found.alternatives
            ) == best_vectors(prices), seed
            assert found.is_free == (metric_vector(instance, candidate) in prices), seed
            totals = [sum(price(instance, candidate, way.schedule)) for way in found.alternatives]
            assert totals == sorted(totals), seed
            for way in found.alternatives[:MOST_WAYS]:
                assert way.schedule in ways and way.cheapest and way.nearest, seed
                rivals = [
                    each
                    for each, paid in zip(ways, prices, strict=True)
                    if paid == price(instance, candidate, way.schedule)
                ]
                changes = len(way.schedule.missing_from(candidate))
                assert changes == min(len(each.missing_from(candidate)) for each in rivals), seed
                text = " ".join(
                    describe_alternative(instance, candidate, way.schedule, "Way", nearest=True).split()
                )
                assert f"It changes {changes} call" in text, seed
                assert ("no metric gets worse" in text) == found.is_free, seed
                reached["ways"] += 1
    assert reached >= Counter(frozen=2, impossible=20, ways=30)


def test_the_seeds_reach_every_kind_of_answer():
    kinds = set()
    for instance, valid, candidate, questions in map(case, SEEDS):
        for question in questions:
            prices = best_vectors(price(instance, candidate, each) for each in freeing(valid, question))
            kinds.add("free" if prices == [metric_vector(instance, candidate)] else min(len(prices), 2))
            kinds.add("request" if question.request else "night")
    assert kinds == {"free", 0, 1, 2, "request", "night"}


def test_a_free_night_within_a_denied_request_asks_about_the_whole_request():
    instance, _, candidate, questions = next(each for each in map(case, SEEDS) if each[3])
    resident = questions[0].resident
    worked = {call.date for call in candidate.calls_of(resident)}
    idle = next(day for day in instance.dates if day not in worked)
    request = Request(resident, instance.start, instance.end)
    question = question_for(replace(instance, requests=(request,)), candidate, resident, idle)
    assert (question.request, question.nights) == (request, instance.dates)
    unasked = replace(instance, requests=())
    assert ask(unasked, candidate, question_for(unasked, candidate, resident, idle)).verdict == "free already"
