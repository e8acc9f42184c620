"""The columns for calls that take time: how they are read, and what is said of them."""

from datetime import date
from fractions import Fraction

import pytest

from paretosched.instance import Call
from paretosched.instance.formats import oldest_format
from paretosched.reading.load import read_tables
from paretosched.reading.tidy import plain_tables
from paretosched.store.instance_json import instance_from_json, instance_hash, instance_to_json
from tests.reading.tables import ADA, DEC_5, INES, SAM, instance, mistake, place, reading

FRIDAY = date(2026, 12, 4)
LONG = "shift|hospital|days|starts|ends\nward|North|Fri|17:00|07:00 +3"
ROWS = (
    "shift|hospital|groups|days|needed|starts|ends|hours|with|relieves\n"
    "ward|North|Nights|Mon-Thu|1|17:00|07:00||ER|next day\n"
    "ward|||Fri|2|17:00||48||\n"
    "ER|South|Nights, Busy|Sat|1|07:00|19:00|||same day and next day"
)


def said(**changes):
    found = reading(**changes)
    return "\n".join([*found.assumptions, *map(str, found.warnings)])


@pytest.mark.parametrize(
    ("starts", "ends", "hours", "span", "dates"),
    [
        ("17:00", "", "48", 48, 3),
        ("17:00", "07:00 +3", "", 62, 3),
        ("5 pm", "7am + 3 days", "20", 62, 3),
        ("17:00", "07:00", "62", 62, 3),
        ("07:00", "", "28", 28, 1),
        ("07:00", "12:00 +1", "", 29, 1),
        ("07:00", "12:01 +1", "", Fraction(1741, 60), 2),
        ("07:00", "24:00 +1", "", 41, 2),
        ("07:00", "19:00 +0", "", 12, 1),
        ("17:00", "17:00", "", 24, 1),
    ],
)
def test_the_dates_that_a_call_covers(starts, ends, hours, span, dates):
    found = instance(shifts=f"shift|hospital|starts|ends|hours\nward|North|{starts}|{ends}|{hours}")
    assert found.shifts[0].span_minutes == span * 60
    assert len(found.covered_dates(Call(FRIDAY, "ward", ADA))) == dates
    assert found.covered_dates(Call(found.end, "ward", ADA)) == (found.end,)


def test_later_rows_share_some_columns_and_default_the_others():
    past = "date|shift|resident\n2026-10-30|ward|Ada Obi\n2026-10-31|ward|Ada Obi"
    found = instance(shifts=ROWS, past_calls=past, rules="rule|shifts|max\nnone|Nights except Busy|9")
    first, friday, er = found.shifts
    assert (friday.hospital, friday.groups, friday.alongside) == ("North", ("Nights",), {"ER"})
    assert (friday.needed, friday.later_dates, friday.relieves_next_day) == (2, 2, False)
    assert (er.relieves_same_day, er.relieves_next_day) == (True, True)
    assert [found.shift_on(day, "ward") for day in (FRIDAY, date(2026, 10, 30))] == [friday, friday]
    assert [found.shift_on(day, "ward") for day in (DEC_5, date(2026, 10, 31))] == [first, first]
    assert found.may_overlap("ER", "ward") and found.rules[0].shifts == {"ward"}


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("2nd Mon of month", [(11, 9), (12, 14), (1, 11)]),
        ("the fifth Sunday of each month", [(11, 29), (1, 31)]),
        ("eve of 1st Mon of month", [(11, 1), (12, 6), (1, 3), (1, 31)]),
        ("last Fri of block, 5th Tue of block", [(11, 20), (12, 22), (12, 25)]),
    ],
)
@pytest.mark.parametrize("blocks_in", ["days", "rotations"])
def test_a_weekday_of_each_month_or_block(term, expected, blocks_in):
    blocks = {
        "days": {"days": "name|start|end\nblock|2026-10-26|2026-11-22\nblock|2026-11-23|2026-12-27"},
        "rotations": {
            "rotations": "resident|26 Oct 2026 - 22 Nov 2026|23 Nov 2026 - 27 Dec 2026\nAda Obi|Wards|Wards",
            "services": "service\nWards",
        },
    }[blocks_in]
    found = reading(shifts=f"shift|hospital|days\nward|North|{term}", **blocks)
    assert [(day.month, day.day) for day in sorted(found.instance.shifts[0].days)] == expected
    assert read_tables(plain_tables(found)).instance.shifts == found.instance.shifts


def test_duties_add_up_and_lapse_while_someone_is_away():
    found = instance(
        residents="resident|leaves\nLee, Sam\nNúñez, Inés\nAda Obi|2026-12-03",
        duties="duty|who|days|hours\nwards||Mon-Fri except vacation|9.5\nround|Lee, Sam|Fri|2",
        requests="resident|start|kind\nNúñez, Inés|2026-12-04|vacation\nLee, Sam|2026-12-11|unavailable",
    )
    assert [found.duty_minutes[name].get(FRIDAY) for name in (SAM, INES, ADA)] == [690, None, None]
    assert date(2026, 12, 11) not in found.duty_minutes[SAM]


def test_what_is_asked_of_someone_who_joins_is_scaled_unless_it_names_them():
    tables = {
        "residents": "resident|groups|joins\nLee, Sam|PGY2|2027-01-01\nNúñez, Inés|PGY2\nAda Obi|PGY3",
        "quotas": "who|shift|calls|max_calls\nPGY2|ward|10|20\nLee, Sam|ER|4|4",
        "rules": "rule|who|min|max|scope|count\nenough|all|9\nown|Lee, Sam|9\n"
        "alike|PGY2||1|spread\nruns||2|||in a row",
        "metrics": "metric|measure|combine\ngap|days|spread",
    }
    found = instance(**tables)
    assert [(each.calls, each.max_calls) for each in found.quotas] == [(3, 7), (4, 4), (10, 20)]
    assert [rule.min_of(SAM) for rule in found.rules] == [3, 9, None, 2]
    assert found.rules[2].who == {INES} and found.metrics[0].who == {INES, ADA}
    text = said(**tables)
    assert "Lee, Sam is there for 31 of the 92 days of quotas, row 2, and so owes 3 to 7 calls" in text
    assert "its min is 3 for them, not 9" in text and text.count("leaves out Lee, Sam") == 2


