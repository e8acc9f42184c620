"""The model's shortcuts for weekends, each against the solver-free count of every schedule."""

from dataclasses import replace

import numpy as np
import pytest

from paretosched.model.build import ScheduleModel
from paretosched.model.compiled import ScheduleProblem
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method
from tests.model.test_wide_rules import judged_alike
from tests.schedule.worked import instance

RULES = "rule|if|if_days|shifts|days|per|min|max|count|metric\n"
IN_ONE_PIECE = "piece|all|Fri|||next 2 days|2\n"
FEW_WEEKENDS = "few||||Fri-Sun|3 days||0|weekends|bent\n"
METRICS = "metric|measure|days|combine\nmost|weekends|Fri-Sun|max\ngap|weekends|Sat, Sun|spread"


def long_weekend(shifts, rules, residents="Ada\nBo\nCy"):
    return instance(
        settings="setting|value\nstart|2027-02-19\nend|2027-02-22",
        residents=f"resident\n{residents}",
        shifts=f"shift|hospital|needed|max_needed|eoc\n{shifts}",
        rules=(RULES + rules).strip(),
        metrics=METRICS,
    )


@pytest.mark.parametrize(
    ("shifts", "is_tied"),
    [
        ("ward|North", True),
        ("ward|North|2", True),
        ("ward|North|1|2", False),  # someone may join on Saturday
        ("ward|North|||Fri", False),  # a moonlighter's Friday leaves Saturday to anyone
    ],
)
def test_a_weekend_counts_as_its_friday_only_where_nobody_else_can_work_it(shifts, is_tied):
    programme = long_weekend(shifts, IN_ONE_PIECE + FEW_WEEKENDS)
    assert bool(ScheduleModel(programme).form.same_as) == is_tied
    reached = judged_alike(programme, 1 if is_tied else 5)
    assert reached["valid"] >= 2 and reached["invalid"] >= 2


def test_weekends_and_successions_beside_runs():
    rules = "rest|late||early||next day||0\nruns||||||2|3|in a row\n" + FEW_WEEKENDS
    reached = judged_alike(long_weekend("early|North|0|1\nlate|North|0|1", rules, "Ada\nBo"), 7)
    assert reached["valid"] >= 20 and reached["invalid"] >= 20


def test_a_soft_maximum_within_a_weekend_is_scaled_by_its_flag():
    rules = "rest|||||2 days||1\napart|||||3 days||1||bent\n"
    programme = long_weekend("ward|North", rules)
    reached = judged_alike(programme, 1)
    assert reached["valid"] == 3 * 2**3
    # Two weekends in all leave Friday and Sunday to one person, and the relaxation must see that.
    total = replace(programme.metrics[0], combine="total")
    problem = ScheduleProblem.of(replace(programme, metrics=(total, programme.metrics[-1]))).problem
    relaxation = Highs().load(problem.within(np.array([2.0, np.inf])), Method.SIMPLEX)
    relaxation.set_cost(problem.costs[1])
    assert problem.costs[1] @ relaxation.solve().solution == pytest.approx(1)
