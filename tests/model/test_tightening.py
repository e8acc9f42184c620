"""Switching the tightening off changes no frontier."""

import random
from collections import Counter

from paretosched.model.compiled import ScheduleProblem
from paretosched.model.tightening import Tightening
from paretosched.pareto.epsilon_constraint import search
from paretosched.pareto.proofs.state import SearchState
from paretosched.solvers.highs import Highs
from paretosched.workers.interface import Inline
from tests.schedule.worked import instance
from tests.tiny import tiny_instance
from tests.tiny_hours import hours_instance, hours_waived
from tests.tiny_wide import wide_revision

RULES = [
    "piece|ward|Fri|ward||next 2 days|2",
    "pair|ward|Sat|ward||next day|1",
    "rest|late||ward||next day||0",
    "recover|late||||next 2 days||0",
    "spaced|||late||3 days||1",
    "apart|||||3 days||1||bent",
]
METRICS = ["most|weekends|Fri-Sun|max", "all|weekends|Sat, Sun|total", "gap|calls||spread", "work|hours||max"]


def weekend_instance(seed):
    """Successions and weekends in one piece, which the other generators seldom make."""
    rng = random.Random(seed)
    ward = rng.choice(["1", "1", "1", "1|2", "1||Fri"])
    rules = [*(rule for rule in RULES if rng.random() < 0.5), "few||||Fri-Sun|3 days||0|weekends|bent"]
    return instance(
        settings="setting|value\nstart|2027-02-18\nend|2027-02-22",
        residents="resident\nAda\nBo\nCy",
        shifts="shift|hospital|starts|ends|days|needed|max_needed|eoc\n"
        f"ward|North|08:00|20:00||{ward}\nlate|North|18:00|23:00|{rng.choice(['Thu, Fri', 'Thu, Sat, Mon'])}",
        rules="\n".join(["rule|if|if_days|shifts|days|per|min|max|count|metric", *rules]),
        metrics="\n".join(["metric|measure|days|combine", *rng.sample(METRICS, 2)]),
    )


def frontier_of(problem):
    state = SearchState(problem)
    search(state, Highs(), Inline(), plain=True)
    assert state.complete
    return sorted(problem.in_user_terms(point.vector) for point in state.points)


def matrix_of(problem):
    return [
        each.tolist() for each in (problem.program.columns, problem.program.values, problem.program.upper)
    ]


def test_no_frontier_changes_without_it():
    reached = Counter()
    seeds = {weekend_instance: 20, tiny_instance: 35, hours_instance: 10, hours_waived: 4, wide_revision: 4}
    for make, seed in ((make, seed) for make, count in seeds.items() for seed in range(count)):
        programme = make(seed)
        tight = ScheduleProblem.of(programme).problem
        frontier = frontier_of(ScheduleProblem.of(programme, Tightening(0)).problem)
        assert frontier_of(tight) == frontier, (make, seed)
        for part in Tightening if frontier else ():
            reached[part] += matrix_of(ScheduleProblem.of(programme, ~part).problem) != matrix_of(tight)
        reached["trade-offs"] += len(frontier) > 1
    assert reached >= Counter(dict.fromkeys([*Tightening, "trade-offs"], 5))
