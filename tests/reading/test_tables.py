"""What each table means, and what it refuses or warns of."""

from datetime import date, time

import pytest

from paretosched.instance import Period, Preassignment, Request
from tests.reading.tables import ADA, BASE, DEC_5, INES, SAM, instance, mistake, place, reading, warning

SETTINGS = BASE["settings"]
RULE = "rule|per|max|min|scope|count\nrest|4 days|1\n"
METRIC = "metric|measure|combine|per|over|limit|who|days\n"
QUOTA = "who|shift|days|calls|max_calls\n"


def test_settings():
    found = instance(
        settings=f"{SETTINGS}\nName|Winter\nTime zone|america/new york\nProtect night before|TRUE"
    )
    assert (found.name, found.timezone, found.protect_night_before) == ("Winter", "America/New_York", True)
    assert (instance().timezone, instance().protect_night_before) == (None, False)


def test_shifts_and_their_defaults():
    plain, full = instance(
        shifts="shift|hospital|role|days|needed|who|eoc|starts|ends\n"
        "a|North\nb|NORTH|Backup|Sat, Sun|2.0|PGY2|Sun, Mon|7:30 pm|0700"
    ).shifts
    assert (plain.role, plain.needed, plain.starts, plain.ends) == ("primary", 1, time(17), time(8))
    assert (len(plain.days), plain.who, plain.eoc_days) == (92, {SAM, INES, ADA}, set())
    assert (full.hospital, full.role, full.needed, full.who) == ("North", "backup", 2, {SAM, INES})
    assert (full.starts, full.ends) == (time(19, 30), time(7))
    assert {day.weekday() for day in full.eoc_days} == {6}


@pytest.mark.parametrize(
    ("cell", "nights"), [("Y", 92), (True, 92), (1, 92), ("all", 92), ("N", 0), (False, 0)]
)
def test_yes_and_no(cell, nights):
    assert (
        len(instance(shifts=[["shift", "hospital", "eoc"], ["a", "North", cell]]).shifts[0].eoc_days)
        == nights
    )


@pytest.mark.parametrize(
    "cell", [time(17), "17:00", "17:00:00", "5 PM", "5p.m.", "17h", "17.00", 1700, 17, 17 / 24]
)
def test_times(cell):
    assert instance(shifts=[["shift", "hospital", "ends"], ["a", "North", cell]]).shifts[0].ends == time(17)


@pytest.mark.parametrize("cell", [7, 7.0, "7.0", "7,00", " 07 ", "+7", "7E+00", "７"])
def test_numbers(cell):
    assert instance(rules=[["rule", "max"], ["cap", cell]]).rules[0].max == 7


@pytest.mark.parametrize(
    "cell", ["7.5", "7.000", "7,000", "seven", "7 calls", "nan", "1e99", DEC_5, True, 10**7]
)
def test_what_is_no_number(cell):
    assert place(mistake(rules=[["rule", "max"], ["cap", cell]])) == ("rules", 2, "max")


@pytest.mark.parametrize(
    ("cell", "period"),
    [("", Period()), ("MONTH", Period("month")), ("weekly", Period("week")), ("1 day", Period("day")),
     ("4 Days", Period("days", 4)), ("14days", Period("days", 14))],
)  # fmt: skip
def test_periods(cell, period):
    assert instance(rules=f"{RULE}r|{cell}|1").rules[1].per == period


def test_a_rule_and_a_metric_in_full():
    found = instance(
        rules="rule|days|min|max|scope|count\nr|Sat|1|2|Together|Weekends",
        metrics=f"{METRIC}five-call months|Calls|total|month|4|9\nmoonlighters|EOCs",
    )
    (rule,), (months, eocs) = found.rules, found.metrics
    assert (rule.min, rule.max, rule.scope, rule.count) == (1, 2, "together", "weekends")
    assert (months.name, months.per, months.over, months.limit) == ("five-call months", Period("month"), 4, 9)
    assert (eocs.measure, eocs.combine) == ("eocs", "total")


def test_named_days_unite_and_are_clipped():
    (named,) = instance(
        days="name|start|end\nEdge|2026-10-01|2026-11-01\nedge|2027-01-31|2027-03-01"
    ).named_days
    assert (named.name, named.dates) == ("Edge", {date(2026, 11, 1), date(2027, 1, 31)})


def test_requests_that_agree_count_once():
    requests = (
        "resident|start|end|kind|weight\nAda Obi|Dec 5\nobi, ada|Dec 5|Dec 5|Vacation|1\nAda Obi|Dec 5|||2"
    )
    assert instance(requests=requests).requests == (
        Request(ADA, DEC_5, DEC_5),
        Request(ADA, DEC_5, DEC_5, weight=2),
    )


def test_a_request_just_after_the_horizon_counts_if_it_protects_the_last_night():
    requests = "resident|start\nAda Obi|2027-02-01"
    assert instance(requests=requests).requests == ()
    assert len(instance(requests=requests, settings=f"{SETTINGS}\nprotect_night_before|yes").requests) == 1