def test_bounds_on_hours_are_cut_to_whole_minutes():
    rules = instance(
        rules="rule|min|max|count\na|37:20|142,5|hours\nb|7.33|7.99|duty hours\nc|7.3333333|8.0|hours"
    ).rules
    assert [(rule.min * 60, rule.max * 60) for rule in rules] == [(2240, 8550), (440, 479), (440, 480)]


def test_the_new_fields_are_stored_and_tidied_whole():
    found = reading(
        shifts=ROWS,
        residents="resident|joins\nLee, Sam|2026-12-01\nAda Obi",
        duties="duty|days|hours\nwards|Mon-Fri|9.5",
        rules="rule|if|per|min|max|count\na|||20|142.5|duty hours\nb|last 3 Nights in a row|next day||0|",
    )
    stored = instance_from_json(instance_to_json(found.instance))
    assert stored == found.instance == read_tables(plain_tables(found)).instance
    assert instance_hash(stored) == instance_hash(found.instance) and oldest_format(stored) == 3
    assert (stored.rules[1].trigger.last, stored.rules[1].trigger.in_a_row) == (True, 3)


@pytest.mark.parametrize(
    ("table", "rows", "row", "column"),
    [
        ("shifts", "shift|hospital|days\na|North|Mon-Fri\na||Fri-Sun", 3, "days"),
        ("shifts", "shift|hospital|days\na|North|Mon\na|South|Tue", 3, "hospital"),
        ("shifts", "shift|hospital|days|role\na|North|Mon|\na||Tue|backup", 3, "role"),
        ("shifts", "shift|hospital|days|groups\na|North|Mon|X\na||Tue|Y", 3, "groups"),
        ("shifts", "shift|hospital|days|with\na|North|Mon|\na||Tue|b\nb|North|Tue|", 3, "with"),
        ("shifts", "shift|hospital|starts|ends\na|North|17:00|07:00 +0", 2, "ends"),
        ("shifts", "shift|hospital|starts|ends\na|North|17:00|07:00 +9", 2, "ends"),
        ("residents", "resident|joins|leaves\nAda Obi|2026-12-05|2026-12-04", 2, "leaves"),
        ("rules", "rule|if|per|max|count\na|all|next day|1|days", 2, "if"),
        ("rules", "rule|max|count\na|share|duty hours", 2, "max"),
        ("rules", "rule|max|count\na|1 in 3|days", 2, "max"),
        ("rules", "rule|max|count|scope\na|2|runs|together", 2, "scope"),
        ("rules", "rule|max|count|scope\na|2|duty hours|spread", 2, "scope"),
        ("rules", "rule|min|max|count\na|1|2|days off", 2, "max"),
        ("rules", "rule|max\na|2.5", 2, "max"),
        ("rules", "rule|max|count\na|1.500|hours", 2, "max"),
        ("rules", "rule|days|max\na|last Fri of block|0", 2, "days"),
    ],
)
def test_what_has_no_meaning_is_a_located_mistake(table, rows, row, column):
    assert place(mistake(**{table: rows})) == (table, row, column)


def test_a_slip_in_duties_is_a_mistake_where_a_rule_counts_them():
    rules = "rule|per|max|count\n80|week|80|duty hours"
    assert place(mistake(duties="duty|days|hours\nwards|Mon-Fri|60", rules=rules)) == ("duties", 2, "hours")


def test_columns_of_the_users_own_do_an_older_instance_no_harm():
    older = {"rules": "rule|if|per|max\nrest|all|next day|0", "shifts": "shift|hospital\nward|North"}
    found = reading(
        **older | {"shifts": "shift|hospital|with|relieves\nward|North|an attending|the day team"},
        residents="resident|groups|leaves\nLee, Sam|PGY2|two weeks in all\n"
        "Núñez, Inés|PGY2\nAda Obi|PGY3, chief",
        duties="task|owner\nkeep the pager list|the chief",
    )
    assert found.instance == instance(**older) and len(found.warnings) >= 4


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"shifts": LONG, "rules": "rule|days|max\nno Sundays|Sun|0"}, "write days under count"),
        ({"shifts": LONG, "rules": "rule|if|per|max\nrest|all|next 2 days|0"}, "like next 24 hours"),
        ({"shifts": "shift|hospital|starts|ends\nward|North|17:00|13:00"}, "covers only its own date"),
        ({"shifts": "shift|hospital|relieves\nward|North|same day"}, "starts at 17:00"),
        ({"shifts": "shift|hospital|eoc\nward|North|yes"}, "Nothing limits or counts moonlighters on 92"),
    ],
)
def test_what_may_surprise_draws_a_warning(changes, expected):
    assert expected in said(**changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"shifts": LONG, "rules": "rule|days|per|max|count\na|Sun||0|days\nb|Tue||0|\nc||4 days|1|"},
        {"rules": "rule|who|per|max\nrest||4 days|1\nfew|EOC||9"},
        {"metrics": "metric|measure|combine\nhired|eocs|total"},
        {"quotas": "who|shift|calls\nall|ward|20"},
    ],
)
def test_what_is_watched_draws_none(changes):
    assert not reading(**{"shifts": "shift|hospital|eoc\nward|North|yes"} | changes).warnings
