"""The wider columns of rules, and their tables: what they are read as, and what is a mistake."""

from datetime import date, time, timedelta
from fractions import Fraction

import pytest

import paretosched
from paretosched.instance import EOC, Availability, Block, Call, Period, PersonalBound, Ratio
from paretosched.reading import limits
from paretosched.reading.load import read_instance
from paretosched.store.reader import open_run
from tests.reading.tables import (
    ADA,
    BASE,
    INES,
    ROOT,
    SAM,
    instance,
    mistake,
    place,
    reading,
    rows_of,
    save_folder,
)

SOFT = "metric|measure|combine\ndenied|vacations_denied|total\nstrain|breaches|total"
"""With these metrics an instance is not one that the first release could read."""
TO_DATE = "rule|per|max\nrest|4 days|1\nTally|to date|40"


def one_rule(cells):
    row = {"rule": "r", **dict(cell.split("=") for cell in cells.split("; "))}
    return {"rules": [list(row), list(row.values())], "metrics": SOFT}


@pytest.mark.parametrize(
    ("cells", "field", "expected"),
    [
        ("per=2 Weeks; max=1", "per", Period("weeks", 2)),
        ("per=1 week; max=1", "per", Period("week")),
        ("per=To-date; max=1", "per", Period("to date")),
        ("if=ER; per=Next Day; max=1", "per", Period("next days", 1)),
        ("if=ER; per=previous two days; max=1", "per", Period("previous days", 2)),
        ("if=ER; per=next 11h; max=0", "per", Period("next hours", 11)),
        ("max=1 in 3", "personal_max", PersonalBound(Ratio(1, 3))),
        ("max=1-in-4", "personal_max", PersonalBound(Ratio(1, 4))),
        ("min=Share – 1", "personal_min", PersonalBound(margin=-1)),
        ("max=share+2", "personal_max", PersonalBound(margin=2)),
        ("max=4; available=19–22", "available", Availability(19, 22)),
        ("max=4; available=up to 18 days", "available", Availability(0, 18)),
        ("max=4; metric=Strain; weight=3", "metric", "strain"),
        ("max=4; metric=Strain; weight=3", "weight", 3),
    ],
)
def test_spellings(cells, field, expected):
    assert getattr(instance(**one_rule(cells)).rules[0], field) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("last Night", ({"Night"}, True, 1)),
        ("Last call", ({"Last call"}, False, 1)),
        ("4 nights in a row", ({"Night"}, False, 4)),
        ("last Night, call", ({"Night", "call"}, True, 1)),
    ],
)
def test_triggers(text, expected):
    shifts = "shift|hospital\nNight|H\ncall|H\nLast call|H"
    trigger = instance(shifts=shifts, **one_rule(f"if={text}; per=next day; max=0")).rules[0].trigger
    assert (trigger.shifts, trigger.last, trigger.in_a_row) == expected