def test_preassignments():
    found = instance(preassigned="resident|date|shift\nAda Obi|Dec 5|er\nSam Lee|Dec 5\nSam Lee|Dec 5|any")
    assert found.preassigned == (Preassignment(ADA, DEC_5, "ER"), Preassignment(SAM, DEC_5))


def test_a_resident_s_quota_overrides_any_group_s():
    rows = "Lee, Sam|ward|Sat, Sun|1|3\nall|ward|weekend|4\nPGY2|ward|weekend|5\nInés Núñez|ward|weekend|2"
    quotas = instance(quotas=QUOTA + rows).quotas
    assert [(q.resident, q.calls, q.max_calls, q.source.row) for q in quotas] == [
        (SAM, 1, 3, 2),
        (INES, 2, 2, 5),
        (ADA, 4, 4, 3),
    ]


def test_what_makes_a_schedule_impossible_is_no_input_error():
    found = instance(
        rotations="resident|start|end|calls\nAda Obi|Dec 1|Dec 9|no",
        preassigned="resident|date\nAda Obi|Dec 5",
        quotas=QUOTA + "all|ward||5000",
    )
    assert (ADA, DEC_5) in found.no_call_rotation
    assert found.preassigned == (Preassignment(ADA, DEC_5),)


@pytest.mark.parametrize(
    ("table", "rows", "row", "column", "said"),
    [
        ("settings", "setting|value\nstart|2026-11-01", None, "", '"end" is missing'),
        ("settings", "setting|value\nstart|2026-11-01\nend|2026-01-31", 3, "value", "before start"),
        ("settings", "setting|value\nstart|2026-11-01\nend|2062-01-31", 3, "value", "the limit is 1,100"),
        ("settings", f"{SETTINGS}\nend|2027-02-28", 4, "value", "Row 3"),
        ("settings", f"{SETTINGS}\ntimezone|America/Boston", 4, "value", "no such time zone"),
        ("settings", f"{SETTINGS}\ntimezone|Chicago", 4, "value", '"America/Chicago"'),
        ("settings", f"{SETTINGS}\nprotect night|yes", 4, "setting", '"protect_night_before"'),
        ("settings", f"{SETTINGS}\ndate_order|American", 4, "value", "month first and day first"),
        ("residents", "resident|groups", None, "", "no rows"),
        ("residents", "resident\nAda\nADA", 3, "resident", "row 2"),
        ("residents", "resident\nAda\neoc", 3, "resident", "moonlighters"),
        ("residents", "resident|groups\nAda|All", 2, "groups", "everyone"),
        ("residents", "resident|groups\nAda|chief\nChief", 3, "resident", "name of a group"),
        ("residents", "resident|groups\nAda\n|PGY2", 3, "resident", "empty"),
        ("residents", "resident\nAda\x1b[0m", 2, "resident", "unprintable"),
        ("residents", "resident\n" + "a" * 201, 2, "resident", "limit of 200"),
        ("days", "name|start\nWeekend|Dec 5", 2, "name", "already has a meaning"),
        ("shifts", "shift|hospital\na|North\nA|North", 3, "shift", "row 2"),
        ("shifts", "shift|hospital\nall|North", 2, "shift", "every shift"),
        ("shifts", "shift|hospital\na", 2, "hospital", "empty"),
        ("shifts", "shift|hospital|role\na|North|primry", 2, "role", 'Did you mean "primary"?'),
        ("shifts", "shift|hospital|needed\na|North|-1", 2, "needed", "out of range"),
        ("shifts", "shift|hospital|eoc\na|North|maybe", 2, "eoc", "yes or no"),
        ("shifts", "shift|hospital|who\na|North|PGY2, EOC", 2, "who", "column eoc"),
        ("shifts", "shift|hospital|starts\na|North|25:00", 2, "starts", "time of day"),
        ("requests", "resident|start|weight\nAda Obi|Dec 5|0", 2, "weight", "from 1 to 1000"),
        ("requests", "resident|start|weight\nAda Obi|Dec 5|1001", 2, "weight", "from 1 to 1000"),
        ("requests", "resident|start|kind\nAda Obi|Dec 5|urgent", 2, "kind", "unavailable and work"),
        ("requests", "resident|start\nPGY2|Dec 5", 2, "resident", "No resident"),
        ("preassigned", "resident|date|shift\nAda Obi|Dec 5|wards", 2, "shift", '"ward"'),
        ("quotas", QUOTA + "PGY3|ward||4\nchief|ward||5", 3, "calls", "Row 2 gives Ada Obi"),
        ("quotas", QUOTA + "Ada Obi|ward||4\nAda Obi|ward||4|5", 3, "max_calls", "Row 2"),
        ("quotas", QUOTA + "all|ward||4|3", 2, "max_calls", "less than calls"),
        ("quotas", QUOTA + "EOC|ward||4", 2, "who", "no quota"),
        ("quotas", QUOTA + "|ward||4", 2, "who", "empty"),
        ("rules", RULE + "r|month", 3, "max", "neither min nor max"),
        ("rules", RULE + "r|month|2|3", 3, "min", "more than max"),
        ("rules", RULE + "r|0 days|1", 3, "per", "empty"),
        ("rules", RULE + "r|fortnight|1", 3, "per", "not a period"),
        ("rules", RULE + "r|month|5\nTotal||6", 4, "rule", "row of totals"),
        ("metrics", METRIC + "Proven|calls|max", 2, "metric", "already"),
        ("metrics", METRIC + "quota shortfall|calls|max", 2, "metric", "already"),
        ("metrics", METRIC + "a<=b|calls|max", 2, "metric", "to filter"),
        ("metrics", METRIC + "-a|calls|max", 2, "metric", "to filter"),
        ("metrics", METRIC + "a b|calls|max\nA_B|calls|total", 3, "metric", "row 2"),
        ("metrics", METRIC + "a|changes|max", 2, "measure", "choices"),
        ("metrics", METRIC + "a|calls", 2, "combine", "empty"),
        ("metrics", METRIC + "a|hospital_swaps|spread", 2, "combine", "spread works only"),
        ("metrics", METRIC + "a|calls|spread|month|4", 2, "combine", "spread works only"),
        ("metrics", METRIC + "a|calls|max|month", 2, "per", "without over"),
        ("metrics", METRIC + "a|eocs|total||4", 2, "over", "not to eocs"),
    ],
)
def test_mistakes(table, rows, row, column, said):
    problem = mistake(**{table: rows})
    assert place(problem) == (table, row, column)
    assert said in str(problem)


