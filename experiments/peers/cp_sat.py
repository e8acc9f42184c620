"""OR-Tools CP-SAT as a peer: the least sum of an instance's metrics, within their limits.

    python -m experiments.peers.cp_sat INSTANCE [--seconds 60] [--seed 0]

CP-SAT is given the rows that paretosched compiles, and two workers. Its time is all for solving: reading and
building are not counted. The solver-free checker recounts each schedule that it returns.
"""

from __future__ import annotations

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from experiments.harness.measure import measure
from experiments.harness.product import disproof, instance_folder
from experiments.harness.section import Options, Result
from paretosched.instance import Instance
from paretosched.model.compiled import ScheduleProblem
from paretosched.reading.load import load_instance
from paretosched.schedule.recount import full_recount

# Two workers leave room for one full search beside the neighbourhood searches. On most of these instances
# the one with the fullest relaxation gives far better bounds and schedules than the default.
PARAMETERS = 'num_workers:2 subsolvers:"max_lp"'


def beside(ours: Result, folder: Path, options: Options) -> Result | None:
    """CP-SAT's result in the time that `ours` had, if asked for. Each side tests the other's proofs."""
    if "cp-sat" not in options.against:
        return None
    peer = least_sum(folder, ours["time_limit"], options.seed)
    least = min(map(sum, ours["points"]), default=math.inf)
    if peer["values"] is None:
        peer["error"] = "it holds the instance impossible" if peer["proven"] and ours["points"] else None
    elif least < peer["bound"]:
        peer["error"] = peer["error"] or f"its bound is {peer['bound']}, and a candidate's sum is {least}"
    elif not peer["error"] and (fault := disproof(ours, [peer["values"]])):
        ours["error"] = ours["error"] or f"contradicted by CP-SAT's schedule: {fault}"
    return peer


def least_sum(folder: Path, seconds: float, seed: int = 0) -> Result:
    """What CP-SAT makes of the instance in `folder`; see `least_sums`."""
    return least_sums([load_instance(folder)], seconds, seed)[0]


def least_sums(instances: Sequence[Instance], seconds: float, seed: int = 0) -> list[Result]:
    """For each instance: the `values` and `sum` of CP-SAT's best schedule, a `bound`, and whether `proven`.

    Without a schedule, `sum` is None, and `proven` says that there is none. `error` tells of a schedule that
    failed its recount.
    """
    models = [ScheduleProblem.of(instance) for instance in instances]
    parameters = f"{PARAMETERS} max_time_in_seconds:{seconds:f} random_seed:{seed}"
    with tempfile.TemporaryDirectory(prefix="paretosched-peer-") as scratch:
        jobs = [Path(scratch) / f"{number}.npz" for number in range(len(models))]
        for model, job in zip(models, jobs, strict=True):
            _write_job(model, parameters, job)
        measured = measure([sys.executable, Path(__file__).with_name("cp_sat_process.py"), *jobs])
    if not measured.succeeded:
        raise RuntimeError(f"CP-SAT failed: {measured.last_words}")
    answers = map(json.loads, measured.stdout.splitlines())
    return [judged(model, answer) for model, answer in zip(models, answers, strict=True)]


def _write_job(model: ScheduleProblem, parameters: str, path: Path) -> None:
    problem = model.problem
    program = problem.within(problem.in_steps(_limits(model.instance)))
    np.savez(
        path,
        **{name: getattr(program, name) for name in ("columns", "values", "lower", "upper")},
        starts=program.row_starts,
        row_lower=program.row_lower,
        row_upper=program.row_upper,
        costs=np.array(problem.steps) @ problem.costs,
        parameters=parameters,
    )


def _limits(instance: Instance) -> list[float]:
    return [math.inf if metric.limit is None else metric.limit for metric in instance.metrics]


def judged(model: ScheduleProblem, answer: Result) -> Result:
    """CP-SAT's answer in the instance's terms, with the values that the checker counts."""
    result = {"seconds": answer["seconds"], "proven": answer["status"] in ("OPTIMAL", "INFEASIBLE")}
    if answer["solution"] is None:
        return {**result, "values": None, "sum": None, "bound": None, "error": None}
    breach, values = full_recount(model.instance, model.schedule(np.array(answer["solution"], float)))
    bound, error = round(answer["bound"]) + sum(model.problem.offsets), None
    if breach:
        error = f"its schedule breaks a rule: {breach}"
    elif any(value > limit for value, limit in zip(values, _limits(model.instance), strict=True)):
        error = f"its schedule, with {values}, is outside the limits"
    elif sum(values) < bound or (result["proven"] and sum(values) > bound):
        error = f"its schedule's sum is {sum(values)}, against a bound of {bound}"
    return {**result, "values": values, "sum": sum(values), "bound": bound, "error": error}


def main() -> None:
    """Solve one instance, and print the result as JSON."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("instance", help="a folder, a workbook, or a benchmark's name for an instance")
    parser.add_argument("--seconds", type=float, default=60.0)
    parser.add_argument("--seed", type=int, default=0)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="paretosched-bench-") as scratch:
        path = Path(asked.instance)
        path = path if path.exists() else instance_folder(asked.instance, Path(scratch))
        print(json.dumps(least_sum(path, asked.seconds, asked.seed)))


if __name__ == "__main__":
    main()
