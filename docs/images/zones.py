"""Draws zones.png, and prints its steps, from a real search of method.md's example.

python docs/images/zones.py
"""

from contextlib import closing
from itertools import product
from pathlib import Path

import numpy as np
import pyomo.environ as pyo
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from paretosched.pareto.epsilon_constraint import search
from paretosched.pareto.problem import solver_for
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.pyomo.compiling import CompiledModel
from paretosched.pareto.starting import start_workers

WEIGHTS, FEES = np.array([2, 3, 4]), np.array([4, 1, 3])
SHADES = {"still open": "#9FD0F0", "proven empty": "#F8DDB0", "no better than a candidate": "#E4E4E4"}
CELLS = np.array([*product(range(WEIGHTS.sum() + 1), range(FEES.sum() + 1))], float)
SCHEDULES = np.array([(WEIGHTS @ denied, FEES @ (1 - denied)) for denied in np.array([*np.ndindex(2, 2, 2)])])


def steps():
    """After each solve: the points, the open zones' corners, and each cell's place in SHADES."""
    model, nights = pyo.ConcreteModel(), range(len(FEES))
    model.denied = pyo.Var(nights, domain=pyo.Binary)
    model.hired = pyo.Var(nights, domain=pyo.Binary)
    model.cover = pyo.Constraint(nights, rule=lambda _, night: model.denied[night] + model.hired[night] == 1)
    model.weight = pyo.Objective(expr=pyo.sum_product(WEIGHTS.tolist(), model.denied, index=nights))
    model.fees = pyo.Objective(expr=pyo.sum_product(FEES.tolist(), model.hired, index=nights))
    problem, seen = CompiledModel(model, [model.weight, model.fees]).problem, []
    state = SearchState(problem)

    def record():
        is_matched = (state.vectors <= CELLS[:, None]).all(axis=2).any(axis=1)
        shades = np.where(is_matched, 2, state.excluded.refute(CELLS))
        seen.append((state.vectors.copy(), state.zones.corners.copy(), shades))

    with closing(start_workers(problem.program.column_count, 1)) as workers:
        search(state, solver_for(problem, "highs", print), workers, plain=True, on_progress=record)
    return seen[1:]  # the first call comes before any solve has ended


def draw(axes, title, points, corners, shades):
    """One moment of the search."""
    grid = shades.reshape(WEIGHTS.sum() + 1, -1).T
    axes.imshow(grid, origin="lower", cmap=ListedColormap([*SHADES.values()]), vmin=0, vmax=2)
    for x, y in corners + 0.5:
        axes.plot([-0.5, x, x], [y, y, -0.5], color="#0072B2", lw=2, clip_on=False, zorder=3)
    axes.plot(*SCHEDULES.T, "o", color="black", markerfacecolor="white", label="a schedule")
    axes.plot(*points.T, "o", color="black", markersize=8, label="a candidate")
    axes.set(title=title, xlabel="weight of denied requests", xticks=range(WEIGHTS.sum() + 1))


def main():
    """Write the picture beside this file."""
    history = steps()
    for number, (points, corners, _) in enumerate(history, 1):
        print(number, "candidates", points.astype(int).tolist(), "zones", corners.astype(int).tolist())
    figure = Figure(figsize=(10, 3.9), layout="constrained")
    panels = figure.subplots(1, 3, sharey=True)
    for axes, number in zip(panels, (1, 3, len(history)), strict=True):
        draw(axes, f"After solve {number}", *history[number - 1])
    panels[0].set(ylabel="moonlighters' fees")
    keys = [
        *panels[0].get_legend_handles_labels()[0],
        Patch(fill=False, edgecolor="#0072B2", lw=2, label="a zone"),
        *(Patch(color=colour, label=name) for name, colour in SHADES.items()),
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=130)


if __name__ == "__main__":
    main()
