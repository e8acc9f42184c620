"""The benchmarks of what the search's constants earn."""

from dataclasses import asdict

from experiments.benchmarks import ablation, constants
from paretosched.pareto.params import Params

# Sizes, limits and temperatures: the search needs some value for each, so none can be taken out.
NEEDED = {
    *("seconds_per_entry", "least_quick_seconds", "small_program", "last_round", "first_budget", "growth"),
    *("heuristic_seconds", "lp_patience", "lp_size", "lp_penalty", "left_open"),
    *("warm", "coldest", "firm_price", "level_price"),
}


def test_every_constant_that_can_be_taken_out_has_a_trial():
    usual = asdict(Params())
    values = {name: trial.value for name, trial in (ablation.TRIALS | constants.TRIALS).items()}
    tried = {name for name, value in values.items() if value is not None and value != usual[name]}
    assert tried == usual.keys() - NEEDED - {"off"}
