"""Variants of a programme keep its shape and change its wishes."""

from collections import Counter

import pytest

from experiments.generators.variants import with_one_more_request
from experiments.harness.product import SHARED_INSTANCES, instance_folder
from paretosched.reading.load import load_instance
from tests.references import INSTANCES


@pytest.mark.skipif(not SHARED_INSTANCES.exists(), reason="../shared is absent")
def test_a_variant_has_other_wishes_and_rotations_with_the_same_staff_on_each_service(tmp_path):
    names = "contract-year", "contract-year-v1", "contract-year-v2"
    original, first, second = (load_instance(instance_folder(name, tmp_path)) for name in names)
    assert load_instance(instance_folder(names[1], tmp_path / "again")).requests == first.requests
    for table in ("requests", "rotations"):
        assert len({frozenset(getattr(each, table)) for each in (original, first, second)}) == 3
    staff = [Counter((row.start, row.service) for row in each.rotations) for each in (original, first)]
    assert staff[0] == staff[1]


@pytest.mark.parametrize("name", ["crunch-2027", "family-medicine"])
def test_one_weekend_off_is_added(name, tmp_path):
    before = set(load_instance(INSTANCES / name).requests)
    after = set(load_instance(with_one_more_request(INSTANCES / name, 1, tmp_path)).requests)
    [added] = after ^ before
    assert (added.kind, added.start.isoweekday(), added.end.isoweekday()) == ("vacation", 5, 7)
    assert after > before