def test_personal_if_days_are_those_of_the_people_who_set_the_rule_off():
    cells = "if=ER; if_days=vacation; if_who=PGY3; who=PGY2; per=same day; min=1"
    trigger = (
        instance(requests=f"resident|start\n{ADA}|Nov 4\n{SAM}|Nov 5", **one_rule(cells)).rules[0].trigger
    )
    assert (trigger.who, trigger.days) == ({ADA}, {date(2026, 11, 4)})


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ("per=next day; max=0", "per"),
        ("if=ER; max=0", "per"),
        ("if=ER; per=month; max=0", "per"),
        ("if=ERR; per=next day; max=0", "if"),
        ("if_days=Fri; max=0", "if_days"),
        ("if_who=all; max=0", "if_who"),
        ("if=ER; per=next day; max=0; scope=together", "scope"),
        ("if=ER; per=next 9 hours; min=1", "min"),
        ("if=ER; per=next 9 hours; max=0; if_who=all", "if_who"),
        ("if=ER; per=previous 9 hours; max=0", "per"),
        ("if=ER; per=earlier; max=share", "max"),
        ("if=ER; per=earlier; max=1; available=3", "available"),
        ("if=ER; per=earlier; max=1; count=in a row", "if"),
        ("count=in a row; max=3; per=month", "per"),
        ("count=off in a row; max=3; days=Fri", "days"),
        ("count=in a row; max=1 in 3", "max"),
        ("count=in a row; max=3; scope=together", "scope"),
        ("count=free weekends; min=1; max=3", "max"),
        ("count=longest off; min=share", "min"),
        ("count=longest off; min=2; scope=spread", "scope"),
        ("scope=spread; min=1; max=2", "min"),
        ("scope=spread; max=share", "max"),
        ("scope=together; max=3; available=1 to 4", "available"),
        ("max=share; days=vacation", "max"),
        ("max=share; days=weekend; count=weekends", "max"),
        ("max=share; who=EOC", "who"),
        ("max=1 in 0", "max"),
        ("min=1 in 2; max=1 in 3", "min"),
        ("max=3; available=9 to 4", "available"),
        ("max=3; per=block", "per"),
        ("max=3; metric=stain", "metric"),
        ("max=3; metric=denied", "metric"),
        ("max=3; metric=strain; weight=0", "weight"),
    ],
)
def test_what_has_no_meaning_in_a_rule_is_a_located_mistake(cells, column):
    assert place(mistake(**one_rule(cells))) == ("rules", 2, column)


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        ({"rules": "rule|max|metric|weight\na|1|strain\nb|1||2"}, ("rules", 3, "weight")),
        ({"shifts": "shift|hospital|needed|max_needed\nER|H|2|1"}, ("shifts", 2, "max_needed")),
        ({"shifts": "shift|hospital|hours\nER|H|-4"}, ("shifts", 2, "hours")),
        (
            {"shifts": "shift|hospital|services\nER|H|Wrads", "services": "service\nWards"},
            ("shifts", 2, "services"),
        ),
        ({"residents": "resident|fte\nAnn|0"}, ("residents", 2, "fte")),
        ({"preassigned": f"resident|date|override\n{SAM}|Nov 4|all"}, ("preassigned", 2, "override")),
        (
            {"requests": f"resident|start|kind|metric\n{SAM}|Nov 4|unavailable|strain"},
            ("requests", 2, "metric"),
        ),
        ({"metrics": "metric|measure|combine|days\nm|breaches|total|Fri"}, ("metrics", 2, "days")),
        ({"metrics": "metric|measure|combine\nm|breaches|spread"}, ("metrics", 2, "combine")),
        ({"metrics": "metric|measure|combine|per\nm|hours|max|next day"}, ("metrics", 2, "per")),
        (
            {
                "metrics": "metric|measure|combine\nm|breaches|max",
                "rules": "rule|max|scope|metric\nr|1|spread|m",
            },
            ("metrics", 2, "combine"),
        ),
        (
            {
                "days": "name|start|end\nblock|Nov 1|Nov 28\nblock|Nov 28|Dec 20",
                "rules": "rule|per|max\nr|block|3",
            },
            ("days", 3, "start"),
        ),
        ({"points": "days|points\nvacation|2"}, ("points", 2, "days")),
        ({"carried": f"resident|name|amount\n{SAM}|rest|2"}, ("carried", 2, "name")),
        ({"carried": f"resident|name|amount\n{SAM}|Taly|2", "rules": TO_DATE}, ("carried", 2, "name")),
        ({"past_calls": f"date|shift|resident\n2026-11-01|ER|{SAM}"}, ("past_calls", 2, "date")),
        ({"past_calls": f"date|shift|resident\nOct 30|ER|{SAM}"}, ("past_calls", 2, "date")),
        ({"past_calls": f"date|shift|resident\n2016-10-30|ER|{SAM}"}, ("past_calls", 2, "date")),
        ({"past_calls": f"date|resident\n2026-10-30|{SAM}"}, ("past_calls", 2, "B")),
        ({"carried": f"resident|amount\n{SAM}|2", "rules": TO_DATE}, ("carried", 1, "")),
    ],
)
def test_mistakes_in_the_other_tables(changes, where):
    assert place(mistake(**{"metrics": SOFT} | changes)) == where


@pytest.mark.parametrize("text", ["0.8", "0,8", "80%", "4/5", ".8", "8E-01"])
def test_fte(text):
    assert instance(residents=f"resident|fte\nAnn|{text}").residents[0].fte == Fraction(4, 5)


@pytest.mark.parametrize(
    ("hours", "ends", "expected"),
    [
        ("7.5", "", (450, time(15, 30), 450)),
        ("7:30", "17:00", (450, time(17), 540)),
        ("24 h", "", (1440, time(8), 1440)),
        ("2.6E+01", "", (1560, time(10), 1560)),
        ("1900-01-01 02:00:00", "10:00", (1560, time(10), 1560)),
    ],
)
def test_hours_are_counted_and_say_when_a_shift_with_no_end_ends(hours, ends, expected):
    (shift,) = instance(shifts=f"shift|hospital|starts|ends|hours\nER|H|08:00|{ends}|{hours}").shifts
    assert (shift.minutes, shift.ends, shift.span_minutes) == expected


