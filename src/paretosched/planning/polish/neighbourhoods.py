"""The neighbourhoods of polish: which calls to free next. Many small programs beat one large one."""

from __future__ import annotations

import math

import numpy as np

from paretosched.pareto.heuristics.neighbourhoods import team
from paretosched.planning.polish.context import PolishContext
from paretosched.schedule.fairness import Priority
from paretosched.solvers.program import Floats, Indices, Mask

_COLUMNS = 550  # about; the time for a step grows faster than this
_LEAST_CALLS_EACH = 25.0  # a short horizon would get large teams, whose programs are slow to round
_MOONLIGHTERS = 80
_THRIFT = 0.85  # the share of steps that leave harmful calls out
_FAIR_TRIES = 80
_FAIR_TRIES_FOR_NIGHTS = 12  # most nights that stay lost after a few tries cannot be helped
_URGENCY = np.array([8.0, 4.0, 4.0, 4.0, 1.0])


class CallSampler:
    """Draws sets of calls to free, favouring those of residents with too much or too little."""

    def __init__(self, context: PolishContext, solution: Floats, random: np.random.Generator) -> None:
        self._context, self._random = context, random
        held = np.bincount(context.people, solution[: context.call_count], context.resident_count + 1)
        self._calls_each = max(_LEAST_CALLS_EACH, held[:-1].mean())
        self._moonlighter_share = min(1.0, _MOONLIGHTERS / max(1.0, held[-1]))
        self._tries = np.zeros(len(context.amounts))
        # A month is set against the same resident's other months, and all else against other residents.
        monthly = context.priorities == Priority.MONTHS
        self._peers = np.where(monthly, context.owners, context.resident_count + context.burdens)

    def team(self, solution: Floats, *, for_noticeable_gaps: bool = False) -> Mask:
        """The calls of a few residents: one who has too much or too little, a counterpart, and others."""
        context, always = self._context, np.ones(self._context.past.shape[1], bool)
        odds = self._unevenness(solution) * _URGENCY[context.priorities] / (1 + self._tries)
        if for_noticeable_gaps:
            odds *= self.noticeable_gaps(solution)
        if not odds.any():
            return self._calls(np.zeros(0, np.intp), always)
        uneven = self._draw(odds)
        self._tries[uneven] += 1
        priority = context.priorities[uneven]
        ring = self._ring(solution, context.owners[uneven]) if priority == Priority.MONTHS else None
        wanted = context.owners[[uneven, self._counterpart(solution, uneven)]] if ring is None else ring
        return self._calls(wanted, always) & self._worth_trying(solution, priority)

    def _counterpart(self, solution: Floats, uneven: int) -> int:
        """Draw another amount of the same burden, favouring a very different one of a similar resident."""
        context = self._context
        prices = context.next_unit(solution[context.amounts])
        affinity = context.problem.affinity[context.owners[uneven], context.owners]
        contrast = (np.abs(prices - prices[uneven]) + 1.0) * (affinity + 1.0)
        return self._draw(contrast * (context.burdens == context.burdens[uneven]))

    def _ring(self, solution: Floats, first: int) -> Indices | None:
        """`first` and two others whose months would be evener if each passed a call to the next."""
        context, amounts = self._context, solution[self._context.amounts]
        monthly = context.priorities == Priority.MONTHS
        months, month = np.unique(context.burdens[monthly], return_inverse=True)
        cells, has_room = (
            (context.owners[monthly], month),
            amounts < context.problem.program.upper[context.amounts],
        )
        saved, added = (np.full((context.resident_count, len(months)), each) for each in (-np.inf, np.inf))
        saved[cells] = np.where(amounts > 0, context.next_unit(amounts - 1), -np.inf)[monthly]
        added[cells] = np.where(has_room, context.next_unit(amounts), np.inf)[monthly]
        passing = (saved[:, None] - added).max(axis=2)  # by giver and taker, in the best month
        np.fill_diagonal(passing, 0.0)
        gains = np.maximum(passing[first, :, None] + passing + passing[:, first], 0.0)
        return np.array([first, *divmod(self._draw(gains.ravel() ** 2), len(gains))]) if gains.any() else None

    def _worth_trying(self, solution: Floats, priority: int) -> Mask:
        """A mask that usually leaves out new calls that harm an earlier priority, for speed."""
        context, tries_all = self._context, self._random.random() > _THRIFT
        return np.asarray(
            (context.first_harmed >= priority) | (solution[: context.call_count] > 0) | tries_all
        )

    def noticeable_gaps(self, solution: Floats) -> Mask:
        """A mask of the uneven amounts that residents would notice, and that have had few tries."""
        context = self._context
        _, quiet, *_ = context.cost_curves.T
        lulls = (context.priorities == Priority.MONTHS) & (solution[context.amounts] < quiet)
        noticed = lulls | np.isin(context.priorities, [Priority.DENIED_NIGHTS, Priority.COUNTED_CALLS])
        fair = np.where(context.priorities == Priority.DENIED_NIGHTS, _FAIR_TRIES_FOR_NIGHTS, _FAIR_TRIES)
        noticeable_gaps: Mask = noticed & (self._unevenness(solution) > 0) & (self._tries < fair)
        return noticeable_gaps

    def stripes(self, solution: Floats) -> Mask:
        """The calls in evenly spaced stripes of nights. With the others fixed, spacing has a linear cost."""
        period = max(2, self._context.good_gap + int(self._random.integers(3)))
        length = int(self._random.integers(1, period // 2 + 1))
        nights = np.arange(self._context.past.shape[1]) + self._random.integers(period)
        calls = self._calls(np.zeros(0, np.intp), nights % period < length)
        return calls & self._worth_trying(solution, Priority.SPACING)

    def _draw(self, odds: Floats) -> int:
        return int(self._random.choice(len(odds), p=odds / odds.sum()))

    def _calls(self, wanted: Indices, nights: Mask) -> Mask:
        context, random = self._context, self._random
        size = math.sqrt(_COLUMNS * len(nights) / (self._calls_each * max(1, nights.sum())))
        residents = np.arange(context.resident_count)
        members = team(
            context.problem, wanted, max(2, len(set(wanted)), int(size + random.random())), residents, random
        )
        chosen = np.zeros(context.past.shape, bool)
        chosen[np.flatnonzero(members)] = nights
        chosen[-1] = nights & (random.random(len(nights)) < self._moonlighter_share)
        return chosen[context.people, context.nights]

    def _unevenness(self, solution: Floats) -> Floats:
        """For each amount, what passing one unit to or from a peer would gain if nothing stood in the way."""
        context, peers = self._context, self._peers
        amounts = solution[context.amounts]
        last, following = context.next_unit(amounts - context.steps), context.next_unit(amounts)
        dearest, cheapest = np.zeros(peers.max(initial=0) + 1), np.full(peers.max(initial=0) + 1, np.inf)
        np.maximum.at(dearest, peers, last)
        np.minimum.at(cheapest, peers, following)
        gains = np.maximum(last - cheapest[peers], dearest[peers] - following)
        # One lost night goes only with its denial, which is an amount of its own.
        is_least = (context.priorities == Priority.DENIED_NIGHTS) & (amounts <= 1)
        return np.where(is_least, 0.0, np.maximum(np.where(context.is_shared_out, gains, last), 0.0))
