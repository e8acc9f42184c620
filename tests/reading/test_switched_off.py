from paretosched.reading.load import read_tables
from paretosched.reading.tidy import plain_tables
from tests.reading.tables import instance, reading

HEADER = "rule|who|per|max|metric|weight|switched_off\nrest||4 days|1"


def test_a_rule_that_is_switched_off_is_named_and_means_nothing():
    read = reading(
        rules=f"{HEADER}|||no\nfew||to date|2|extra|3|yes\nstale|Nobody|fortnight|||| yes",
        carried="resident|name|amount\nAda Obi|few|2",
    )
    assert read.instance == instance() and not read.warnings
    assert [rule.name for rule in read.instance.rules_off] == ["few"]
    assert sum("is switched off" in each for each in read.assumptions) == 2
    assert read_tables(plain_tables(read)).instance.rules_off == read.instance.rules_off


def test_notes_of_the_users_own_under_that_heading_switch_nothing_off():
    read = reading(rules=f"{HEADER}|||only during the strike")
    assert read.instance == instance() and [each.code for each in read.warnings] == ["unread"]
