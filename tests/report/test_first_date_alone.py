"""A run from the release that judged a long call by its first date. Today its schedule is not valid."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

import paretosched
from paretosched.errors import UsageError
from paretosched.jobs.browse import show
from paretosched.report.plots.year import year_figure
from paretosched.report.terminal.candidates import candidate_table

DATA = Path(__file__).parents[1] / "data" / "format-2"
TABLES, SAID = DATA / "long-calls", "by their first date alone"


@pytest.fixture
def run(tmp_path):
    return paretosched.open_run(shutil.copytree(DATA / "long-calls-run", tmp_path / "run"))


def says_so(text):
    return SAID in " ".join(str(text).split())


def test_it_opens_with_its_stored_values_and_every_report_says_how_it_was_judged(run, tmp_path):
    told = []
    assert show(run, 1, on_event=told.append).candidate.values == (0, 1, 1, 0, 0, 0)
    assert not paretosched.check(TABLES, run.schedule(1)).valid
    assert says_so(told) and says_so(candidate_table(run))
    assert says_so(paretosched.write_page(run, public=True).read_text(encoding="utf-8"))
    assert says_so([text.get_text().replace("\n", " ") for text in year_figure(run, run.frontier[0]).texts])
    for name in ("s.xlsx", "s.pdf", "s.csv"):
        paretosched.export(run, 1, tmp_path / name, public=True, on_event=(told := []).append)
        assert says_so(told)
    assert says_so(list(openpyxl.load_workbook(tmp_path / "s.xlsx")["summary"].values))
    assert says_so(PdfReader(tmp_path / "s.pdf").pages[0].extract_text())


def test_it_is_not_resumed_and_lends_no_proof(run, tmp_path):
    with pytest.raises(UsageError, match=SAID) as refusal:
        paretosched.solve(TABLES, run.folder, solver="highs", workers=1)
    assert "shifts: changed" not in str(refusal.value)
    told = []
    new = paretosched.solve(
        TABLES,
        tmp_path / "new",
        start_from=run,
        solver="highs",
        workers=1,
        polish=False,
        on_event=told.append,
    )
    assert says_so(told) and "0 still valid" in str(told) and "The proofs are made again" in str(told)
    assert new.complete and new.frontier[0].values != run.frontier[0].values
    assert not says_so(candidate_table(new))