@pytest.mark.parametrize(
    ("table", "rows", "row", "said"),
    [
        ("settings", f"{SETTINGS}\nauthor|me", 4, "ignored"),
        ("settings", f"{SETTINGS}\ntimezone|EST", 4, "summer time"),
        ("residents", "resident|groups\nA|PGY2\nB|PGY2\nC|PYG2\nD|PGY4", 4, '"PGY2"'),
        ("residents", "resident\nAda\n---", 3, "not look like a person"),
        ("days", "name|start\nB nights|Dec 5\nB night|Dec 6\nC nights|Dec 7", 3, '"B nights"'),
        ("days", "name|start\nold|2025-12-05", 2, "outside"),
        ("shifts", "shift|hospital\na|Hospital B\nb|Hospitl B\nc|Hospital C", 3, '"Hospital B"'),
        ("shifts", "shift|hospital|days|eoc\na|North|Sat|Sun", 2, "no moonlighter"),
        ("shifts", "shift|hospital|who\na|North|PGY2", None, "No shift is open to Ada Obi"),
        ("requests", "resident|start|end\nAda Obi|2026-12-05|2027-12-13", 2, "374 days"),
        ("requests", "resident|start|end\nAda Obi|Dec 5|Dec 9\nAda Obi|Dec 8|Dec 12", 3, "deny both"),
        ("preassigned", "resident|date\nAda Obi|2025-12-05", 2, "outside"),
        ("quotas", QUOTA + "all|ward|weekend|4\nall|ER|Sat|2\nall|cover|Sun|1", 3, "overlap those of row 2"),
        ("quotas", QUOTA + "PGY2|ward||4", None, "No quota covers Ada Obi"),
        ("quotas", QUOTA + "all|ward||4\nAda Obi|ER||1\nAda Obi|ER||1", 4, "not added"),
        ("rules", RULE + "r|93 days|1", 3, "only 92 days"),
        ("rules", RULE + "r|month||0", 3, "rules nothing out"),
        ("rules", RULE + "r|month|3|||weekends", 3, "any day of the week"),
        ("metrics", METRIC + "a|hospital_swaps|max|||||Sat", 2, "ignored"),
        ("metrics", METRIC + "a|eocs|total||||PGY2", 2, "ignored"),
        ("metrics", METRIC + "a|vacations_denied|max||||EOC", 2, "always 0"),
    ],
)
def test_warnings(table, rows, row, said):
    problem = warning(**{table: rows})
    assert (problem.file, problem.row) == (table, row)
    assert said in str(problem)


def test_an_fte_that_lightens_nothing_is_warned_of():
    people, rest = "resident|groups|fte\nA|PGY2|0.6\nB|PGY2|", "rule|who|per|max\nrest||3 days|1"
    assert "The fte of A is lower" in warning(residents=people, rules=rest).message
    for lighter in ("fair|||share", "own|A||9"):
        assert reading(residents=people, rules=f"{rest}\n{lighter}").warnings == ()


def test_a_missing_rest_rule_is_warned_of():
    assert reading().warnings == ()
    assert "no rest rule to keep a resident" in warning(rules="rule|per|max\ncap|month|5").message
    assert "keep Ada Obi from" in warning(rules="rule|who|per|max\nrest|PGY2|3 days|1").message
