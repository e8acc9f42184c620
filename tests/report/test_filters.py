import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paretosched.errors import UsageError
from paretosched.report.filters import parse_condition, select
from tests.store.toy import toy_run


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return toy_run(tmp_path_factory.mktemp("run"), (4, 4), (1, 9), (9, 1), (6, 3))


@pytest.mark.parametrize(
    ("where", "sort", "numbers"),
    [
        ([], "", [1, 2, 3, 4]),
        (["ann<=6", " BO < 9 "], "bo", [4, 1]),
        (["'ann≥6'"], "-ann", [3, 4]),
        (["ann==4"], "", [1]),
        (["candidate!=1"], "Ann, bo", [2, 4, 3]),
    ],
)
def test_filtering_and_sorting(run, where, sort, numbers):
    assert [each.number for each in select(run, where, sort).candidates] == numbers


@pytest.mark.parametrize(
    "text", ["ann", "ann<=", "<=3", "ann<=1.5", "ann<3 or bo<3", "print(1)<2", "1<ann<5", ""]
)
def test_anything_but_one_comparison_is_refused(run, text):
    with pytest.raises(UsageError):
        select(run, [text])


def test_a_near_miss_is_offered_not_taken(run):
    with pytest.raises(UsageError, match='Did you mean "ann"'):
        select(run, sort="anne")


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.sampled_from([*"<>=!-' 07é²", "ann"])).map("".join))
def test_any_text_is_a_condition_or_a_usage_error(text):
    try:
        condition = parse_condition(text, {"ann": ()})
    except UsageError:
        return
    assert parse_condition(str(condition), {"ann": ()}) == condition


def test_the_advice_loosens_no_more_than_it_must(run):
    assert select(run, ["ann<=3", "bo<4"]).advice.splitlines()[1:] == [
        "  Loosen ann<=3 to ann<=6, for 1 candidate.",
        "  Or loosen bo<4 to bo<=9, for 1 candidate.",
    ]


def test_following_the_advice_gives_what_it_promises(run):
    rng, followed = random.Random(0), 0
    for _ in range(200):
        signs = ["<", "<=", "=", ">", ">=", "!="]
        where = [f"{rng.choice(['ann', 'bo'])}{rng.choice(signs)}{rng.randrange(11)}" for _ in range(3)]
        for line in select(run, where).advice.splitlines()[1:]:
            steps = dict(re.findall(r"(?i)(?:loosen|drop) (\S+\d)(?: to (\S+\d))?", line))
            mended = [new for old in where if (new := steps.get(old, old))]
            assert f"for {len(select(run, mended).candidates)} candidate" in line
            followed += 1
    assert followed > 100
