"""How building and integer programs have fared in one search, so that the better way gets the work."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from paretosched.pareto.building import quick_seconds
from paretosched.pareto.strategy import Job
from paretosched.solvers.program import Program

_MIDDLING = 4000  # columns, up to which a whole zone's integer program is often settled in seconds
_PROOF_WORTH = 1.5  # in targets met: a settled zone is gone, whereas a target may still need its proof
# Times, in quick solves:
_LEAST_PROOF, _FAST_PROOF, _PATIENCE = 5, 40, 12
_SLOW_BUILDING = 18  # for a point; local search then seldom meets a target at all
_MOST_PATIENCE = 10  # times as much, after many successes


@dataclass
class _Record:
    seconds: float = 0.0
    successes: int = 0

    @property
    def cost(self) -> float:
        """The seconds for a success, supposing that the next try works at once."""
        return self.seconds / (self.successes + 1)


class Scoreboard:
    """The seconds that each way has taken for a point."""

    def __init__(self, program: Program) -> None:
        """Neither way has been tried."""
        self.is_middling = program.column_count <= _MIDDLING
        self._quick = quick_seconds(program)
        self._last_success = time.monotonic()
        self._building, self._proving = _Record(), _Record()
        self._under_way = 0.0
        self.fast_seconds = _FAST_PROOF * self._quick
        """An integer program that takes longer is slow."""

    def note(self, job: Job, worked: bool) -> None:
        """Take in whether a job met its target or, if it is an integer program, settled its zone."""
        record = self._proving if job.target is not None else self._building
        record.seconds += time.monotonic() - job.began
        record.successes += worked
        if worked:
            self.note_progress()

    def note_progress(self) -> None:
        """A target was met, or a zone settled, whether or not that says which way is better."""
        self._last_success = time.monotonic()

    def watch(self, proofs: Sequence[Job]) -> None:
        """Take in the integer programs that are running, since the first may take very long to end."""
        self._under_way = max((time.monotonic() - job.began for job in proofs), default=0.0)

    @property
    def favours_proofs(self) -> bool:
        """Whether zones had best go straight to their integer programs."""
        cost = self._proving.cost
        if not self._proving.successes:
            cost = max(cost, self._under_way + _LEAST_PROOF * self._quick)
        is_cheap = cost < _LEAST_PROOF * self._quick
        worth_building = min(cost / _PROOF_WORTH, _SLOW_BUILDING * self._quick)
        return self.is_middling and (is_cheap or self._building.cost > worth_building)

    @property
    def most_for_a_proof(self) -> float:
        """Until an integer program has settled a zone, it gets no more seconds than have gone before it."""
        spent = self._building.seconds + self._proving.seconds
        return inf if self._proving.successes else max(spent, _PATIENCE * self._quick)

    @property
    def may_prove_fast(self) -> bool:
        """Whether whole integer programs have yet to be found slow."""
        return self.is_middling and self._proving.cost < self.fast_seconds

    @property
    def proves_fast(self) -> bool:
        """Whether they have been found fast."""
        return self.may_prove_fast and self._proving.successes > 0

    @property
    def is_stuck(self) -> bool:
        """Whether neither way has worked for long. Past successes earn more patience."""
        credit = 1 + self._building.successes + self._proving.successes + 3 * self.is_middling
        return time.monotonic() - self._last_success > _PATIENCE * self._quick * min(credit, _MOST_PATIENCE)
