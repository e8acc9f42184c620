import json
import random
import shutil
from dataclasses import replace
from datetime import date

import polars as pl
import pytest

from paretosched.errors import UsageError
from paretosched.instance import Request, Source
from paretosched.schedule.schedule import Schedule
from paretosched.store.ledger import ContradictionError
from paretosched.store.reader import open_run
from paretosched.store.run import Candidate
from paretosched.store.writer import RunWriter
from tests.store.toy import TOY, assert_consistent, toy_run, toy_schedule

REQUEST = Request("Cy", date(2026, 8, 1), date(2026, 8, 2), source=Source("requests.csv", 7))
EDITED = replace(TOY, requests=(REQUEST,))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.name != ".lock"}


def test_the_public_files_have_the_promised_shape(tmp_path):
    toy_run(tmp_path, (5, 5), (1, 9), (4, 4), complete=True, solver="highs", details={"seconds": 2})
    frontier = pl.read_parquet(tmp_path / "frontier.parquet")
    assert frontier.schema == {"candidate": pl.Int64, "ann": pl.Int64, "bo": pl.Int64, "proven": pl.Boolean}
    assert frontier.rows() == [(2, 1, 9, True), (3, 4, 4, True)]
    schedules = pl.read_parquet(tmp_path / "schedules.parquet")
    assert schedules.schema == {
        "candidate": pl.Int64,
        "date": pl.Date,
        "shift": pl.String,
        "resident": pl.String,
    }
    assert schedules["candidate"].to_list() == [2] * 92 + [3] * 92
    details = json.loads((tmp_path / "run.json").read_text(encoding="utf-8"))
    assert [details[key] for key in ("format_version", "complete", "solver", "seconds")] == [
        1,
        True,
        "highs",
        2,
    ]
    assert details["versions"]["polars"] == pl.__version__


@pytest.mark.parametrize("seed", range(4))
def test_the_frontier_is_the_nondominated_set_across_saves_and_resumes(tmp_path, seed):
    rng, offered, numbered = random.Random(seed), set(), {}
    for best in (20, 10, 0):
        with RunWriter.open(tmp_path, TOY) as writer:
            for _ in range(15):
                vector = rng.randint(best, best + 15), rng.randint(best, best + 15)
                offered.add(vector)
                if candidate := writer.add(toy_schedule(*vector)):
                    assert candidate.number not in numbered
                    numbered[candidate.number] = vector
                if rng.random() < 0.3:
                    writer.save()
            assert writer.schedule(1) == toy_schedule(*numbered[1])
    run = assert_consistent(tmp_path)
    best = {a for a in offered if not any(a != b and b[0] <= a[0] and b[1] <= a[1] for b in offered)}
    assert {each.values for each in run.frontier} == best
    assert {each.number: each.values for each in run.candidates} == numbered
    assert all(run.successor(each) in run.frontier for each in run.candidates)
    at_rest = pl.read_parquet(tmp_path / "schedules.parquet")["candidate"]
    assert set(at_rest) == {each.number for each in run.frontier}


@pytest.mark.parametrize(
    ("claim", "finding"),
    [
        (lambda writer: writer.add(Schedule(toy_schedule(1, 1).calls[1:])), "coverage"),
        (lambda writer: writer.add(toy_schedule(0, 21)), "beyond its limit of 20"),
        (lambda writer: writer.add(toy_schedule(3, 2)), "was proven"),
        (lambda writer: writer.add(toy_schedule(4, 4), proven=True), "not on the stored frontier"),
        (lambda writer: writer.save(lower_bounds={"ann": 4}), "below its lower bound"),
        (lambda writer: (writer.save(lower_bounds={"ann": 3}), writer.add(toy_schedule(2, 9))), "below"),
        (lambda writer: (writer.save(complete=True), writer.add(toy_schedule(2, 9))), "called complete"),
        (lambda writer: writer.set_polished(1, toy_schedule(2, 4)), "worsen"),
    ],
)
def test_a_false_claim_stores_nothing(tmp_path, claim, finding):
    with RunWriter.open(tmp_path, TOY, limits={"bo": 20}) as writer:
        writer.add(toy_schedule(3, 3), proven=True)
        with pytest.raises(ContradictionError, match=finding):
            claim(writer)
    assert open_run(tmp_path).candidates == (Candidate(1, (3, 3), proven=True),)


