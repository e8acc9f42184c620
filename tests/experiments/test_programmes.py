"""The quickest reference frontiers of the wider rule language, through the command."""

import pytest

from experiments.benchmarks.programmes import SHARED, fault_in_run

pytestmark = pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")


def test_a_polished_run_gives_the_reference_frontier():
    assert fault_in_run("emergency", "--solver", "highs", "--workers", "1") is None


def test_a_public_optimum_is_proven():
    assert fault_in_run("curtois-1", "--solver", "highs", "--workers", "1", "--no-polish") is None
