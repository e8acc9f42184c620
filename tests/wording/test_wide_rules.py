"""The wider rule language in words, on the fortnight that `tests/schedule/worked.py` draws."""

from collections import Counter
from dataclasses import replace

import pytest

from paretosched.schedule.breaches import find_breaches
from paretosched.schedule.rules.redundancy import redundancy
from paretosched.schedule.violations import find_violations
from paretosched.wording.bounds import Bound, bound_sentence
from paretosched.wording.labels import change_phrase, metric_label, person_label, short_label
from paretosched.wording.summary import summarise, summary_lines
from paretosched.wording.violations import describe
from tests.schedule.test_wide_corners import ADA_EXCEPTED, PAST, rule, shifts
from tests.schedule.worked import SCHEDULE, TABLES, instance
from tests.tiny import every_schedule
from tests.tiny_wide import wide_instance

LOCUM = TABLES["settings"] + "\neoc_name|Locum"


@pytest.mark.parametrize(
    ("cells", "sentence", "example", "violation"),
    [
        (
            {"if_": "last ward", "who": "Ada", "per": "next 3 days", "max": 0},
            "When Ada works the last of a run of calls at ward, they work no calls in the next 3 days.",
            "for Ada's ward on Thu 18 Feb 2027, that is Fri 19 Feb 2027 to Sun 21 Feb 2027.",
            "Ada works ward on Thu 18 Feb 2027, and has 2 calls (Sat 20 Feb 2027 and Sun 21 Feb 2027) "
            "in the next 3 days; the rule says at most 0",
        ),
        (
            {"if_": "all", "per": "next 11 hours", "max": 0},
            "When a resident works a call, they work no calls starting less than 11 hours after it ends.",
            "Ada's ward on Thu 18 Feb 2027 ends on Fri at 08:00, so that is any start before 19:00 on "
            "Fri 19 Feb 2027.",
            "Ada works ward on Sat 20 Feb 2027, and has 1 call (Sun 21 Feb 2027) starting less than 11 hours "
            "after it ends; the rule says at most 0",
        ),
        (
            {"if_": "ER", "if_who": "senior", "who": "junior", "per": "same day", "min": 1},
            "When a resident in senior works a call at ER, the residents in junior together work at least "
            "1 call on the same date.",
            "",
            "Ada works ER on Fri 26 Feb 2027, and together, junior have 0 calls on the same date; "
            "the rule says at least 1",
        ),
        (
            {"max": "1 in 4"},
            "Each resident works at most 1 call for every 4 days available over the whole schedule.",
            "Ada is available on 14 days of Thu 18 Feb 2027 to Wed 3 Mar 2027, so at most 4 calls.",
            "Ada has 6 calls in Thu 18 Feb 2027 to Wed 3 Mar 2027; for them the rule comes to at most 4",
        ),
        (
            {"count": "hours", "min": "share", "max": "share"},
            "Each resident works their share of the hours (rounded up or down) over the whole schedule.",
            "Ada is available on 14 days of Thu 18 Feb 2027 to Wed 3 Mar 2027, for a share of 80 of the "
            "240 hours, so exactly 80 hours.",
            "Ada has 90 hours in Thu 18 Feb 2027 to Wed 3 Mar 2027; "
            "for them the rule comes to at most 80 hours",
        ),
        (
            {"count": "off in a row", "max": 2, "who": "Bo"},
            "Bo has at most 2 days in a row with no call.",
            "",
            "Bo has 3 days in a row with no call (Mon 1 Mar 2027 to Wed 3 Mar 2027); the rule says at most 2",
        ),
        (
            {"scope": "spread", "max": 1},
            "All residents work within 1 call of each other over the whole schedule.",
            "",
            "the gap is 2 calls in Thu 18 Feb 2027 to Wed 3 Mar 2027 (Ada has 6 calls and Cy has 4 calls); "
            "the rule says at most 1",
        ),
        (
            {"count": "free weekends", "min": 2, "who": "Bo"},
            "Bo has at least 2 free weekends over the whole schedule, with no call on weekends.",
            "Thu 18 Feb 2027 to Wed 3 Mar 2027 holds 2 whole weekends.",
            "Bo has 1 free weekend in Thu 18 Feb 2027 to Wed 3 Mar 2027; the rule says at least 2",
        ),
        (
            {"days": "eve of Sat", "who": "Bo", "max": 0, "metric": "late", "weight": 2},
            "Bo works no calls on the eve of Saturdays. May be broken: each call too many adds 2 to late.",
            "that is Fri 19 Feb 2027, and 1 later date.",
            "Bo has 1 call (Fri 19 Feb 2027) in Thu 18 Feb 2027 to Wed 3 Mar 2027; the rule says at most 0",
        ),
    ],
)
def test_a_rule_is_read_back_worked_out_and_reported(cells, sentence, example, violation):
    programme = instance(rules=rule(**cells))
    (said,) = summarise(programme).rules
    assert (said.sentence, said.example) == (sentence, example)
    found = find_violations(programme, SCHEDULE) + find_breaches(programme, SCHEDULE)
    assert describe(found[0], programme).message == violation


