"""Rules, goals and mends in a real browser."""

from playwright.sync_api import expect

import paretosched
from tests.app.running import until
from tests.planning.conflicts.planted import INSTANCES
from tests.workspace.ward import HIGHS, Ward


def opens(chief, site, section, **options):
    key = site.copy(**options)
    site.ask(key, "tables/editable", {})
    return key, chief.opens(f"#/{key}/setup?section={section}")


def on_disk(site, key):
    return paretosched.read_instance(site.app.folder / key / "tables")


def edit(site, key, **tables):
    editing = site.ask(key, "setup")["editing"]
    changed = {name: [*editing["tables"][name], row] for name, row in tables.items()}
    site.ask(key, "tables/edit", {"edition": editing["edition"], "said": "Edited", "tables": changed})


def looks_for(chief, words):
    chief.page.get_by_label("Look for a rule").fill(words)
    chief.page.keyboard.press("Enter")


def test_a_rule_is_found_added_softened_switched_off_edited_and_removed(chief, site):
    key, page = opens(chief, site, "rules", searched=False)
    chief.presses("Add a rule…")
    chief.looks("catalogue")
    looks_for(chief, "zzz")
    chief.sees("No rule has those words")
    looks_for(chief, "80 hours")
    chief.sees("“Duties”: added day job")
    expect(page.get_by_text("“Rules”: added")).to_have_count(0)
    chief.looks("catalogue-hours")
    looks_for(chief, "no two weekends running")
    page.get_by_label("A weekend is").fill("Fry")
    chief.sees("not a day of the week")
    chief.looks("catalogue-failed")
    page.get_by_label("A weekend is").fill("Sat, Sun")
    chief.presses("Add the rule")
    chief.sees("Saved: Added “no two weekends running”")
    rule = on_disk(site, key).rules[-1]
    assert (rule.count, str(rule.per), rule.max, rule.wording.days) == ("weekends", "2 weeks", 1, "Sat, Sun")

    strength = page.get_by_label("How strictly to keep no two weekends running")
    strength.select_option("May bend")
    chief.sees("May be broken")
    strength.select_option("Switched off")
    chief.sees("Saved: Switched off")
    assert [each.name for each in on_disk(site, key).rules] == ["rest"]
    chief.looks("rules")
    chief.presses("Edit no two weekends running")
    chief.sees("at most 1 weekend in any 2 weeks", chief.dialog)
    expect(page.get_by_label("Counting")).to_have_value("weekends")
    page.get_by_label("In each").fill("3 weeks")
    chief.sees("3", chief.dialog.locator(".banner.good"))
    chief.looks("rule-in-full")
    chief.presses("Save")
    chief.sees("Saved: Changed the rule")
    strength.select_option("Must be kept")
    chief.sees("Saved: Made hard")
    rule = on_disk(site, key).rules[-1]
    assert (str(rule.per), rule.metric) == ("3 weeks", None)
    for name in ("no two weekends running", "rest"):
        chief.presses(f"Remove {name}")
    chief.sees("There is no rule yet")
    chief.looks("rules-empty")
    edit(site, key, rules={"rule": "stale", "who": "Nobody", "max": "2"})
    chief.sees("is not a resident")
    chief.looks("rules-failed")
    chief.presses("Edit stale")
    page.get_by_label("Who", exact=True).fill("Ann")
    chief.presses("Save")
    chief.sees("Ann works at most 2 calls")


def test_an_impossible_rule_says_so_and_one_button_mends_it(chief, site):
    key, page = opens(chief, site, "rules", searched=False)
    chief.presses("Add a rule…")
    page.get_by_label("Look for a rule").fill("monthly cap")
    expect(page.locator(".recipes button").first).to_have_text("Five calls a month at most")
    page.keyboard.press("Enter")  # after a pause, as a person would
    page.get_by_label("Most calls").fill("1")
    chief.sees("With this, no schedule would exist")
    chief.looks("catalogue-impossible")
    chief.presses("Add the rule")
    chief.sees("gives a valid schedule")
    chief.looks("rules-impossible")
    chief.presses("Make this change")
    chief.sees("A valid schedule exists")
    chief.looks("rules-mended")
    assert on_disk(site, key).rules[-1].max == 3
    chief.presses("Undo", page.locator("#alert"))
    until(lambda: on_disk(site, key).rules[-1].max == 1)


