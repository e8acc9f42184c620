"""Every tuning constant of the search. None can make a result wrong, only slow.

Times are in *quick solves* (see `quick_seconds`) unless they are named seconds, so that one setting serves
a quarter and a year of 140 residents. This module loads nothing slow.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from paretosched.solvers.program import Program


@dataclass(frozen=True)
class Params:
    """The settings of one search."""

    off: frozenset[str] = frozenset()
    """The names of the operators that are switched off."""

    # The size of a program
    seconds_per_entry: float = 6e-6
    least_quick_seconds: float = 0.1
    small_program: int = 400
    """Up to this many columns an integer solve costs little more than its relaxation."""
    medium_program: int = 4000
    """Up to this many, a whole zone's integer program is often solved in seconds."""

    # Zones
    sweep: tuple[int, ...] = (100, 20, 5, 1)
    """The percentages by which the search goes from coarse to fine."""
    coarse_rounds: int = 2
    """Rounds that a coarse zone gets before finer ones have their turn, unless its stage is the last."""
    last_round: int = 20
    """By now a zone has had days, so it is failing for another reason than time."""
    first_budget: float = 30
    growth: float = 3

    # The heuristics' jobs
    idle_delay_seconds: float = 2.0
    """Before an idle worker gets one. A small program may be done before the annealer would have loaded."""
    heuristic_share: float = 0.4
    """The longest that a heuristic's job may be, as a share of the time that the search has run."""
    heuristic_seconds: tuple[float, float] = (1.0, 60.0)
    """The least and the most for a job."""
    seconds_per_decision: float = 1e-4
    """A heuristic's job gets at least this."""
    emphasis: float = 20.0
    """The further weight of an objective that is to be lowered first."""

    # Targets
    short_move_pivots: int = 4000
    rounding_time: float = 0.1
    """For a short move. What it leaves broken, the search by linear programs mends sooner."""
    crowding_periods: int = 14

    # The search by linear programs
    lp_patience: float = 1.0
    """Steps that bring it no closer, as a multiple of the square root of the number of decisions."""
    lp_size: float = 270
    """Decisions in a step; up to twice as many while it gets no closer."""
    lp_penalty: float = 0.1
    lp_growth: float = 1.3
    lp_stall: int = 2
    """Steps without a gain, after which penalties grow."""
    lp_inertia: float = 0.7

    # Annealing. Temperatures and prices are in steps of the objectives.
    hottest: float = 0.07
    """As a share of the largest cost of a column, but no less than `warm`."""
    warm: float = 0.4
    coldest: float = 0.07
    firm_price: float = 1.5
    """For breaking a row, as a multiple of the largest cost of a column."""
    urgent_price: float = 4.0
    """The same, where any solution will do."""
    level_price: float = 0.1
    """For an amount beyond its level."""
    partial_credit: float = 0.7
    """At first, of a flag's cost, for each of the decisions that would raise it."""
    price_growth: float = 0.02
    price_decay: float = 0.998
    """Each for one sweep, which is two moves for each owner and period."""
    annealing_focus: float = 0.3
    least_move_odds: float = 0.03

    # Fix and optimise
    left_open: float = 100
    """How many of the decisions that a solution takes are left to the integer program, at first."""
    left_open_step: float = 1.15
    least_parts: int = 6
    dear_share: float = 0.03
    """A decision is left out if its reduced cost is this share of the distance to the relaxation's bound."""

    def quick_seconds(self, program: Program) -> float:
        """About as long as a solver's opening heuristics take on `program`."""
        return max(self.least_quick_seconds, self.seconds_per_entry * len(program.values))


DEFAULTS = Params()
quick_seconds = DEFAULTS.quick_seconds