def test_a_service_can_mean_something_else_for_some_residents_and_open_a_shift():
    read = instance(
        services="service|who|calls\nLab|PGY2|no\nLab||yes\nWards",
        rotations=f"resident|Nov 1 - Nov 2|Nov 3 - Jan 31\n{SAM}|Lab|Wards\n{ADA}|Lab|Wards"
        f"\n{INES}|Wards|Wards",
        shifts="shift|hospital|services\nER|H|lab",
        rules="rule|per|max\nr|block|3",
    )
    assert [(each.resident, each.calls, each.service) for each in read.rotations] == [(SAM, False, "Lab")]
    assert {each.person: len(each.dates) for each in read.shifts[0].on_service} == {ADA: 2, SAM: 2}
    assert read.rules[0].per.blocks[0] == Block(date(2026, 11, 1), date(2026, 11, 2))


@pytest.mark.parametrize(
    ("block", "weekday", "change"),
    [
        ("Nov 2 - Nov 29", "Mon", 16),
        ("Nov 2 - Nov 29", "Sat", 14),
        ("Nov 2 - Nov 22", "Monday", 16),
        ("Nov 2 - Nov 22", "Sun", 15),
    ],
)
def test_a_split_block_changes_on_the_weekday_nearest_its_middle(block, weekday, change):
    (away,) = instance(
        settings=f"{BASE['settings']}\nsplit_blocks_on|{weekday}",
        services="service|calls\nWards|yes\nAway|no",
        rotations=f"resident|{block}\n{SAM}|Wards/Away",
    ).rotations
    assert away.start == date(2026, 11, change)


def test_wishes_and_soft_rules_add_the_metrics_that_are_missing():
    read = reading(
        requests=f"resident|start|kind|shifts|metric\n{SAM}|Nov 4|work|ER\n{SAM}|Nov 4|work|ward"
        f"\n{ADA}|Nov 5|||denied",
        rules="rule|who|per|max|metric\nrest||4 days|1\nfew|EOC||1|cost",
    )
    assert read.instance.metric_names == ("denied", "wishes_denied", "cost")
    assert [each.metric for each in read.instance.requests] == ["wishes_denied", "wishes_denied", None]
    assert EOC in read.instance.metrics[2].who
    assert sum("is added" in sentence for sentence in read.assumptions) == 2


def test_the_history_keeps_those_who_left_and_widens_the_known_dates():
    read = reading(
        past_calls="date|shift|resident\n31/10/2026|er|Sam Lee\n5/10/2026|Old shift|Gone Away\n6/10/2026|ER|",
        requests=f"resident|start|kind\n{SAM}|2026-10-10|unavailable",
        rotations=f"resident|start|end|calls\n{ADA}|2026-09-01|2026-10-12|no",
        rules=TO_DATE,
        carried=f"resident|name|amount\n{SAM}|tally|3",
    )
    first = date(2026, 10, 5)
    assert read.instance.history == (
        Call(first, "Old shift", "Gone Away"),
        Call(date(2026, 10, 31), "ER", SAM),
    )
    assert min(read.instance.rules[0].days) == read.instance.rotations[0].start == first
    assert min(read.instance.shifts[0].days) == read.instance.start
    assert len(read.instance.requests) == 1 and read.instance.carried[0].name == "Tally"
    assert [place(each) for each in read.warnings] == [("past_calls", 3, "shift")]
    assert any("Gone Away" in sentence for sentence in read.assumptions)


def test_free_weekends_see_past_each_end():
    days = instance(**one_rule("count=free weekends; min=1")).rules[0].days
    assert (min(days), max(days)) == (date(2026, 10, 31), date(2027, 2, 6))


def with_column(table, header, *cells):
    rows = BASE[table].split("\n")
    width = rows[0].count("|")
    padded = (row + "|" * (width - row.count("|")) for row in rows)
    return {table: "\n".join(f"{row}|{cell}" for row, cell in zip(padded, (header, *cells), strict=True))}


