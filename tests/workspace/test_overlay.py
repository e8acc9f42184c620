"""Absences and composed rules mean just what they would if they were typed into the tables."""

import csv
import shutil
from datetime import date

import pytest

import paretosched
from paretosched import InputError, UsageError
from paretosched.jobs.changes import table_changes
from paretosched.jobs.read import read_in_full
from paretosched.workspace.compose import compose_rule
from paretosched.workspace.overlay import Absence, Overlay, adding, checked_absence
from tests.references import INSTANCES

RULES = [
    {"rule": "few", "who": "PGY2", "per": "month", "max": "4"},
    {"rule": "rest, please", "if": "all", "if_days": "Fri", "per": "next 2 days", "max": "0"},
    {"rule": "level", "scope": "spread", "max": "1", "days": "Fri, Sat"},
]


@pytest.fixture
def tables(tmp_path):
    return shutil.copytree(INSTANCES / "quarter", tmp_path / "quarter")


@pytest.mark.parametrize("name", ["quarter", "medicine-2027"])
def test_with_no_rows_the_reading_is_the_plain_one(name):
    assert Overlay().read(INSTANCES / name, adding("rules", [], "")) == read_in_full(INSTANCES / name)


def test_an_absence_also_counts_where_a_rule_speaks_of_vacation(tables):
    (tables / "rules.csv").write_text("rule,days,max\nleave early,eve of vacation,0\n")
    plain, absence = read_in_full(tables), Absence("R3-01", date(2027, 1, 20), date(2027, 1, 21))
    laid = Overlay(absences=(absence, absence._replace(resident="Gone"))).read(tables).instance
    assert date(2027, 1, 19) in laid.rules[0].days_of("R3-01") - plain.instance.rules[0].days_of("R3-01")
    with (tables / "requests.csv").open("a") as file:
        file.write("R3-01,2027-01-20,2027-01-21,unavailable,\n")
    assert table_changes(laid, paretosched.read_instance(tables)) == []
    assert any(each.startswith("requests: added R3-01") for each in table_changes(plain.instance, laid))


@pytest.mark.parametrize(
    ("resident", "start", "end", "said"),
    [
        ("Nobody", "2026-12-01", "2026-12-01", "No resident"),
        ("R2-01", "2026-12-02", "2026-12-01", "ends before"),
        ("R2-01", "2025-12-01", "2025-12-02", "outside the schedule"),
    ],
)
def test_an_absence_that_cannot_be_meant_is_refused(tables, resident, start, end, said):
    with pytest.raises(UsageError, match=said):
        checked_absence(read_in_full(tables).instance, resident, *map(date.fromisoformat, (start, end)))


@pytest.mark.parametrize("cells", RULES, ids=lambda cells: cells["rule"])
@pytest.mark.parametrize("existing", [None, [["Note", "At most", "", "Name"], ["mine", "20", "", "cap"]]])
def test_a_pasted_row_reads_as_the_rule_that_was_shown(tables, cells, existing):
    path = tables / "rules.csv"

    def save(rows):
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)

    save(existing) if existing else path.unlink()
    composed = compose_rule(tables, cells)
    pasted = list(csv.reader(composed.to_paste.splitlines(), "excel-tab"))
    if existing:
        pasted = [[*existing[0], *composed.headings[-composed.new_headings :]], existing[1], *pasted]
    save(pasted)
    assert paretosched.read_instance(tables).rules[-1] == composed.rule


def test_a_composed_rule_has_its_mistakes_named_and_pastes_no_formula(tables):
    with pytest.raises(InputError, match='Did you mean "PGY2"'):
        compose_rule(tables, {"rule": "x", "who": "PGY22", "max": "1"})
    assert compose_rule(tables, {"rule": "=1+1", "max": "1"}).to_paste.startswith("'=1+1\t")
