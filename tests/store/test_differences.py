"""What changed: the edits themselves with old and new values, and never nothing when the problem differs."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from paretosched.store.differences import instance_differences, wording_differences
from paretosched.store.instance_json import instance_hash
from paretosched.store.reader import open_run
from paretosched.store.writer import RunWriter
from tests.reading.tables import BASE, instance
from tests.store.toy import TOY, assert_consistent, toy_run

TABLES = BASE | {
    "days": "name|start|end|who\nholidays|2026-12-24|2026-12-26\nclinic|2026-12-02||PGY2",
    "shifts": "shift|hospital|eoc|ends\nward|North|yes\nER|South",
    "services": "service|calls|hospital\nICU|no\nWards|yes|North\nConsults|yes|North",
    "rotations": "resident|start|end|service\nAda Obi|2027-01-20|2027-02-20|ICU\n"
    "Ada Obi|2026-11-01|2026-11-20|Wards",
    "requests": "resident|start|weight\nAda Obi|2026-12-05\nAda Obi|2027-02-05",
    "quotas": "who|shift|calls\nPGY2|ward|20",
    "duties": "duty|days|hours\nday job|Mon-Fri during Wards|10",
    "rules": "rule|who|days|per|min|max|switched_off\nrest|||4 days||1\nenough|PGY2|||9\n"
    "quiet||eve of clinic, eve of vacation, holidays|||1",
    "metrics": "metric|measure|combine|label\ndenied|vacations_denied|total\ngap|calls|spread",
}
EDITS = [
    ("residents", "chief", "chief\nBo Li|PGY2", ["residents: added Bo Li"]),
    (
        "residents",
        "Sam|PGY2",
        "Sam|PGY3",
        ["residents: changed Lee, Sam: groups was PGY2 and is now PGY3"],
    ),
    (
        "residents",
        "groups\nLee, Sam|PGY2",
        "groups|joins\nLee, Sam|PGY2|2026-12-01",
        ["residents: changed Lee, Sam (residents, row 2): joins was blank and is now Tue 1 Dec 2026"],
    ),
    (
        "settings",
        "2027-01-31",
        "2027-02-28",
        ["settings: end was Sun 31 Jan 2027 and is now Sun 28 Feb 2027"],
    ),
    ("days", "12-26", "12-27", ["days: changed holidays: gained Sun 27 Dec 2026"]),
    (
        "shifts",
        "North|yes",
        "North|no|07:00",
        ["shifts: changed ward (shifts, row 2): eoc was yes and is now no; ends was 08:00 and is now 07:00"],
    ),
    (
        "rotations",
        "Wards",
        "Consults",
        [
            "rotations: changed Ada Obi, Sun 1 Nov 2026 to Fri 20 Nov 2026 (rotations, row 3): "
            "service was Wards and is now Consults"
        ],
    ),
    (
        "requests",
        "12-05",
        "12-06",
        ["requests: added Ada Obi, Sun 6 Dec 2026 (requests, row 2); removed Ada Obi, Sat 5 Dec 2026"],
    ),
    (
        "quotas",
        "calls\nPGY2|ward|20",
        "calls|max_calls\nPGY2|ward|20|22",
        ["quotas: changed PGY2 at ward (quotas, row 2): max_calls was 20 and is now 22"],
    ),
    ("duties", "|10", "|9.5", ["duties: changed day job (duties, row 2): hours was 10 and is now 9.5"]),
    ("rules", "4 days", "3 days", ["rules: changed rest (rules, row 2): per was 4 days and is now 3 days"]),
    ("rules", "|PGY2", "|PGY3", ["rules: changed enough (rules, row 3): who was PGY2 and is now PGY3"]),
    ("rules", "4 days||1", "4 days||1|yes", ["rules: switched off rest"]),
    ("rules", "|PGY2", "|Lee, Sam; Núñez, Inés", []),
]


def edited(*edits):
    tables = dict(TABLES)
    for table, old, new, *_ in edits:
        assert old in tables[table]
        tables[table] = tables[table].replace(old, new, 1)
    return instance(**tables)


@pytest.mark.parametrize("edit", EDITS, ids=lambda edit: f"{edit[0]}: {edit[2]}")
def test_an_edit_is_told_with_its_values_and_without_what_follows_from_it(edit):
    assert list(instance_differences(edited(), edited(edit))) == edit[-1]


def test_several_edits_are_told_in_just_their_own_tables():
    rng, one_each = random.Random(1), list({edit[0]: edit for edit in reversed(EDITS)}.values())
    for _ in range(25):
        edits = rng.sample(one_each, 3)
        for pair in ((edited(), edited(*edits)), (edited(*edits), edited())):
            said = Counter(line.partition(":")[0] for line in instance_differences(*pair))
            assert said == Counter(edit[0] for edit in edits)


def test_an_edit_that_shows_only_in_what_a_rule_selects_is_still_told():
    beyond = edited(("requests", "2027-02-05", "2027-02-01"))
    assert list(instance_differences(edited(), beyond)) == [
        "rules: changed quiet (rules, row 4): days (eve of clinic, eve of vacation, holidays) "
        "now selects differently"
    ]


def test_new_words_are_no_new_problem():
    new = edited(
        ("settings", "value", "value\nname|Spring\ntimezone|Europe/London"),
        ("metrics", "spread", "spread|Fairness"),
        ("rules", "rest|", "recovery|"),
    )
    assert not list(instance_differences(edited(), new))
    assert list(wording_differences(edited(), new)) == [
        "settings: name was blank and is now Spring",
        "settings: timezone was blank and is now Europe/London",
        "metrics: changed gap: label was blank and is now Fairness",
        "rules: renamed rest to recovery",
    ]


def test_a_run_resumes_under_a_new_name_and_time_zone_with_its_proofs(tmp_path):
    before = toy_run(tmp_path, (2, 2), (1, 2), (2, 1), complete=True, checkpoint={"zones": []})
    retitled = replace(TOY, name="Spring", timezone="Europe/London")
    for each in (retitled, TOY, retitled):
        with RunWriter.open(tmp_path, each) as writer:
            assert writer.resumed and writer.checkpoint == {"zones": []}
        after = assert_consistent(tmp_path)
        assert (after.instance, after.candidates, after.complete) == (each, before.candidates, True)
    assert open_run(tmp_path).details["instance_hash"] == instance_hash(retitled)