@pytest.mark.parametrize(
    "changes",
    [
        with_column("shifts", "Hours", "long ones", "12", "17:00-08:00"),
        with_column("shifts", "services", "Medicine", "", "Surgery"),
        with_column("residents", "FTE", "full", "full", "part"),
        with_column("days", "who", "the office", ""),
        with_column("rules", "if", "possible"),
        with_column("rules", "weight", "3"),
        with_column("rules", "metric", "denied"),
        with_column("shifts", "hour", "12", "12", "12"),
        with_column("shifts", "Hours of cover", "12", "12", "12"),
        with_column("rules", "wieght", "3"),
        {"point": "days|points\nFri|2"},
        {"History": "date|shift|resident\n2026-10-31|ER|Ada Obi"},
        {"points": "who|score\nAda|3"},
        {"Past calls": "Ask the office for these"},
        {"settings": f"{BASE['settings']}\nweek_starts|early"},
        {"settings": f"{BASE['settings']}\nweek_start|Mon"},
    ],
    ids=str,
)
def test_a_column_or_sheet_of_the_users_own_stays_unread_with_a_warning(changes):
    read = reading(**changes)
    assert read.instance == instance()
    assert [each.file for each in read.warnings] == list(changes)


def test_one_own_column_does_not_keep_another_from_its_new_sense():
    notes = with_column("shifts", "hours", "long ones", "", "ask the office")
    read = reading(**notes, **with_column("residents", "fte", "1", "0.5", ""))
    assert read.instance.residents[1].fte == Fraction(1, 2)
    assert sum("one of your own" in each.message for each in read.warnings) == 1
    assert instance(metrics=SOFT, **notes).shifts == instance().shifts
    assert place(mistake(rules="rule|max\nr|x", **notes)) == ("rules", 2, "max")


def test_a_slip_under_who_is_a_mistake_once_a_rule_uses_a_new_term():
    days, rules = "name|start|who\nclinic|Nov 4|Ada Obbi", "rule|days|max\nr|eve of clinic|0"
    assert place(mistake(days=days, rules=rules)) == ("days", 2, "who")


def test_a_date_within_a_shifted_term_has_a_say_in_the_order_of_day_and_month():
    rule = instance(**one_rule("days=eve of 25/12/2026; max=0")).rules[0]
    assert rule.days == {date(2026, 12, 24)}


@pytest.mark.parametrize("file", ["past_calls.csv", "past_calls.xlsx"])
def test_an_exported_schedule_serves_as_the_history(file, tmp_path):
    run = open_run(ROOT / "tests" / "data" / "format-1" / "run")
    number, start = run.frontier[0].number, run.instance.end + timedelta(1)
    folder = save_folder(
        tmp_path / "next",
        {
            "settings": [["setting", "value"], ["start", start], ["end", start + timedelta(27)]],
            "residents": [["resident"], *([name] for name in run.instance.resident_names[1:])],
            "shifts": [["shift", "hospital"], *([each.name, each.hospital] for each in run.instance.shifts)],
            "rules": rows_of(BASE["rules"]),
        },
    )
    paretosched.export(run, number, tmp_path / file)
    (tmp_path / file).rename(folder / file)
    read = read_instance(folder)
    assert read.instance.history == tuple(sorted(run.schedule(number).calls))
    assert not read.warnings


def test_someone_who_left_may_have_a_name_like_a_newcomers():
    read = reading(past_calls="date|shift|resident\n2026-10-30|ER|Ade Obi\n2026-10-31|ER|Ade Obi")
    assert {call.resident for call in read.instance.history} == {"Ade Obi"}
    assert [(place(each), each.remedy) for each in read.warnings] == [
        (("past_calls", 2, "resident"), f'Did you mean "{ADA}"?')
    ]


def test_the_dates_that_rules_select_are_limited(monkeypatch):
    monkeypatch.setattr(limits, "SELECTED_DATES", 200)
    rules = "rule|days|max\na|all except Mon|9\nb|all except Tue|9\nc|all except Wed|9"
    assert place(mistake(rules=rules)) == ("rules", 3, "days")


def test_columns_that_the_instance_does_not_keep_are_read_back_too():
    said = reading(
        settings=f"{BASE['settings']}\nsplit_blocks_on|Mon",
        services="service|who|calls\nLab|PGY2|no\nLab||yes\nWards",
        rotations=f"resident|Nov 2 - Nov 29\n{SAM}|Wards/Lab",
    ).assumptions
    assert any("A/B changes on the Monday nearest" in each for each in said)
    assert any("Lab holds only for PGY2" in each for each in said)
