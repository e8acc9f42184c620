import json
import os
import subprocess
import sys
from dataclasses import asdict, replace
from datetime import date
from pathlib import Path

import pytest

from paretosched.instance import Call, Request, Revision, Source
from paretosched.reading.load import load_instance
from paretosched.store.differences import instance_differences
from paretosched.store.instance_json import instance_from_json, instance_hash, instance_to_json
from paretosched.store.layout import format_version, json_bytes
from paretosched.store.reader import open_run
from paretosched.store.writer import RunWriter
from tests.reading.tables import BASE
from tests.reading.tables import instance as read
from tests.store.toy import TOY, toy_run

ROOT = Path(__file__).parents[2]
DAY = date(2026, 8, 1)
REVISED = replace(
    TOY,
    requests=(Request("Cy", DAY, DAY, note='"né"\n', source=Source("caf\udce9.csv", 2)),),
    revision=Revision((Call(DAY, "night", "Gone"),), DAY, allow_shortfall=True),
)


@pytest.mark.parametrize("name", ["busm-2006", "house-rules", None])
def test_every_field_comes_back(name):
    instance = load_instance(ROOT / "instances" / name) if name else REVISED
    assert asdict(instance_from_json(json.loads(json_bytes(instance_to_json(instance))))) == asdict(instance)


def test_the_hash_and_the_differences_see_meaning_alone():
    instance = load_instance(ROOT / "instances" / "quarter")
    first, *rest = instance.requests
    same = replace(instance, requests=(*rest, replace(first, note="moved down", source=Source("x", 99))))
    assert instance_hash(same) == instance_hash(instance) and not list(instance_differences(instance, same))
    others = [replace(instance, requests=(replace(first, weight=2), *rest))]
    others += [
        replace(instance, **{table: getattr(instance, table)[1:]}) for table in ("rules", "quotas", "shifts")
    ]
    others += [replace(instance, revision=Revision(()))]
    retitled = replace(instance, timezone="UTC")
    assert len({instance_hash(each) for each in (instance, retitled, *others)}) == len(others) + 2
    assert not list(instance_differences(instance, retitled))
    assert all(list(instance_differences(instance, each)) for each in others)


def test_the_hash_is_the_same_in_another_process():
    code = (
        "from paretosched.store.instance_json import instance_hash; from tests.store.toy import TOY;"
        "print(instance_hash(TOY))"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "12345"}
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, env=environment, text=True)
    assert printed.strip() == instance_hash(TOY)


WIDER = {
    "residents": {"residents": "resident|fte\nAda Obi|0.5"},
    "shifts": {"shifts": "shift|hospital|needed\nER|South|0"},
    "requests": {"requests": "resident|start|shifts\nAda Obi|Dec 5|ER"},
    "rules": {"rules": "rule|per|max\nrest|2 weeks|1"},
    "metrics": {"metrics": "metric|measure|combine\ndenied|hours|total"},
    "points: added ER on Fri": {"points": "shifts|days|points\nER|Fri|2"},
    "past_calls: added Ada Obi, ": {"past_calls": "date|shift|resident\n2026-10-31|ER|Ada Obi"},
    "carried: added Ada Obi, all": {
        "rules": "rule|per|max\nall|to date|9",
        "carried": "resident|name|amount\nAda Obi|all|2",
    },
    "settings: count_weeks_from was Mon": {"settings": f"{BASE['settings']}\ncount_weeks_from|Tue"},
}


@pytest.mark.parametrize("said", WIDER)
def test_anything_new_raises_the_version_comes_back_and_is_named_as_a_difference(said):
    old, new = read(), read(**WIDER[said])
    assert (format_version(old), format_version(new)) == (1, 2)
    assert asdict(instance_from_json(json.loads(json_bytes(instance_to_json(new))))) == asdict(new)
    assert any(difference.startswith(said) for difference in instance_differences(old, new))


def test_a_resumed_run_takes_up_new_labels_and_keeps_its_version(tmp_path):
    before = toy_run(tmp_path, (1, 2))
    metrics = tuple(replace(metric, label="Her calls") for metric in TOY.metrics)
    with RunWriter.open(tmp_path, replace(TOY, metrics=metrics, eoc_name="Locum", week_starts=6)) as writer:
        assert writer.resumed
    after = open_run(tmp_path)
    assert (after.instance.eoc_name, after.instance.metrics[0].label) == ("Locum", "Her calls")
    assert after.details["format_version"] == 1
    assert after.details["instance_hash"] == before.details["instance_hash"]
