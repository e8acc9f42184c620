"""The order of polishing, against measuring every pair."""

import random
from collections import Counter
from dataclasses import replace

from paretosched.planning.polish.order import NearestFirst
from paretosched.store.run import Candidate


def test_the_lowest_sum_goes_first_and_then_the_candidate_nearest_to_a_polished_one():
    rng, reached = random.Random(0), Counter()

    def invented(number, **marks):
        return Candidate(number, tuple(rng.randrange(6) for _ in range(3)), **marks)

    def distance(pair):
        return sum(abs(a - b) for a, b in zip(pair[0].values, pair[1].values, strict=True))

    for _ in range(10):
        order, frontier = NearestFirst(), [invented(number) for number in range(1, 31)]
        done = min(frontier[1:], key=lambda each: sum(each.values))
        assert order.next(frontier, {1}) == (done, None)
        while done:
            if rng.random() < 0.2:  # polish improved it
                frontier.append(invented(frontier[-1].number + 1, polished=True))
                frontier.remove(done)
                reached["replaced"] += 1
            else:
                frontier[frontier.index(done)] = replace(done, polished=True)
            waiting = [each for each in frontier if not each.polished and each.number != 1]
            pairs = [(each, other) for each in waiting for other in frontier if other.polished]
            leader = min(frontier, key=lambda each: sum(each.values))
            expected = min(pairs, key=lambda pair: (pair[0] is not leader, distance(pair)), default=None)
            reached["leader"] += leader in waiting
            assert order.next(frontier, {1}) == expected
            done = expected and expected[0]
            reached["turns"] += 1
    assert reached >= Counter(turns=290, replaced=30, leader=1)
