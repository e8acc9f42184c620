"""Every best trade-off in a call schedule, with proof.

The names in `__all__` are the public API, and later releases keep them working. All else is internal.

The functions that solve (`solve`, `best`, `revise`, `bounds`, `why` and `check`) share these options:

    solver: `highs`, `gurobi` or `auto`, the default, which takes Gurobi if it is installed and licensed for
        the size.
    workers: How many solves run at once. By default, one for each core.
    time_limit: Seconds from the call, after which the function ends with the best so far.
    seed: A whole number that varies the search's choices.
    scheduler: The address of a Dask cluster to solve on.
    max_size: The largest problem to attempt, in millions.
    on_event: Called with each Notice and Progress. By default they go to the logger `paretosched`: warnings
        at WARNING, other notices at INFO, and progress at DEBUG.
    cancel: A `threading.Event`. Once it is set, the function saves what it has and raises Cancelled.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from paretosched.errors import Cancelled as Cancelled
    from paretosched.errors import InputError as InputError
    from paretosched.errors import ModelError as ModelError
    from paretosched.errors import NoScheduleError as NoScheduleError
    from paretosched.errors import ParetoschedError as ParetoschedError
    from paretosched.errors import SolverError as SolverError
    from paretosched.errors import UsageError as UsageError
    from paretosched.events import Notice as Notice
    from paretosched.events import Progress as Progress
    from paretosched.instance import Call as Call
    from paretosched.instance import Instance as Instance
    from paretosched.jobs.bounds import bounds as bounds
    from paretosched.jobs.browse import browse as browse
    from paretosched.jobs.browse import write_page as write_page
    from paretosched.jobs.check import check as check
    from paretosched.jobs.compare import compare as compare
    from paretosched.jobs.export import export as export
    from paretosched.jobs.export import write_schedule as write_schedule
    from paretosched.jobs.init import init as init
    from paretosched.jobs.plot import plot as plot
    from paretosched.jobs.pyomo_model import build_model as build_model
    from paretosched.jobs.pyomo_model import schedule_of as schedule_of
    from paretosched.jobs.read import read_instance as read_instance
    from paretosched.jobs.read import read_schedule as read_schedule
    from paretosched.jobs.revise import revise as revise
    from paretosched.jobs.solve import best as best
    from paretosched.jobs.solve import solve as solve
    from paretosched.jobs.swaps import swaps as swaps
    from paretosched.jobs.tidy import tidy as tidy
    from paretosched.jobs.why import why as why
    from paretosched.pareto.pyomo.api import Frontier as Frontier
    from paretosched.pareto.pyomo.api import pareto_frontier as pareto_frontier
    from paretosched.schedule.schedule import Schedule as Schedule
    from paretosched.store.reader import open_run as open_run
    from paretosched.store.run import Candidate as Candidate
    from paretosched.store.run import Run as Run

# Each is loaded on first use, so that importing the package loads no solver, Pyomo or polars.
_NAMES_IN = {
    "errors": (
        "Cancelled",
        "InputError",
        "ModelError",
        "NoScheduleError",
        "ParetoschedError",
        "SolverError",
        "UsageError",
    ),
    "events": ("Notice", "Progress"),
    "instance": ("Call", "Instance"),
    "jobs.bounds": ("bounds",),
    "jobs.browse": ("browse", "write_page"),
    "jobs.check": ("check",),
    "jobs.compare": ("compare",),
    "jobs.export": ("export", "write_schedule"),
    "jobs.init": ("init",),
    "jobs.plot": ("plot",),
    "jobs.pyomo_model": ("build_model", "schedule_of"),
    "jobs.read": ("read_instance", "read_schedule"),
    "jobs.revise": ("revise",),
    "jobs.solve": ("best", "solve"),
    "jobs.swaps": ("swaps",),
    "jobs.tidy": ("tidy",),
    "jobs.why": ("why",),
    "pareto.pyomo.api": ("Frontier", "pareto_frontier"),
    "schedule.schedule": ("Schedule",),
    "store.reader": ("open_run",),
    "store.run": ("Candidate", "Run"),
}
_MODULE_OF = {name: module for module, names in _NAMES_IN.items() for name in names}

__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
