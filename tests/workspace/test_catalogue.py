"""Finding a rule in a chief's words, and adding rules, targets and goals to real tables."""

import pytest

from paretosched.errors import InputError, UsageError
from paretosched.examples.catalogue import example_tables
from paretosched.reading.load import read_tables
from paretosched.reading.tidy import plain_tables
from paretosched.workspace import dry_runs, goals
from paretosched.workspace.catalogue import find_recipes, first_answer, recipes, with_recipe
from paretosched.workspace.table_rows import laid_out, rows_from
from paretosched.workspace.targets import Targets, targets_in, with_targets
from tests.reading.tables import ADA, INES, SAM, tables
from tests.workspace.test_editable import Edited

TYPED = {
    "No two weekends running": [
        "no two weekends running",
        "no back-to-back weekends",
        "consecutive weekends",
        "every other weekend",
    ],
    "No call the day after a call": ["post-call", "Post call day off", "postcall"],
    "One call in four days at most": ["q4", "Q4 call", "q5", "1 in 4", "every fourth night"],
    "A free weekend a month": ["golden weekend", "golden", "goldn weekend", "one weekend off per month"],
    "Eighty hours a week, on average": ["80 hours", "80h", "eighty", "80-hr week"],
    "One day in seven free, on average": ["1 in 7", "one day off in seven"],
    "Six nights running at most": ["max consecutive nights"],
    "A lighter load for a part-timer": ["part-time", "LTFT"],
    "Christmas or New Year, but not both": ["xmas", "christm"],
    "A junior never works without a senior": ["interns are never alone"],
    "Two weekends a month at most": ["no more than 2 weekends"],
    "Never two of a group on one night": ["married couple"],
}


def read(rows):
    return read_tables({name: laid_out(name, each) for name, each in rows.items() if each})


def rows_of(**changes):
    return rows_from(tables(**changes))


@pytest.mark.parametrize("title", TYPED)
def test_a_chiefs_words_find_the_rule_first(title):
    assert {words: find_recipes(words)[0].title for words in TYPED[title]} == dict.fromkeys(
        TYPED[title], title
    )


def test_each_recipe_is_first_for_its_title_and_nonsense_finds_none():
    assert [find_recipes(title)[0].title for title in recipes()] == list(recipes())
    assert find_recipes("zzz qqq") == [] and len(find_recipes("")) == len(recipes())


def test_every_recipe_fits_a_programme_with_names_of_its_own_and_is_not_added_twice():
    base = rows_of(
        settings="setting|value\nstart|2026-07-01\nend|2027-06-30",
        requests="resident|start\nAda Obi|2026-12-05",
        rules=None,
    )
    instance = read(base).instance
    own = {"who": "PGY3", "resident": SAM, "shift": "ward", "shifts": "ER"}
    for recipe in recipes().values():
        answers = {
            each.name: first_answer(each, instance) or own[each.kind] if each.example else ""
            for each in recipe.blanks_for(instance)
        }
        added = base | with_recipe(base, recipe, answers)
        after = read(added)
        assert after.instance != instance and not any(each.row for each in after.warnings), recipe.title
        with pytest.raises(UsageError, match="already has"):
            with_recipe(added, recipe, answers)


def test_dates_never_join_a_name_that_means_other_dates():
    base = rows_of(days="name|start\nChristmas|2026-12-26")
    dates = {"first": "2026-12-24", "last": "2026-12-25", "second": "2026-12-31", "second_last": "2027-01-01"}
    instance = read(
        base | with_recipe(base, recipes()["Christmas or New Year, but not both"], dates)
    ).instance
    assert sorted(day.day for day in instance.rules[-1].days) == [1, 24, 25, 31]
    assert [len(each.dates) for each in instance.named_days if each.name == "Christmas"] == [1]


@pytest.mark.parametrize("days", ["", "Mon-Sat", "all except holidays", "weekend"])
def test_a_long_weekend_takes_the_place_of_the_shifts_own_days(days):
    base = rows_of(shifts=f"shift|hospital|days|who\nward|North|{days}|PGY2")
    recipe = recipes()["A weekend from Friday evening to Monday morning"]
    *rest, long = read(base | with_recipe(base, recipe, {"shift": "ward"})).instance.shifts
    kept = {day for day in read(base).instance.shifts[0].days if day.weekday() < 4}
    assert {day for each in rest for day in each.days} == kept
    assert (long.span_minutes, long.who) == (62 * 60, {SAM, INES})