def test_polish_keeps_the_number_unless_the_values_improve(tmp_path):
    toy_run(tmp_path, (1, 9), (5, 5), (6, 4))
    with RunWriter.open(tmp_path, TOY) as writer:
        assert writer.set_polished(1, toy_schedule(1, 9, variant=1)) == Candidate(1, (1, 9), polished=True)
        assert writer.set_polished(2, toy_schedule(5, 4)) == Candidate(4, (5, 4), polished=True)
        with pytest.raises(ContradictionError, match="not waiting"):
            writer.set_polished(1, toy_schedule(1, 9))
    run = assert_consistent(tmp_path)
    assert [each.replaced_by for each in run.candidates] == [None, 4, 4, None]
    assert run.candidate(1).polished and run.schedule(1) == toy_schedule(1, 9, variant=1)


def test_a_copied_folder_resumes_with_its_checkpoint_and_new_notes(tmp_path):
    with RunWriter.open(tmp_path / "here", EDITED, options={"seed": 1}) as writer:
        writer.add(toy_schedule(2, 2))
        writer.narrow({"ann": 9})
        writer.save(checkpoint={"zones": [[1, 2]]}, lower_bounds={"ann": 1}, solver="highs")
    shutil.copytree(tmp_path / "here", tmp_path / "there")
    noted = replace(TOY, requests=(replace(REQUEST, note="wedding"),))
    with RunWriter.open(tmp_path / "there", noted, options={"seed": 2}) as writer:
        assert writer.resumed and writer.checkpoint == {"zones": [[1, 2]]}
    run = open_run(tmp_path / "there")
    assert (run.limits, run.lower_bounds, run.details["options"]) == ({"ann": 9}, {"ann": 1}, {"seed": 2})
    assert run.instance.requests[0].note == "wedding"


@pytest.mark.parametrize(
    ("instance", "arguments", "said"),
    [
        (EDITED, {}, "requests: added Cy, Sat 1 Aug 2026 to Sun 2 Aug 2026 (requests.csv, row 7)"),
        (replace(TOY, metrics=TOY.metrics[:1]), {}, "metrics: removed bo"),
        (replace(TOY, metrics=TOY.metrics[::-1]), {}, "another order"),
        (replace(TOY, protect_night_before=True), {}, "protect_night_before was no and is now yes"),
        (TOY, {"limits": {"ann": 3}}, "the limit on ann was none and is now 3"),
        (TOY, {"job": "best bo,ann"}, "it was a search for every trade-off and is now `best bo,ann`"),
    ],
)
def test_a_changed_problem_is_refused_with_what_changed(tmp_path, instance, arguments, said):
    toy_run(tmp_path, (1, 1))
    before = contents(tmp_path)
    with pytest.raises(UsageError) as error, RunWriter.open(tmp_path, instance, **arguments):
        pass
    assert said in str(error.value) and "`fresh=True`" in str(error.value)
    assert contents(tmp_path) == before


def test_fresh_keeps_the_old_run_until_the_new_one_has_a_candidate(tmp_path):
    toy_run(tmp_path, (3, 3), (2, 2), (1, 1), complete=True)
    before = contents(tmp_path)
    with RunWriter.open(tmp_path, EDITED, fresh=True) as writer:
        writer.save(complete=True)
        assert writer.keeps_old_run
    assert contents(tmp_path) == before
    with RunWriter.open(tmp_path, EDITED, fresh=True) as writer:
        writer.add(toy_schedule(7, 7))
    run = assert_consistent(tmp_path)
    assert (run.instance, run.complete, run.candidates) == (EDITED, False, (Candidate(1, (7, 7)),))
    assert not list(tmp_path.glob("replaced/*"))


def test_a_run_without_candidates_is_readable_and_blocks_nothing(tmp_path):
    assert toy_run(tmp_path, complete=True, checkpoint={"done": True}).candidates == ()
    assert pl.read_parquet(tmp_path / "frontier.parquet").columns == ["candidate", "ann", "bo", "proven"]
    with RunWriter.open(tmp_path, EDITED) as writer:
        assert not writer.complete and writer.checkpoint is None
    assert open_run(tmp_path).instance == EDITED


@pytest.mark.parametrize("name", ["thesis.docx", "run.json"])
def test_someone_elses_folder_is_refused_untouched(tmp_path, name):
    (tmp_path / name).write_text("{}", encoding="utf-8")
    with pytest.raises(UsageError, match="not a run"), RunWriter.open(tmp_path, TOY, fresh=True):
        pass
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_second_writer_is_refused(tmp_path):
    with RunWriter.open(tmp_path, TOY):
        with pytest.raises(UsageError, match="already writing"), RunWriter.open(tmp_path, TOY, fresh=True):
            pass
        assert open_run(tmp_path).candidates == ()


def test_an_interrupt_saves_what_was_found(tmp_path):
    with pytest.raises(KeyboardInterrupt), RunWriter.open(tmp_path, TOY) as writer:
        writer.add(toy_schedule(1, 1))
        raise KeyboardInterrupt
    assert len(assert_consistent(tmp_path).frontier) == 1
