"""Whole instances: the samples, the untidy copies of `quarter`, and the way mistakes are reported."""

import random
import re
import subprocess
import sys
from datetime import date

import pytest

from paretosched.instance import Source
from paretosched.reading import limits
from paretosched.reading.load import load_instance, read_instance, read_tables
from tests.reading.tables import (
    MESSY,
    ROOT,
    instance,
    mistake,
    place,
    problems_of,
    reading,
    sample_tables,
    save_folder,
    tables,
)

NAMES = {
    "R2-01": "Okafor, Zoë",
    "R2-02": "Núñez, Inés",
    "R2-03": "O'Brien, Sam",
    "R2-04": "Lindqvist, Åsa",
    "R2-05": "Patel, Dev",
    "R3-01": "Müller, Jörg",
    "R3-02": "Tanaka, Rei",
    "R3-03": "Da Silva, Ana",
    "R3-04": "Cohen-Ali, Max",
}
SPELLINGS = {
    "month first": lambda day: f"{day.month}/{day.day}/{day.year}",
    "day first": lambda day: f"{day:%d/%m/%Y}",
    "dots": lambda day: f"{day.day}.{day.month}.{day:%y}",
    "hyphens": lambda day: f"{day.month}-{day.day}-{day:%y}",
    "named": lambda day: f"{day:%b} {day.day}, {day.year}",
    "weekday": lambda day: f"{day:%a} {day.day}-{day:%b-%y}",
    "midnight": lambda day: f"{day} 00:00:00",
    "serial": lambda day: str((day - date(1899, 12, 30)).days),
}


def each_cell(tables, change):
    return {name: [[change(cell) for cell in row] for row in rows] for name, rows in tables.items()}


def respelt(tables, spell):
    return each_cell(tables, lambda c: spell(date.fromisoformat(c)) if re.fullmatch(r"\d{4}-.{5}", c) else c)


def named_quarter():
    return each_cell(sample_tables("quarter"), lambda cell: NAMES.get(cell, cell))


@pytest.mark.parametrize(
    ("name", "residents", "days", "requests", "quotas"),
    [("quarter", 9, 92, 31, 54), ("house-rules", 13, 123, 49, 78), ("large-140", 140, 365, 912, 840)],
)
def test_samples_are_read_whole_and_without_remark(name, residents, days, requests, quotas):
    read = read_instance(ROOT / "instances" / name)
    found = read.instance
    assert (len(found.residents), len(found.dates)) == (residents, days)
    assert (len(found.requests), len(found.quotas)) == (requests, quotas)
    assert read.warnings == read.assumptions == ()


@pytest.mark.parametrize("case", ["windows-csv", "request-form", "block-grid.xlsx"])
def test_untidy_copies_equal_quarter_apart_from_names(case):
    read = read_instance(MESSY / case)
    assert read.instance == read_tables(named_quarter()).instance
    assert read.warnings == ()


def test_a_form_s_headers_and_repeats_are_echoed_and_its_comments_kept():
    read = read_instance(MESSY / "request-form")
    said = " ".join(read.assumptions)
    assert '"First day off" is read as start' in said
    assert '"Timestamp" is ignored' in said
    assert "1 repeated request (row 33)" in said
    assert [request.note for request in read.instance.requests if request.note] == ["wedding, thanks!"]


def test_sources_number_rows_as_the_spreadsheet_does():
    assert load_instance(MESSY / "windows-csv").rules[0].source == Source("Rules.csv", 4)
    assert load_instance(MESSY / "block-grid.xlsx").rules[1].source == Source(
        "block-grid.xlsx, sheet Rules", 5
    )
    # A comment with a line break in it is still one row.
    assert load_instance(MESSY / "request-form").requests[3].source == Source("requests.csv", 5)


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("name", ["quarter", "house-rules", "busm-2006", "crunch-2027"])
def test_samples_survive_every_spelling_of_dates(name, spelling):
    clean = sample_tables(name)
    assert read_tables(respelt(clean, SPELLINGS[spelling])).instance == read_tables(clean).instance


