// Which candidates to put forward: the short list, a candidate's neighbours, the pair of metrics to chart.

import { CANDIDATES, VARYING, valueOn } from "./data.js";

/** @import { Candidate, Metric } from "./data.js" */
/** @import { State } from "./state.js" */

/** With stars, the best suggestion lies about this far from one: like it, but not its twin. */
const STAR_REACH = 0.2;

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * The first of `items`, which must not be empty, with the least score.
 * @template T @param {T[]} items @param {(item: T) => number} score
 */
export function least(items, score) {
  let found = items[0];
  let lowest = Infinity;
  for (const item of items) {
    const scored = score(item);
    if (scored < lowest - 1e-12) [found, lowest] = [item, scored];
  }
  return found;
}

/**
 * From 0 for equal candidates to 1 for opposites.
 * @param {Candidate} a @param {Candidate} b
 */
export function distance(a, b) {
  let squares = 0;
  for (let axis = 0; axis < a.position.length; axis++) squares += (a.position[axis] - b.position[axis]) ** 2;
  return Math.sqrt(squares / (a.position.length || 1));
}

/** @param {Candidate} candidate @param {Candidate[]} others */
const nearness = (candidate, others) =>
  others.reduce((near, other) => Math.min(near, distance(candidate, other)), 1);

/**
 * The candidate whose weakest metric is least weak, measured against the range within `pool`.
 * @param {Candidate[]} pool
 */
function middleGround(pool) {
  const ranges = VARYING.map((metric) => rangeOf(pool, metric));
  return least(pool, (candidate) => {
    const shares = ranges.map(
      ({ metric, best, worst }) => (valueOn(candidate, metric) - best) / (worst - best || 1),
    );
    return Math.max(0, ...shares) + sum(shares.map((share) => share ** 2)) / 100;
  });
}

/**
 * Where to start, and why: in a revision the candidate that moves least, else the middle ground.
 * @param {Candidate[]} pool
 */
export function startingPoint(pool) {
  const changes = VARYING.find((metric) => metric.isChanges);
  if (!pool.length) return {};
  if (!changes) return pool.length > 2 ? { candidate: middleGround(pool), reason: "Middle ground" } : {};
  return { candidate: least(pool, (candidate) => valueOn(candidate, changes)), reason: "Fewest changes" };
}

/** @param {Candidate[]} pool @param {Metric} metric */
export function rangeOf(pool, metric) {
  const values = pool.map((candidate) => valueOn(candidate, metric));
  return {
    metric,
    best: values.reduce((a, b) => Math.min(a, b)),
    worst: values.reduce((a, b) => Math.max(a, b)),
  };
}

/**
 * Up to `count` candidates of `pool`, each as far as possible from those before it (farthest-point
 * sampling), with that distance weighted toward the starred and away from the dismissed.
 * Until something is starred, the list begins with `first`.
 * @param {Candidate[]} pool @param {Candidate | undefined} first @param {State} state @param {number} count
 */
export function suggest(pool, first, { starred, dismissed }, count) {
  const open = pool.filter((candidate) => !starred.includes(candidate) && !dismissed.includes(candidate));
  const appeal = new Map(
    open.map((candidate) => [
      candidate,
      Math.exp(-nearness(candidate, starred) / STAR_REACH) * nearness(candidate, dismissed),
    ]),
  );
  /** @type {Candidate[]} */
  const chosen = [];
  if (!starred.length && first && open.includes(first)) chosen.push(first);
  while (chosen.length < Math.min(count, open.length)) {
    const shown = [...starred, ...chosen];
    const left = open.filter((candidate) => !chosen.includes(candidate));
    chosen.push(least(left, (candidate) => -(appeal.get(candidate) ?? 0) * nearness(candidate, shown)));
  }
  return chosen;
}

/**
 * The smallest step from `candidate` that improves `metric`, counting what it costs above all.
 * @param {Candidate} candidate @param {Metric} metric
 */
export function neighbour(candidate, metric) {
  const better = CANDIDATES.filter((other) => valueOn(other, metric) < valueOn(candidate, metric));
  return least(better, (other) => {
    const cost = sum(other.position.map((share, axis) => Math.max(0, share - candidate.position[axis])));
    return cost + distance(candidate, other) / 1000;
  });
}

/** The two metrics that pull hardest against each other: the most negative correlation. */
export function sharpestConflict() {
  const centred = VARYING.map((_, axis) => {
    const shares = CANDIDATES.map((candidate) => candidate.position[axis]);
    const mean = sum(shares) / shares.length;
    const spread = Math.sqrt(sum(shares.map((share) => (share - mean) ** 2)));
    return shares.map((share) => (share - mean) / spread);
  });
  const pairs = VARYING.flatMap((_, a) => VARYING.slice(0, a).map((__, b) => [b, a]));
  const pair = least(pairs, ([a, b]) => sum(centred[a].map((share, row) => share * centred[b][row])));
  return pair.map((axis) => VARYING[axis]);
}
