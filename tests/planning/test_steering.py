"""Starting from a schedule of one's own, and searching further within narrower limits."""

import random
from collections import Counter
from dataclasses import replace
from operator import le

import pytest

import paretosched
from paretosched.instance import Metric
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.violations import is_valid
from paretosched.wording.runs import run_state
from tests.listening import hearing
from tests.references import INSTANCES
from tests.tiny import brute_force_frontier, every_schedule, tiny_instance
from tests.tiny_wide import wide_instance

QUICK = {"solver": "highs", "workers": 1, "polish": False}
NO_TIME = 1e-9


def covers(run, values):
    return any(all(map(le, each.values, values)) for each in run.frontier)


def vectors(run):
    return sorted(each.values for each in run.frontier)


def with_trade_offs(instance):
    """Each of three residents wants fewer calls."""
    shifts, days = frozenset(instance.shift_named), frozenset(instance.dates)
    metrics = (Metric(name, "calls", frozenset([name]), shifts, days) for name in instance.resident_names[:3])
    return replace(instance, metrics=tuple(metrics))


def test_a_valid_start_is_matched_with_no_time_and_after_resuming_and_polish(tmp_path):
    reached = 0
    for seed in range(5):
        instance, folder = wide_instance(seed), tmp_path / str(seed)
        if valid := [each for each in every_schedule(instance) if is_valid(instance, each)]:
            own = random.Random(seed).choice(valid)
            first = paretosched.solve(instance, folder, start_from=own, time_limit=NO_TIME, **QUICK)
            assert first.schedule(1) == own and not first.complete, seed
            run = paretosched.solve(instance, folder, start_from=own, **{**QUICK, "polish": True})
            assert covers(run, metric_vector(instance, own)) and run.candidate(1).values == vectors(first)[0]
            assert run.complete and vectors(run) == brute_force_frontier(instance), seed
            reached += 1
    assert reached >= 3


def test_a_start_that_breaks_a_rule_or_a_limit_is_named_and_costs_no_trade_off(tmp_path):
    reached = Counter()
    for seed in range(8):
        instance, said = tiny_instance(seed), []
        if not (frontier := brute_force_frontier(instance)):
            continue
        name, limit = instance.metric_names[0], frontier[0][0]
        for own in every_schedule(instance):
            kind = (
                "rule" if not is_valid(instance, own) else metric_vector(instance, own)[0] > limit and "limit"
            )
            if not kind or reached[seed, kind]:
                continue
            run = paretosched.solve(
                *(instance, tmp_path / f"{seed}{kind}"),
                **{"start_from": own, "limits": {name: limit}, "on_event": hearing(notices=said.append)},
                **QUICK,
            )
            assert vectors(run) == [each for each in frontier if each[0] <= limit], seed
            fault = "Your schedule breaks" if kind == "rule" else f"and the limit is {limit}"
            assert any(fault in each and "no candidate as it stands" in each for each in said), said
            reached.update([kind, (seed, kind)])
    assert reached["rule"] >= 3 and reached["limit"] >= 2


def test_a_file_is_a_start_beside_an_earlier_run_and_bad_ones_are_refused(cli, tmp_path):
    quarter, old = INSTANCES / "quarter", INSTANCES.parent / "tests" / "data" / "format-1" / "run"
    earlier = paretosched.open_run(old)
    paretosched.export(earlier, earlier.frontier[0].number, tmp_path / "mine.csv")
    done = cli("run", quarter, "--out", "r", "--from", "mine.csv", "--from", old, "--time-limit", "0.01s")
    assert "mine.csv keeps every rule" in done.stderr and "--against mine.csv" in done.stderr
    assert vectors(paretosched.open_run(tmp_path / "r")) == vectors(earlier)

    lines = (tmp_path / "mine.csv").read_text(encoding="utf-8").splitlines()
    (tmp_path / "part.csv").write_text("\n".join(lines[:9]), encoding="utf-8")
    with pytest.raises(paretosched.UsageError, match="cannot be the start"):
        paretosched.solve(quarter, tmp_path / "new", start_from=tmp_path / "part.csv", **QUICK)
    with pytest.raises(paretosched.UsageError, match="2 runs"):
        paretosched.solve(quarter, tmp_path / "new", start_from=[old, old], **QUICK)
    assert not (tmp_path / "new").exists()


def test_a_focus_is_completed_claims_nothing_beyond_itself_and_loses_nothing(tmp_path):
    reached = Counter()
    for seed in range(14):
        instance, folder, rng = (
            with_trade_offs(tiny_instance(seed)),
            tmp_path / str(seed),
            random.Random(seed),
        )
        if len(frontier := brute_force_frontier(instance)) < 2:
            continue
        own = next(each for each in every_schedule(instance) if is_valid(instance, each))
        run = paretosched.solve(instance, folder, start_from=own, time_limit=NO_TIME, **QUICK)
        for _ in range(2):
            at, before = rng.randrange(len(instance.metrics)), run
            limit = max(0, rng.choice(frontier)[at] - rng.randrange(2))
            run = paretosched.solve(instance, folder, focus={instance.metric_names[at]: limit}, **QUICK)
            inside = [each for each in frontier if each[at] <= limit]
            assert [each for each in vectors(run) if each[at] <= limit] == inside, seed
            assert all(each.values in frontier for each in run.frontier if each.proven), seed
            assert not run.limits and (vectors(run) == frontier or not run.complete), seed
            for name, lowest in zip(instance.metric_names, map(min, *frontier), strict=True):
                assert run.lower_bounds[name] <= lowest, seed
            for old in before.candidates:
                assert run.candidate(old.number).values == old.values, seed
                assert run.candidate(old.number).proven >= old.proven, seed
            if not run.complete:
                assert run.focus.within_percent == 0 and "The run is incomplete" in run_state(run)
                assert ("no schedule is within them" in run_state(run)) == (not inside)
                reached["some" if inside else "none"] += 1
        run = paretosched.solve(instance, folder, **QUICK)
        assert run.complete and run.focus is None and vectors(run) == frontier, seed
    assert reached["some"] >= 3 and reached["none"] >= 1, reached


def test_a_first_search_that_its_focus_empties_says_so(tmp_path):
    instance = with_trade_offs(tiny_instance(1))
    with pytest.raises(paretosched.NoScheduleError, match="within these limits"):
        paretosched.solve(instance, tmp_path, focus=dict.fromkeys(instance.metric_names, 0), **QUICK)
    assert brute_force_frontier(instance) and not paretosched.open_run(tmp_path).complete
