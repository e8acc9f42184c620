import polars as pl

from paretosched.store.writer import RunWriter
from tests.report.programme import NAMES, REVISED, REVISED_SCHEDULE
from tests.store.toy import toy_run


def test_show_prints_the_calendar_tally_denials_and_changes(cli, tmp_path):
    with RunWriter.open(tmp_path / "run", REVISED, job="revise") as writer:
        writer.add(REVISED_SCHEDULE)
    lines = [" ".join(line.split()) for line in cli("show", "run", 1).stdout.splitlines()]
    assert {
        "Sat 31 Oct Núñez, Inés",
        "Wed 11 Nov H <r>b</r> Moonlighter · Moonlighter",
        "=1+1 Mon 26 Oct 2026 to Tue 27 Oct 2026 Mon 26 Oct 2026, +night",
        "@home Thu 12 Nov 2026, +night",
        "Waived breaches",
    } <= set(lines)
    assert all(any(line.startswith(f"{name} ") for line in lines) for name in NAMES)


def test_a_replaced_candidate_names_its_successor_on_the_frontier(cli, tmp_path):
    toy_run(tmp_path / "run", (5, 5), (4, 5), (3, 5))
    done = cli("show", "run", 1)
    assert "WARNING: Candidate 1 was replaced by candidate 3" in done.stdout
    assert done.stderr.endswith("Use candidate 3 instead.\n")
    assert "Use candidate 3 instead" in cli("plot", "run", "--fairness", 1, "--out", "f.svg").stderr
    assert "replaced are not listed" in " ".join(cli("browse", "run").stdout.split())
    assert "no candidate 4" in cli("show", "run", 4, status=2).stderr


def test_a_schedule_changed_behind_the_run_is_not_shown(cli, tmp_path):
    toy_run(tmp_path / "run", (5, 5))
    path = tmp_path / "run" / "schedules.parquet"
    pl.read_parquet(path.read_bytes()).with_columns(resident=pl.lit("Ann")).write_parquet(path)
    assert "fails its recount" in cli("show", "run", 1, status=2).stderr