def test_a_failed_search_of_linked_tables_offers_the_mend_in_a_copy(chief, site, tmp_path):
    for path in site.tables.iterdir():
        (tmp_path / path.name).write_text(path.read_text().replace("2 days", "9 days"))
    key = site.app.ask("open", {"path": str(tmp_path)})["programme"]
    chief.opens(f"#/{key}/search")
    chief.presses("Find schedules")
    chief.sees("The search gave no schedule")
    chief.presses("Make this change")
    chief.presses("Make the copy")
    chief.sees("Ready when you are")
    assert paretosched.check(on_disk(site, key), solver="highs").feasible
    assert "9 days" in (tmp_path / "rules.csv").read_text()


def test_personal_targets_are_one_grid(chief, site):
    key, page = opens(chief, site, "rules", searched=False)
    chief.presses("Personal targets…")
    page.evaluate("navigator.clipboard.writeText('4\\t5\\n4\\t\\n\\t5')")
    page.get_by_label("At least, row 1").press("Control+v")
    chief.sees("As it was understood")
    chief.looks("targets")
    chief.presses("Save")
    chief.sees("Personal targets for 3 people")
    chief.presses("Edit Targets")
    expect(page.get_by_label("At most, row 3")).to_have_value("5")
    page.get_by_label("At most, row 3").fill("6")
    chief.presses("Save")
    chief.sees("Saved: Changed the targets")
    assert [(sorted(each.who), each.min, each.max) for each in on_disk(site, key).rules[1:]] == [
        (["Ann", "Bo"], 4, None),
        (["Ann"], None, 5),
        (["Cy"], None, 6),
    ]


def test_goals_are_ticked_and_a_new_label_keeps_the_search(chief, site):
    key, page = opens(chief, site, "goals")
    chief.presses("Edit Even out calls")
    page.get_by_label("Shown as").fill("Fairness")
    chief.looks("goal-in-full")
    chief.presses("Save")
    chief.sees("Saved: Changed the goal")
    site.ask(key, "timezone", {"timezone": "Europe/Oslo", "was": "Europe/London"})
    searched = site.ask(key, "search")
    assert searched["edits"] == [] and searched["found"]["complete"]
    assert searched["found"]["metrics"][-1]["label"] == "Fairness"
    page.get_by_role("checkbox", name="Even out hours on call").check()
    page.get_by_role("checkbox", name="Fairness").uncheck()
    chief.sees("Saved: Removed the goal")
    chief.looks("goals")
    assert on_disk(site, key).metric_names == ("denied", "first_week", "hours_gap")
    edit(site, key, metrics={"metric": "odd", "measure": "cals"})
    chief.sees("The list to tick comes back")
    chief.looks("goals-failed")


def test_a_wide_range_becomes_a_goal(chief, site, tmp_path):
    rules = [["rule", "who", "min", "max"], ["most", "Bo", 9, 9], ["few", "Lee, Al", 1, 1]]
    tables = Ward(tmp_path, rules=rules).tables
    key = site.app.ask("open", {"path": str(tables)})["programme"]
    paretosched.solve(tables, site.app.folder / key / "searches" / "1", polish=False, **HIGHS)
    chief.opens(f"#/{key}/choose?search=1&candidate=1")
    chief.presses("Make it a goal", chief.candidates)
    chief.presses("Make the copy")
    chief.sees("Your tables are changed")
    chief.looks("range-made-a-goal")
    added = on_disk(site, key).metrics[-1]
    assert (added.name, added.combine, added.who) == ("pgy2_calls_gap", "spread", {"Lee, Al", "Bo"})


def test_an_edit_during_a_search_is_flagged_at_once(chief, site):
    key = site.app.ask("open", {"path": str(INSTANCES / "crunch-2027")})["programme"]
    site.ask(key, "tables/editable", {})
    chief.opens(f"#/{key}/search")
    with site.app.tasks_held():
        chief.presses("Find schedules")
        chief.sees("Searching.")
        edit(site, key, requests={"resident": on_disk(site, key).resident_names[0], "start": "2027-09-09"})
        chief.sees("still working on the old ones")
        chief.sees("“Requests”: added")
        chief.looks("search-outdated")
    chief.presses("Search the new tables instead")
    expect(chief.page.get_by_text("Old tables")).to_have_count(0, timeout=30_000)
    assert site.ask(key, "search")["editsSinceStart"] == []
    site.ask(key, "stop", {"task": "search"})