@pytest.mark.parametrize("spell", [lambda day: f"{day:%b} {day.day}", lambda day: f"{day.day}/{day.month}"])
def test_the_horizon_supplies_every_year(spell):
    clean = sample_tables("crunch-2027")
    bare = respelt(clean, spell) | {"settings": clean["settings"]}
    assert read_tables(bare).instance == read_tables(clean).instance


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252", "mac_roman", "cp850"],
)
def test_a_sample_survives_every_encoding_and_separator(tmp_path, encoding, separator):
    folder = save_folder(tmp_path, named_quarter(), separator=separator, encoding=encoding)
    assert load_instance(folder) == read_tables(named_quarter()).instance


def test_the_order_of_columns_and_of_unordered_rows_changes_nothing():
    clean, rng = sample_tables("busm-2006"), random.Random(1)
    shuffled = {}
    for name, (header, *rows) in clean.items():
        if name not in ("residents", "shifts", "rules", "metrics"):
            rng.shuffle(rows)
        order = rng.sample(range(len(header)), len(header))
        shuffled[name] = [[row[at] for at in order] for row in (header, *rows)]
    assert read_tables(shuffled).instance == read_tables(clean).instance


def test_the_default_metrics_are_those_of_the_paper_s_case():
    clean = sample_tables("busm-2006")
    bare = {name: rows for name, rows in clean.items() if name != "metrics"}
    bare["days"] = [row for row in clean["days"] if row[0] != "holiday week"]
    read = read_tables(bare)
    assert read.instance == read_tables(clean).instance
    assert "25 to 31 December" in read.assumptions[-1]


def test_an_empty_metrics_table_means_the_defaults_and_days_may_define_holiday_week():
    read = reading(metrics="metric|measure|combine", days="name|start\nHoliday Week|2027-01-02")
    assert len(read.instance.metrics) == 6
    assert read.instance.metrics[-1].days == {date(2027, 1, 2)}
    assert "No metrics are given" in read.assumptions[0]


def test_three_tables_are_enough():
    assert instance(days=None, rules=None, metrics=None).rules == ()


def test_every_mistake_is_listed_at_once_with_place_value_and_remedy():
    problems = problems_of(
        reading,
        settings="setting|value\nstart|2026-11-01\nend|soon",
        requests="resident|start|Weight\nLee, Sma|Dec 5|two\nAda Obi|2026-02-30",
        rules="rule|who|max\nfirst|PGY9|1\nsecond||-1",
    )
    assert [(*place(problem), problem.value) for problem in problems] == [
        ("settings", 3, "value", "soon"),
        ("requests", 2, "resident", "Lee, Sma"),
        ("requests", 2, "Weight", "two"),
        ("requests", 3, "start", "2026-02-30"),
        ("rules", 2, "who", "PGY9"),
        ("rules", 3, "max", "-1"),
    ]
    assert all(problem.remedy for problem in problems)


@pytest.mark.parametrize("table", ["settings", "residents", "shifts"])
def test_a_missing_table_is_one_mistake_not_one_for_each_mention(table):
    quotas = "who|shift|days|calls\nPGY2|ward|holidays|1\nAda Obi|ER|Dec 5|1"
    assert f'"{table}" is missing' in mistake(quotas=quotas, **{table: None}).message


def test_reading_stops_at_the_limit_of_mistakes():
    problems = problems_of(reading, requests=[["resident", "start"], *[["nobody", "never"]] * 5_000])
    assert len(problems) == limits.PROBLEMS + 1
    assert "stopped" in problems[-1].message


def test_a_csv_folder_needs_no_heavy_library(tmp_path):
    script = (
        "import sys; from paretosched.reading.load import *; load_instance(sys.argv[1]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, str(save_folder(tmp_path, tables()))]
    loaded = set(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split())
    assert "paretosched.reading.files.csv_files" in loaded
    assert not loaded & {"polars", "numpy", "pyomo", "python_calamine", "xlrd", "openpyxl"}
