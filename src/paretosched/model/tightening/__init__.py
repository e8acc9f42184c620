"""Reductions that make the model smaller, or its relaxation tighter, without changing the frontier.

Proofs rest on all of it, so each part can be switched off, and the tests compare the frontiers.
"""

from enum import Flag, auto


class Tightening(Flag):
    """The reductions to apply. All but the last two have a module of the same name."""

    PRESOLVE = auto()
    CLIQUES = auto()
    TIES = auto()
    ALLOWANCES = auto()
    PARITY = auto()
    GROUPING = auto()
    EXCLUSIVE_ROWS = auto()
    """A rule of one call at most lowers big Ms, and spares rows and flags: see `LinearForm.capacity`."""
    ALL = PRESOLVE | CLIQUES | TIES | ALLOWANCES | PARITY | GROUPING | EXCLUSIVE_ROWS
