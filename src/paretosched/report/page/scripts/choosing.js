// Which candidates to put forward: the short list, a candidate's neighbours, the pair of metrics to chart.
// A candidate's `position` has each varying metric scaled from 0 (best) to 1 (worst).

/** With stars, the best suggestion lies about this far from one: like it, but not its twin. */
const STAR_REACH = 0.2;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The first item with the least score. */
function least(items, score) {
  let found;
  let lowest = Infinity;
  for (const item of items) {
    const scored = score(item);
    if (found === undefined || scored < lowest - 1e-12) [found, lowest] = [item, scored];
  }
  return found;
}

/** From 0 for equal candidates to 1 for opposites. */
function distance(a, b) {
  let squares = 0;
  for (let axis = 0; axis < a.position.length; axis++) squares += (a.position[axis] - b.position[axis]) ** 2;
  return Math.sqrt(squares / (a.position.length || 1));
}

const nearness = (candidate, others) =>
  others.reduce((near, other) => Math.min(near, distance(candidate, other)), 1);

/** The candidate whose weakest metric is least weak, measured against the range within `pool`. */
function middleGround(pool) {
  const ranges = VARYING.map((metric) => rangeOf(pool, metric));
  return least(pool, (candidate) => {
    const shares = ranges.map(
      ({ metric, best, worst }) => (valueOf(candidate, metric) - best) / (worst - best || 1),
    );
    return Math.max(0, ...shares) + sum(shares.map((share) => share ** 2)) / 100;
  });
}

/** Where to start, and why: in a revision the candidate that moves least, else the middle ground. */
function startingPoint(pool) {
  const changes = VARYING.find((metric) => metric.isChanges);
  if (!changes) return pool.length > 2 ? { candidate: middleGround(pool), reason: "Middle ground" } : {};
  return { candidate: least(pool, (candidate) => valueOf(candidate, changes)), reason: "Fewest changes" };
}

function rangeOf(pool, metric) {
  const values = pool.map((candidate) => valueOf(candidate, metric));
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
 */
function suggest(pool, first, { starred, dismissed }, count) {
  const open = pool.filter((candidate) => !starred.includes(candidate) && !dismissed.includes(candidate));
  const appeal = new Map(
    open.map((candidate) => [
      candidate,
      Math.exp(-nearness(candidate, starred) / STAR_REACH) * nearness(candidate, dismissed),
    ]),
  );
  const chosen = [];
  if (!starred.length && open.includes(first)) chosen.push(first);
  while (chosen.length < Math.min(count, open.length)) {
    const shown = [...starred, ...chosen];
    const left = open.filter((candidate) => !chosen.includes(candidate));
    chosen.push(least(left, (candidate) => -appeal.get(candidate) * nearness(candidate, shown)));
  }
  return chosen;
}

/** The smallest step from `candidate` that improves `metric`, counting what it costs above all. */
function neighbour(candidate, metric) {
  const better = CANDIDATES.filter((other) => valueOf(other, metric) < valueOf(candidate, metric));
  return least(better, (other) => {
    const cost = sum(other.position.map((share, axis) => Math.max(0, share - candidate.position[axis])));
    return cost + distance(candidate, other) / 1000;
  });
}

/** The two metrics that pull hardest against each other: the most negative correlation. */
function sharpestConflict() {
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
