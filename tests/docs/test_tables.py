"""The chiefs' pages against the product: nothing is missing from the reference, and its examples are read."""

import csv
import re
from pathlib import Path

import pytest

import paretosched
from paretosched.reading.schema import SETTINGS, SOURCES, TABLES, WORDS

ROOT = Path(__file__).parents[2]


def text_of(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def section(page, heading):
    """Up to the next heading of the same level or a higher one."""
    marks, rest = re.search(rf"^(#+) {heading}\n(.*)", text_of(page), re.MULTILINE | re.DOTALL).groups()
    return re.split(rf"^#{{1,{len(marks)}}} ", rest, flags=re.MULTILINE)[0]


def grids(text):
    """Each Markdown table as its rows, with the header first."""
    return [
        [
            [cell.strip(" *`") for cell in line.split("|")[1:-1]]
            for line in block.splitlines()
            if not line.startswith("|---")
        ]
        for block in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE)
    ]


def examples():
    """The column of examples under each table, as one programme."""
    tables = {}
    for name in TABLES:
        _, *rows = grids(section("tables.md", name))[0]
        pairs = [(row[0], row[-1]) for row in rows]
        tables[name] = [("setting", "value"), *pairs] if name == "settings" else [*zip(*pairs, strict=True)]
    return tables


def read(folder, tables):
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return paretosched.read_instance(folder)


@pytest.mark.parametrize("table", [*TABLES.values(), SOURCES, WORDS], ids=lambda table: table.name)
def test_each_column_and_keyword_stands_under_its_table(table):
    text = section("tables.md" if table.name in TABLES else "sources.md", table.name)
    columns = [*table.columns, *(SETTINGS if table.name == "settings" else ())]
    assert {each.name for each in columns if f"`{each.name}`" not in text} <= {"note"}
    if table.name == "metrics":
        text += section("tables.md", "Periods")
    keywords = {word for each in columns for word in each.keywords} - {"yes", "no"}
    weekdays = section("tables.md", "People, shifts and days") * (table.name == "settings")
    assert {word for word in keywords if f"`{word}`" not in text + weekdays} == set()


def test_the_examples_make_a_programme(tmp_path):
    tables = examples()
    header = tables["rules"][0]
    carried_into = {"rule": "fair holidays", "per": "to date", "max": "9"}
    tables["rules"].append([carried_into.get(column, "") for column in header])
    tables["residents"].append(["Ada Obi", "PGY2"])
    instance = read(tmp_path, tables)
    fridays = instance.rules[0]
    assert (fridays.per.unit, fridays.min, fridays.max) == ("month", 1, 3)
    assert {day.weekday() for day in fridays.days} == {4}


def test_each_way_to_write_days_is_read(tmp_path):
    _, ways = grids(section("tables.md", "People, shifts and days"))
    cells = [cell for row in ways[1:] for cell in row[0].split("`, `")]
    tables = examples() | {
        "rules": [["rule", "days", "max"], *([cell, cell, "0"] for cell in cells)],
        "days": [["name", "start", "end"], ["clinic", "2027-10-13"], ["block", "2027-07-01", "2027-07-28"]],
        "requests": [["resident", "start", "end"], ["Sam Lee", "2027-12-20", "2027-12-26"]],
    }
    del tables["carried"]
    rules = read(tmp_path, tables).rules
    assert [rule.name for rule in rules if rule.days] == cells


def test_the_described_form_gives_a_vacation_and_three_wishes(tmp_path):
    form, sources, words = grids(section("sources.md", "Describing a sheet"))[:3]
    tables = {
        "settings": [["setting", "value"], ["start", "2027-07-01"], ["end", "2027-08-31"]],
        "residents": [["resident"], ["Sam Lee"], ["Ada Obi"]],
        "shifts": [["shift", "hospital"], ["Night", "North"]],
        "form": [row[1:] for row in form[1:]],
        "sources": sources,
        "words": words,
    }
    found = {
        f"{each.resident} {each.kind} {each.start:%m-%d} {each.end:%m-%d}"
        for each in read(tmp_path, tables).requests
    }
    assert found == {
        "Sam Lee vacation 07-06 07-10",
        "Sam Lee work 08-03 08-03",
        "Sam Lee work 08-12 08-12",
        "Ada Obi work 08-08 08-08",
    }


def test_the_guide_names_only_what_the_app_shows():
    web = ROOT / "src" / "paretosched" / "web"
    shown = "".join(path.read_text("utf-8") for path in web.rglob("*") if path.suffix in (".js", ".html"))
    bold = re.findall(r"\*\*([A-Z].*?)\*\*", text_of("guide.md").replace("\n", " "))
    assert bold
    assert {name for name in bold if name.removesuffix(" 1") not in shown} == set()
