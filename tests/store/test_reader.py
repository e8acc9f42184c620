import json
import random

import polars as pl
import pytest

from paretosched.errors import UsageError
from paretosched.store.reader import open_run
from paretosched.store.writer import RunWriter
from tests.store.toy import TOY, toy_run, toy_schedule

FILES = ["run.json", "instance.json", "candidates.json", "frontier.parquet", "schedules.parquet"]


def edit_json(path, **changes):
    path.write_text(json.dumps({**json.loads(path.read_text(encoding="utf-8")), **changes}), encoding="utf-8")


@pytest.mark.parametrize("name", [*FILES, "replaced/1.parquet"])
@pytest.mark.parametrize("harm", ["missing", "damaged"])
def test_a_missing_or_cut_file_is_named(tmp_path, name, harm):
    toy_run(tmp_path, (2, 2), (1, 1))
    path = tmp_path / name
    path.unlink() if harm == "missing" else path.write_bytes(path.read_bytes()[:60])
    with pytest.raises(UsageError, match=f"{path.name} is {harm}"):
        open_run(tmp_path).schedule(1)


def test_fresh_mends_a_damaged_run(tmp_path):
    toy_run(tmp_path, (2, 2))
    (tmp_path / "run.json").write_bytes(random.Random(0).randbytes(99))
    with RunWriter.open(tmp_path, TOY, fresh=True) as writer:
        writer.add(toy_schedule(3, 3))
    assert open_run(tmp_path).candidate(1).values == (3, 3)


def test_a_newer_format_is_refused_even_with_fresh(tmp_path):
    toy_run(tmp_path, (2, 2))
    edit_json(tmp_path / "run.json", format_version=99)
    with pytest.raises(UsageError, match="newer paretosched"):
        open_run(tmp_path)
    with pytest.raises(UsageError, match="newer paretosched"), RunWriter.open(tmp_path, TOY, fresh=True):
        pass


@pytest.mark.parametrize(
    "edit", [lambda t: t.head(1), lambda t: t.tail(1), lambda t: t.with_columns(pl.col("bo") - 1)]
)
def test_an_edited_frontier_is_not_believed(tmp_path, edit):
    toy_run(tmp_path, (1, 2), (2, 1), complete=True)
    path = tmp_path / "frontier.parquet"
    edit(pl.read_parquet(path.read_bytes())).write_parquet(path)
    with pytest.raises(UsageError, match=r"frontier\.parquet"):
        open_run(tmp_path)


def test_an_edited_instance_is_not_believed(tmp_path):
    toy_run(tmp_path, (1, 2))
    edit_json(tmp_path / "instance.json", end="2026-10-01")
    with pytest.raises(UsageError, match="not the instance that this run solved"):
        open_run(tmp_path)


def test_what_is_no_run_says_so(tmp_path):
    (tmp_path / "year.xlsx").touch()
    for name, said in (("absent", "no folder"), ("year.xlsx", "is a file"), (".", "not a run folder")):
        with pytest.raises(UsageError, match=said):
            open_run(tmp_path / name)


def test_an_open_run_never_mixes_in_a_later_one(tmp_path):
    run = toy_run(tmp_path, (2, 2), (1, 1))
    with RunWriter.open(tmp_path, TOY, fresh=True) as writer:
        writer.add(toy_schedule(9, 9))
        writer.add(toy_schedule(8, 8))
    assert run.schedule(2) == toy_schedule(1, 1)
    with pytest.raises(UsageError, match="new run"):
        run.schedule(1)


def test_no_lower_bound_is_negative(tmp_path):
    toy_run(tmp_path, (2, 2))
    first, second = open_run(tmp_path).instance.metric_names
    edit_json(tmp_path / "run.json", lower_bounds={first: -40, second: 1})
    assert open_run(tmp_path).lower_bounds == {first: 0, second: 1}
