"""pyaugmecon as a baseline, in an environment of its own and with every advantage its manual offers.

It is given the model ready built, the true nadir, the widest objective as the one left off its grid, and the
same HiGHS and Pyomo as ours on one thread. Its logs, tables and progress bar are off.
"""

from __future__ import annotations

import json
import math
import os
import pickle
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pyomo.core import ObjectiveList, minimize

from experiments.harness.measure import ROOT, measure
from experiments.harness.references import Point, difference
from experiments.harness.section import Options, Result

RELEASE = "2.0.1"
ENVIRONMENT = ROOT / ".venv-pyaugmecon"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SETTINGS = {
    "mode": "exact",
    "workers": 1,
    "solver_name": "highs",
    "solver_options": {"threads": 1, "mip_rel_gap": 0},
    "write_csv": False,
    "progress_bar": False,
    "log_to_console": False,
}


def available(options: Options) -> bool:
    """Whether pyaugmecon is asked for and can be run. The first call makes its environment."""
    if "pyaugmecon" not in options.against:
        return False
    wanted = [f"pyaugmecon=={RELEASE}", *(f"{name}=={version(name)}" for name in ("highspy", "pyomo"))]
    record = ENVIRONMENT / "installed.txt"
    if record.exists() and record.read_text(encoding="utf-8").split() == wanted:
        return True
    maker = shutil.which(options.python312)
    if not PYTHON.exists() and (not maker or subprocess.run([maker, "-m", "venv", ENVIRONMENT]).returncode):
        print("pyaugmecon is left out: it needs Python 3.12. Name one with --python312.", file=sys.stderr)
        return False
    if subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", *wanted], stdout=sys.stderr).returncode:
        print(f"pyaugmecon is left out: it could not be installed in {ENVIRONMENT}.", file=sys.stderr)
        return False
    record.write_text("\n".join(wanted), encoding="utf-8")
    return True


def widest_first(front: list[Point]) -> list[int]:
    """The objectives in the order that makes the grid smallest."""
    spans = [max(values) - min(values) for values in zip(*front, strict=True)]
    widest = spans.index(max(spans))
    return [widest, *(place for place in range(len(spans)) if place != widest)]


def run_rival(model: Any, front: list[Point], cap_seconds: float, cap_mib: float, scratch: Path) -> Result:
    """Time pyaugmecon on `model.obj_list`, whose true front is `front`. That list is reordered."""
    order, objectives = widest_first(front), list(model.obj_list.values())
    goals = [(objectives[place].expr, objectives[place].sense) for place in order]
    model.del_component("obj_list")
    model.obj_list = ObjectiveList()
    for expression, sense in goals:
        model.obj_list.add(expression, sense=sense)
    front = [tuple(point[place] for place in order) for point in front]
    values = list(zip(*front, strict=True))
    nadir = [
        (max if sense == minimize else min)(each) for (_, sense), each in zip(goals, values, strict=True)
    ]
    (scratch / "model.pickle").write_bytes(pickle.dumps(model))

    def attempt(**changes: object) -> Result:
        settings = json.dumps({**SETTINGS, "nadir_points": nadir[1:], **changes})
        command = [PYTHON, Path(__file__).with_name("augmecon_process.py"), "model.pickle", settings]
        measured = measure(command, cap_seconds=cap_seconds, cap_mib=cap_mib, folder=scratch)
        result = measured.figures()
        if measured.succeeded:
            fault = difference(json.loads(measured.stdout.splitlines()[-1])["points"], front)
            result["error"] = fault and f"wrong front: {fault}"
        elif not measured.stopped:
            result["error"] = f"crashed: {measured.last_words}"
        return result

    result, cells = attempt(), math.prod(max(each) - min(each) + 1 for each in values[1:])
    if result["stopped"] == "memory" or "MemoryError" in str(result["error"]):
        # Its table of solved grid cells, four bytes each, is what fills the memory. It can do without.
        note = f"with its flag table off; out of memory with it, as it takes {4 * cells / 2**30:,.1f} GiB"
        result = {**attempt(flag=False), "note": note}
    return {**result, "grid_cells": cells}