def test_it_says_where_a_max_is_raised_and_who_is_new():
    programme = instance(rules=rule(per="to date", max=2), past_calls=PAST, preassigned=ADA_EXCEPTED)
    assert summarise(programme).assumptions == (
        '"r" has its max raised from 2 calls to 5 calls for Ada in Mon 15 Feb 2027 to Wed 3 Mar 2027, '
        "to allow for the history and calls with override all.",
        "Bo and Cy are newcomers, with no call in the history, so their days count from the start.",
    )


def test_every_new_column_in_use_is_read_back():
    programme = instance(
        settings=LOCUM + "\nweek_starts|Sun\ncount_weeks_from|Tue",
        residents="resident|groups|fte\nAda|senior|0.6\nBo|junior\nCy|senior",
        shifts=shifts(max_needed="2", starts="08:00", hours="26"),
        requests="resident|start|kind|shifts\nBo|2027-02-19|work|ward",
        preassigned=ADA_EXCEPTED,
        points="days|points\nSat|3",
        past_calls=PAST,
        carried="resident|name|amount\nBo|m|9",
        metrics="metric|measure|per|combine|label\nm|points|to date|max|Heaviest load",
    )
    text = "\n".join(summary_lines(summarise(programme)))
    for phrase in [
        *("Ada (0.6)", "1 wish to work", "1 about ward", "With override all", "3 on Saturdays"),
        *("History: 3 calls", 'in "m": Bo 9', "weeks from Tuesday", "each week on Sunday", "or Locum (2"),
        *("08:00 to 10:00 the next day, counted as 26 hours: 1 to 2 people", 'call it "Heaviest load"'),
    ]:
        assert phrase in text


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"who": "Bo", "shifts": "ER", "max": 0}, "none of its people can work"),
        ({"if_": "ER", "if_days": "Mon", "per": "next day", "max": 0}, "no call can be the one under if"),
        ({"per": "month", "min": 1}, "no period in which"),
        ({"available": "20 to 30", "max": 1}, "no period in which"),
        ({"per": "3 days", "max": 3}, "no schedule could"),
        ({"if_": "all", "per": "next 9 hours", "max": 0}, "no schedule could"),
        ({"shifts": "ER", "count": "in a row", "max": 1}, "no schedule could"),
    ],
)
def test_a_rule_that_does_nothing_draws_a_located_warning(cells, fault):
    (warning,) = summarise(instance(rules=rule(**cells))).warnings
    assert fault in warning.message and (warning.file, warning.row) == ("rules", 2)


def test_no_schedule_breaks_a_rule_that_is_called_idle_and_every_rule_has_words():
    seen = Counter()
    for seed in range(40):
        programme = wide_instance(seed)
        assert all(said.sentence for said in summarise(programme).rules)
        hard = replace(programme, rules=tuple(replace(each, metric=None) for each in programme.rules))
        found = {}
        for schedule in list(every_schedule(hard))[::3]:
            found |= {each.rule: each for each in find_violations(hard, schedule)}
        assert all(describe(each, hard).message for each in found.values())
        for each in hard.rules:
            reason = redundancy(hard, each)
            assert reason in (None, "no call") or each.name not in found, seed
            seen[reason] += 1
    assert min(seen[reason] for reason in (None, "no window", "too loose")) >= 5, seen


def test_labels_use_the_users_own_words():
    programme = instance(
        settings=LOCUM,
        rules=rule(max=4, metric="over_cap"),
        metrics="metric|measure|combine|label\npool|eocs|total\nload|hours|max|Longest year\n"
        "over_cap|breaches|max",
    )
    pool, load, over = programme.metrics
    assert [metric_label(programme, each) for each in programme.metrics] == [
        *("Locum places", "Longest year", "Over cap, for the worst-off resident")
    ]
    assert (short_label(programme, load), person_label(programme, load)) == ("Longest year", "Hours")
    assert change_phrase(programme, pool, -1) == "one Locum place fewer"
    assert change_phrase(programme, load, 2) == "2 more on “Longest year”"
    assert (
        bound_sentence(programme, Bound(over, 1, 1))
        == "In every valid schedule someone has at least 1 on “Over cap”."
    )
