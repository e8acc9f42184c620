"""Every best trade-off in a call schedule, with proof.

The names in `__all__` are the public API, and later releases keep them working. All else is internal.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from paretosched.errors import ModelError, ParetoschedError, SolverError

if TYPE_CHECKING:
    from paretosched.pareto.api import Frontier, pareto_frontier

__all__ = ["Frontier", "ModelError", "ParetoschedError", "SolverError", "pareto_frontier"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from paretosched.pareto import api  # on demand, so that commands which solve nothing never load Pyomo

    return getattr(api, name)
