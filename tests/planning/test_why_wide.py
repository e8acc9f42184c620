"""`why` about wishes, narrowed requests and overrides, against every valid schedule."""

import random
from collections import Counter
from datetime import date

from paretosched.instance import EOC, Call, Instance, Resident, Shift
from paretosched.planning.revise.instance import revised_instance
from paretosched.planning.why import question_for
from paretosched.report.terminal.alternatives import describe_alternative
from paretosched.schedule.changes import calls_changed
from paretosched.schedule.metrics import is_denied, metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.wording.conflicts.describing import describe_conflict
from tests.planning.test_brute_force import frontier
from tests.planning.test_why import ask, price
from tests.tiny import best_vectors, brute_force_frontier, valid_schedules
from tests.tiny_hours import hours_instance
from tests.tiny_wide import wide_instance


def grants(instance, schedule, question):
    if question.request:
        return not is_denied(instance, schedule, question.request)
    calls = schedule.calls_of(question.resident)
    return not any(question.nights[0] in instance.covered_dates(call) for call in calls)


def check_answers(seed, make=wide_instance):
    instance, reached = make(seed), Counter()
    if not (valid := valid_schedules(instance)):
        return reached
    candidate = random.Random(seed).choice(valid)
    asked = [(each.resident, each.end) for each in instance.requests if each.shifts or each.kind == "work"]
    asked += [(each.resident, each.date) for each in instance.preassigned if each.override == "all"]
    long_calls = [call for call in candidate.calls if instance.last_covered(call) > call.date]
    asked += [
        (call.resident, instance.covered_dates(call)[-1]) for call in long_calls[:2] if call.resident != EOC
    ]
    for question in (question_for(instance, candidate, *each) for each in dict.fromkeys(asked)):
        found, ways = (
            ask(instance, candidate, question),
            [each for each in valid if grants(instance, each, question)],
        )
        if grants(instance, candidate, question):
            assert found.verdict == "free already" and question.request is None, seed
            continue
        reached[question.request.kind if question.request else "night", found.verdict] += 1
        if not ways:
            assert found.verdict == "impossible", seed
            assert "the question" not in str(describe_conflict(found.diagnosis, found.wish)), seed
            continue
        prices = sorted(price(instance, candidate, way.schedule) for way in found.alternatives)
        assert prices == best_vectors(price(instance, candidate, each) for each in ways), seed
        assert all(way.schedule in ways for way in found.alternatives), seed
        first = found.alternatives[0].schedule
        rivals = [
            each for each in ways if price(instance, candidate, each) == price(instance, candidate, first)
        ]
        fewest = min(calls_changed(instance, candidate, each) for each in rivals)
        assert fewest > 0, seed
        text = " ".join(describe_alternative(instance, candidate, first, "Way", nearest=True).split())
        assert f"It changes {fewest} call" in text, seed
    return reached


def test_answers_agree_with_enumeration():
    reached = sum(map(check_answers, range(30)), Counter())
    kinds = [("work", "possible"), ("work", "impossible"), ("vacation", "possible"), ("night", "impossible")]
    assert reached >= Counter(kinds)


def test_answers_about_long_calls_agree_with_enumeration():
    reached = sum((check_answers(seed, hours_instance) for seed in range(16)), Counter())
    assert reached >= Counter([("vacation", "possible"), ("night", "possible"), ("night", "impossible")])


def test_emptying_an_optional_place_is_a_change():
    day = date(2027, 3, 1)
    shift = Shift("Extra", "Hill", frozenset([day]), frozenset(["Ada", "Bo"]), needed=0, max_needed=1)
    instance = Instance(day, day, (Resident("Ada"), Resident("Bo")), (shift,), ())
    revised = revised_instance(instance, Schedule([Call(day, "Extra", "Ada")]))
    schedules = [Schedule(Call(day, "Extra", name) for name in names) for names in (["Ada"], ["Bo"], [])]
    assert [metric_vector(revised, each) for each in schedules] == [(0,), (1,), (1,)]


def test_revisions_with_optional_places_have_the_enumerated_frontier():
    compared = 0
    for instance in map(wide_instance, range(25)):
        if any(shift.max_needed for shift in instance.shifts) and (valid := valid_schedules(instance)):
            revised = revised_instance(instance, valid[len(valid) // 2], instance.start)
            assert frontier(revised, "highs") == brute_force_frontier(revised)
            compared += 1
    assert compared >= 5
