"""The analyst's model: it is the product's own program, and it can be added to."""

import random
from collections import Counter
from dataclasses import fields
from datetime import date

import numpy as np
import pyomo.environ as pyo
import pytest

from paretosched import UsageError, build_model, check, pareto_frontier, read_instance, schedule_of
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.pyomo.compiling import CompiledModel
from paretosched.schedule.metrics import metric_vector
from tests.model.test_tightening import weekend_instance
from tests.pareto.settings import use_params
from tests.references import INSTANCES, reference_frontier
from tests.schedule.worked import instance
from tests.tiny import PEOPLE, best_vectors, tiny_instance, valid_schedules
from tests.tiny_hours import hours_waived
from tests.tiny_wide import wide_instance, wide_revision


@pytest.fixture(scope="module")
def quarter():
    return read_instance(INSTANCES / "quarter")


def assert_same(first, second):
    for field in fields(first):
        mine, theirs = getattr(first, field.name), getattr(second, field.name)
        if field.name == "program":
            assert_same(mine, theirs)
        else:
            assert np.array_equal(mine, theirs), field.name


def test_it_compiles_to_the_problem_that_the_product_searches(quarter):
    makers, used = (tiny_instance, wide_instance, hours_waived, weekend_instance), set()
    for programme in [quarter, *(make(seed) for make in makers for seed in range(8))]:
        model = build_model(programme).clone()
        assert_same(
            CompiledModel(model, list(model.metrics.values())).problem, ScheduleProblem.of(programme).problem
        )
        used |= {each.name for each in model.component_objects(pyo.Constraint) if len(each)}
    assert used == {each.name for each in model.component_objects(pyo.Constraint)}


def test_it_gives_the_reference_frontier(quarter):
    model = build_model(INSTANCES / "quarter")
    found = pareto_frontier(model, list(model.metrics.values()), "highs")
    assert found.complete and found.points == reference_frontier("quarter")
    for point, solution in zip(found.points, found.solutions, strict=True):
        checked = check(quarter, schedule_of(model, solution))
        assert checked.valid and tuple(checked.metrics.values()) == point


def test_rows_bear_the_names_of_what_they_ensure():
    model = build_model(instance(rules="rule|who|per|max\nspaced|Ada|3 days|1"))
    assert str(model.rules["spaced", "Ada", date(2027, 2, 20), 1].body) == " + ".join(
        str(model.works["Ada", date(2027, 2, day), "ward"]) for day in (20, 21, 22)
    )
    cover = model.cover["ward", date(2027, 2, 20), 1]
    assert (cover.lb, cover.ub) == (1, 1) and str(model.works["Bo", date(2027, 2, 20), "ward"]) in str(
        cover.body
    )


def with_additions(model, rng):
    """Adds a fixed call, a choice between two limits, and an objective. Gives the same in plain Python."""
    (first, second, third), fixed = rng.sample(PEOPLE, 3), rng.choice(list(model.works))
    limit, places, domain = rng.randint(1, 2), rng.randint(0, 1), rng.choice([pyo.Integers, pyo.Reals])

    def calls(person):
        return sum(variable for key, variable in model.works.items() if key[0] == person)

    model.works[fixed].fix(places)
    model.choice, model.lead = pyo.Var(domain=pyo.Binary), pyo.Var(domain=domain, bounds=(-20, 20))
    model.ahead = pyo.Var(domain=pyo.Integers, bounds=(0, rng.choice([20, 20, None])))
    model.own = pyo.ConstraintList()
    model.own.add(calls(first) <= limit + 20 * model.choice)
    model.own.add(calls(second) <= limit + 20 * (1 - model.choice))
    model.own.add(model.lead == calls(third) - calls(first))
    model.own.add(model.ahead >= model.lead)
    model.level = pyo.Objective(expr=model.ahead)

    def level(schedule, instance):
        worked = [call for call in schedule.calls if not instance.is_frozen(call.date)]
        count, is_fixed = (
            Counter(call.resident for call in worked),
            worked.count((*fixed[1:], fixed[0])) == places,
        )
        return (
            max(0, count[third] - count[first])
            if is_fixed and min(count[first], count[second]) <= limit
            else None
        )

    return level


def frontier_with_additions(programme, seed):
    model, rng = build_model(programme), random.Random(seed)
    if not len(model.works):
        return []
    level, kept = with_additions(model, rng), rng.randint(1, len(model.metrics))
    vectors = {
        each: (*metric_vector(programme, each)[:kept], level(each, programme))
        for each in valid_schedules(programme)
    }
    found = pareto_frontier(model, [*list(model.metrics.values())[:kept], model.level], "highs")
    assert found.complete, seed
    assert found.points == best_vectors(each for each in vectors.values() if None not in each), seed
    assert [vectors[schedule_of(model, each)] for each in found.solutions] == found.points
    return found.points


def test_an_analysts_additions_give_the_enumerated_frontier(monkeypatch):
    use_params(monkeypatch, small_program=0)  # the method that leans on periods, owners and extremes
    makers = tiny_instance, wide_instance, wide_revision
    sizes = Counter(
        min(2, len(frontier_with_additions(make(seed), seed))) for make in makers for seed in range(10)
    )
    assert sizes >= Counter({0: 2, 1: 5, 2: 3})


def test_another_solver_reads_its_lp_file_or_solves_it_in_place(quarter, tmp_path):
    import highspy

    model, least = build_model(quarter), reference_frontier("quarter")[0][0]
    model.write(str(tmp_path / "quarter.lp"), io_options={"symbolic_solver_labels": True})
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.readModel(str(tmp_path / "quarter.lp"))
    solver.run()
    assert solver.getObjectiveValue() == pytest.approx(least)
    assert any("cover(" in name for name in solver.getLp().row_names_)
    pyo.SolverFactory("highs").solve(model, options={"threads": 1})
    checked = check(quarter, schedule_of(model))
    assert checked.valid and checked.metrics[quarter.metric_names[0]] == least


def test_what_is_no_solution_is_refused(quarter):
    model = build_model(quarter)
    others = pyo.ComponentMap((each, 0) for each in model.clone().works.values())
    halves = pyo.ComponentMap((each, 0.5) for each in model.works.values())
    for arguments, said in [
        ((pyo.ConcreteModel(),), "build_model made"),
        ((model,), "holds no solution"),
        ((model, others), "not of this model"),
        ((model, [halves]), "not of this model"),
        ((model, halves), "no number of calls"),
    ]:
        with pytest.raises(UsageError, match=said):
            schedule_of(*arguments)


def test_too_large_a_model_is_refused():
    with pytest.raises(UsageError, match="max_size="):
        build_model(INSTANCES / "large-140", max_size=1)