def test_a_trial_saves_nothing_names_its_mistakes_and_counts(tmp_path):
    ward = Edited(tmp_path)
    before = ward.files

    def tried(**cells):
        return dry_runs.dry_run(
            ward.programme, ward.rows, dry_runs.with_rule(ward.rows, {"rule": "new", **cells}, None)
        )

    assert dry_runs.counted_conflict(tried(max="4").reading.instance) is None
    assert "No schedule exists" in dry_runs.counted_conflict(tried(max="3").reading.instance).headline
    with pytest.raises(InputError, match="PGY22"):
        tried(who="PGY22", max="1")
    assert ward.files == before
    ward.set("requests", 0, start="soon")
    assert tried(max="4").reading is None


def test_targets_come_back_from_their_rows_and_mean_what_the_grid_says():
    people = {SAM: {"min": "10", "max": "12"}, INES: {"min": "10"}, ADA: {"max": "12"}}
    targets, base = Targets("Nights", {"per": "month"}, ("min",), people), rows_of()
    rows = base | with_targets(base, targets, [])
    instance = read(rows).instance
    assert [(each.who, each.min, each.max, each.metric) for each in instance.rules[1:]] == [
        ({SAM, INES}, 10, None, "off_target"),
        ({SAM, ADA}, None, 12, None),
    ]
    assert targets_in(rows["rules"], instance) == [(targets, rows["rules"][1:])]
    with pytest.raises(UsageError, match="already targets"):
        with_targets(rows, targets, [])
    rows["rules"][1]["who"] = "PGY2"
    assert targets_in(rows["rules"], instance) == []


@pytest.mark.parametrize(
    ("name", "offered", "not_offered"),
    [
        (
            "two-hospitals",
            {"moonlighters", "hospital_swaps", "location_mismatches"},
            {"hours_gap", "most_duty_hours"},
        ),
        ("fellowship", {"points_gap", "calls_gap"}, {"moonlighters", "hospital_swaps"}),
        (
            "duty-hours",
            {"hours_gap", "most_duty_hours", "calls_gap"},
            {"hospital_swaps", "points_gap"},
        ),
    ],
)
def test_the_goals_suit_the_programme_and_each_is_ticked_once_added(name, offered, not_offered):
    reading = read_tables(example_tables(2027, name))
    suited, rows = goals.suitable_goals(reading.instance), rows_from(plain_tables(reading))
    assert offered <= {each.metric.name for each in suited} and not_offered.isdisjoint(
        each.metric.name for each in suited
    )
    for goal in suited:
        if not goal.met_by(reading.instance):
            rows |= goals.with_goal(rows, goal.row)
    after = read(rows)
    assert all(goal.met_by(after.instance) for goal in suited) and len(after.warnings) == len(
        reading.warnings
    )


def test_classes_that_share_a_shift_are_compared_with_each_other():
    rows = rows_of()
    rows["residents"] = [{"resident": f"R{each}", "groups": f"PGY{1 + each // 2}"} for each in range(6)]
    rows["shifts"] = [{"shift": "Upper", "hospital": "Main", "who": "PGY2, PGY3"}]
    rows = {name: rows[name] for name in ("settings", "residents", "shifts")}
    suited = {goal.title: goal for goal in goals.suitable_goals(read(rows).instance)}
    goal = suited["Even out weekend calls among PGY2, PGY3"]
    (metric,) = read(rows | {"metrics": [goal.row]}).instance.metrics
    assert metric.who == {"R2", "R3", "R4", "R5"} and {day.weekday() for day in metric.days} == {5, 6}


def test_the_standard_goals_stay_when_one_goes_and_the_last_cannot():
    rows = rows_of(metrics=None)
    standard = read(rows).instance
    rows |= goals.without_goal(rows, standard, "fridays")
    assert read(rows).instance.metrics == tuple(each for each in standard.metrics if each.name != "fridays")
    with pytest.raises(UsageError, match="needs a goal"):
        goals.without_goal(rows_of(), read(rows_of()).instance, "denied")


def test_soft_rules_follow_their_goal_to_a_new_name():
    rows = rows_of(rules="rule|max|metric\nfew|9|extra")
    rows |= goals.with_goal(rows, {"metric": "surplus", "measure": "breaches", "combine": "max"}, "extra")
    instance = read(rows).instance
    assert (instance.metric_names, instance.rules[0].metric) == (("denied", "surplus"), "surplus")
    with pytest.raises(UsageError, match="Soft rules"):
        goals.without_goal(rows, instance, "surplus")


def test_a_label_for_a_goal_that_soft_rules_imply_leaves_the_problem_as_it_was():
    rows = rows_of(rules="rule|max|metric\nfew|9|extra\nfewer|5|surplus")
    before = read(rows).instance
    rows |= goals.with_defaults_listed(rows, before, up_to="surplus")
    rows |= goals.with_goal(rows, rows["metrics"][-1] | {"label": "Too many"}, "surplus")
    assert read(rows).instance == before and read(rows).instance.metrics[-1].label == "Too many"
