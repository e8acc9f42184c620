import pytest

from paretosched.planning.conflicts import diagnosis, mends, search

AMPLE = 120.0


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """What these tests assert must not depend on how much a slow computer does within a budget."""
    for budget in ("_PART_SECONDS", "_SUBPROBLEM_SECONDS", "_DETAIL_SECONDS"):
        monkeypatch.setattr(search, budget, AMPLE)
    monkeypatch.setattr(mends, "_SOLVE_SECONDS", AMPLE)
    monkeypatch.setitem(diagnosis.diagnose.__kwdefaults__, "mending_seconds", AMPLE)
