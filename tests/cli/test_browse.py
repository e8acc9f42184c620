import csv
import json
import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from paretosched.store.writer import RunWriter
from tests.store.toy import TOY, toy_run, toy_schedule

ROOT = Path(__file__).parents[2]
QUARTER = ROOT / "tests" / "data" / "format-1" / "run"
NARROW = {**os.environ, "COLUMNS": "80"}


def test_the_table_of_a_format_1_run_fits_80_columns(cli):
    lines = cli("browse", QUARTER, env=NARROW).stdout.splitlines()
    _, *reference = (ROOT / "instances" / "quarter.frontier.csv").read_text(encoding="utf-8").split()
    assert sorted(",".join(line.split()[1:]) for line in lines[3:6]) == sorted(reference)
    assert max(map(len, lines)) <= 80 and "3 candidates, complete" in " ".join(lines)


def test_many_metrics_still_take_one_line_a_candidate(cli, tmp_path):
    metrics = tuple(replace(TOY.metrics[index % 2], name=f"consecutive{index}") for index in range(12))
    with RunWriter.open(tmp_path / "run", replace(TOY, metrics=metrics)) as writer:
        writer.add(toy_schedule(3, 4))
    lines = cli("browse", "run", env=NARROW).stdout.splitlines()
    assert lines[2].split() == ["1", *"34" * 6, "no"] and max(map(len, lines)) <= 80
    assert any(line.startswith("L = consecutive11") for line in lines)


def test_csv_and_json_hold_only_rows(cli, tmp_path):
    toy_run(tmp_path / "run", (9, 9), (4, 4), (1, 9), (9, 1), lower_bounds={"ann": 0})
    done = cli("browse", "run", "--where", "ann<9", "--sort", "ann", "--format", "csv")
    assert list(csv.reader(done.stdout.splitlines())) == [
        ["candidate", "ann", "bo", "proven"],
        ["3", "1", "9", "false"],
        ["2", "4", "4", "false"],
    ]
    assert "incomplete" in done.stderr and "ann: best 1, lower bound 0" in done.stderr
    done = cli("browse", "run", "--where", "bo<=0", "--format", "json")
    assert json.loads(done.stdout) == [] and "Loosen bo<=0 to bo<=1" in done.stderr


def test_an_incomplete_run_shows_bounds_beside_best_values(cli, tmp_path):
    toy_run(tmp_path / "run", (4, 6), lower_bounds={"ann": 2})
    lines = [line.split() for line in cli("browse", "run").stdout.splitlines()]
    assert [line[-3:] for line in lines if line[:1] in (["ann"], ["bo"])] == [
        ["4", "2", "2"],
        ["6", "unknown", "6"],
    ]


def test_a_run_emptied_by_limits_does_not_claim_that_no_schedule_exists(cli, tmp_path):
    with RunWriter.open(tmp_path / "run", TOY, limits={"ann": 0}) as writer:
        writer.save(complete=True)
    assert "none within these limits (ann<=0)" in cli("browse", "run").stdout


def test_the_page_goes_into_the_run_folder(cli, tmp_path):
    shutil.copytree(QUARTER, tmp_path / "run")
    assert "--public" in cli("browse", "run", "--web", "--no-open", "--where", "vacations_denied=2").stderr
    assert "1 of 3 candidates" in (tmp_path / "run" / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--out", "a.html"], "add --web"),
        (["--web", "--out", "a.json"], ".html"),
        (["--where", "x"], "not a condition"),
    ],
)
def test_misuse_is_explained(cli, arguments, said):
    assert said in cli("browse", QUARTER, *arguments, status=2).stderr


def test_browse_loads_no_heavy_library(cli):
    imported = cli("browse", QUARTER, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}).stderr.split()
    assert "click" in imported and not {"polars", "numpy", "pyomo", "matplotlib"}.intersection(imported)


def test_polish_that_is_still_due_is_said(cli, tmp_path):
    toy_run(tmp_path / "run", (3, 5), (5, 3))
    assert "Still to be polished: 2 candidates" in cli("browse", "run").stdout
    assert "polished" not in cli("browse", QUARTER).stdout
