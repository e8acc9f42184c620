"""Each kind of mend, made in the plain tables: read again, they have a schedule if it was said to suffice."""

from collections import Counter
from typing import get_args

import pytest

import paretosched
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.diagnosis import diagnose
from paretosched.planning.conflicts.edits import Edit, edited
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.violations import is_valid
from paretosched.wording.conflicts.describing import describe_conflict
from paretosched.workspace import editable
from paretosched.workspace.conflict_mends import apply_mend
from paretosched.workspace.storage import StaleError
from tests.reading.tables import rows_of
from tests.workspace.test_editable import Edited
from tests.workspace.ward import DAYS, HIGHS, PEOPLE, TABLES, Ward

D = [str(day) for day in DAYS]
ALL_AWAY = "resident|start|end|kind\n" + "\n".join(f"{each}|{D[5]}||unavailable" for each in PEOPLE[1:])
PROTECTED = [*TABLES["settings"], ["protect_night_before", "yes"]]
ON_ICU = f"resident|start|end|service\nLee, Al|2047-02-20|{D[8]}|ICU"
CONFLICTS = {
    "a repeated preassignment": {
        "preassigned": f"resident|date|override\nBo|{D[2]}\nBo|{D[3]}|yes\nBo|{D[3]}",
    },
    "an absence that other rules speak of": {
        "settings": PROTECTED,
        "requests": f"{ALL_AWAY}\n" + f"Lee, Al|2047-02-20|{D[8]}|unavailable\n" * 2,
        "rules": "rule|who|days|max\nno call before leave|Lee, Al|2 days before vacation|0",
    },
    "a rotation, and moonlighters on other nights": {
        "requests": ALL_AWAY,
        "services": "service|calls\nICU|no",
        "rotations": ON_ICU,
        "shifts": "shift|hospital|eoc\nWard|Main|Mon, Tue",
    },
    "a rotation that a rule speaks of": {
        "requests": ALL_AWAY,
        "services": "service|calls\nICU|no",
        "rotations": ON_ICU,
        "rules": "rule|days|max\nrecovery|2 days after ICU|0",
    },
    "a closed shift": {"shifts": "shift|hospital|who\nWard|Main|Bo"},
    "a shift for one service": {
        "shifts": "shift|hospital|services\nWard|Main|Wards",
        "services": "service\nWards",
        "rotations": f"resident|start|end|service\nBo|{D[0]}|{D[-1]}|Wards",
    },
    "a min with a joiner": {
        "residents": f"resident|joins\nLee, Al\nBo\nCy\nDi|{D[8]}",
        "rules": "rule|min\nenough|6",
    },
    "a max in hours and minutes": {"rules": "rule|max|count\nhours|58:20|hours"},
    "a ratio": {"rules": "rule|max\nfew|1 in 8"},
    "a share": {"rules": "rule|max\nfew|share - 2"},
    "two rules that add up": {"rules": "rule|who|max\njuniors|PGY2|3\nseniors|PGY3|3"},
    "a long rest": {"rules": "rule|per|max\nrest|6 days|1"},
    "a group's quota": {"quotas": "who|shift|calls\nall|Ward|3"},
    "a quota with a joiner": {
        "residents": f"resident|joins\nLee, Al\nBo\nCy\nDi|{D[8]}",
        "requests": f"resident|start|end|kind\nDi|{D[9]}|{D[15]}|unavailable",
        "quotas": "who|shift|calls|max_calls\nall|Ward|4|6",
    },
    "pools of two shifts, with names": {
        "shifts": "shift|hospital|days\nWard|Main|weekday\nCover|Other|weekend",
        "quotas": "who|shift|calls\nBo; Cy; Di|Ward|4\nLee, Al|Ward|3\nall|Cover|1\nDi|Cover|0",
    },
}


def tables_with(name):
    return {table: rows_of(text) for table, text in CONFLICTS[name].items()}


def test_every_kind_of_mend_gives_the_schedule_that_it_promised(tmp_path):
    kinds = Counter()
    for number, name in enumerate(CONFLICTS):
        ward = Edited(tmp_path / str(number), **tables_with(name))
        instance, before = ward.programme.instance(), ward.files
        found = diagnose(Conditions(instance), SolveControl("highs"))
        assert any(each.suffices for each in found.mends), name
        for tried, mend in zip(found.mends, describe_conflict(found).mends, strict=True):
            apply_mend(ward.programme, mend.sentence, mend.changes)
            after = paretosched.read_instance(ward.programme.place)
            assert after != instance and ward.history.to_undo.said == mend.sentence
            if mend.suffices:
                promised = diagnose(Conditions(edited(instance, tried.edit)), SolveControl("highs"))
                assert is_valid(after, promised), (name, mend)
                kinds[type(tried.edit)] += 1
            with pytest.raises(StaleError):
                apply_mend(ward.programme, mend.sentence, mend.changes)
            ward.undo()
            assert ward.files == before
    assert set(kinds) == set(get_args(Edit))


def test_days_off_a_service_that_a_rule_speaks_of_are_not_said_to_suffice(tmp_path):
    ward = Ward(tmp_path, **tables_with("a rotation that a rule speaks of"))
    mends = paretosched.check(ward.programme.instance(), **HIGHS).conflict.mends
    assert [each.suffices for each in mends if each.changes[0].table == "rotations"] == [False]


def test_a_linked_programme_becomes_a_copy_and_its_files_stay(tmp_path):
    ward = Ward(tmp_path, **tables_with("a group's quota"))
    files = {path: path.read_bytes() for path in ward.tables.iterdir()}
    mend = paretosched.check(ward.programme.instance(), **HIGHS).conflict.mends[0]
    apply_mend(ward.programme, mend.sentence, mend.changes)
    assert editable.tables_of(ward.programme)["quotas"] == [
        {"who": "all", "shift": "Ward", "calls": "3", "max_calls": "4"}
    ]
    assert {path: path.read_bytes() for path in ward.tables.iterdir()} == files
