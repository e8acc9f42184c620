// Parallel coordinates. The axes lie flat, one under another, so long labels and a dozen metrics fit a phone.

import { byId, fill, svg } from "../shared/dom.js";
import { least } from "./choosing.js";
import { CANDIDATES, shareOf, VARYING } from "./data.js";
import { isWithinLimits, limitOf, state, withinLimits } from "./state.js";
import { ticks } from "./ticks.js";

/** @import { Candidate, Metric } from "./data.js" */

const PARALLEL = { side: 14, top: 44, bottom: 14, reach: 16, width: 0, gap: 0 };

/** @param {number} share */
const parallelX = (share) => PARALLEL.side + share * (PARALLEL.width - 2 * PARALLEL.side);
/** @param {number} axis */
const parallelY = (axis) => PARALLEL.top + axis * PARALLEL.gap;

/**
 * One path with each distinct segment once, which keeps a thousand candidates quick to paint.
 * @param {Candidate[]} candidates @param {string} className
 */
function strands(candidates, className) {
  const segments = new Set();
  for (const { position } of candidates) {
    const points = position.map((share, axis) => `${parallelX(share).toFixed(1)} ${parallelY(axis)}`);
    for (let axis = 1; axis < points.length; axis++) segments.add(`M${points[axis - 1]}L${points[axis]}`);
  }
  const crowding = segments.size > 600 ? "dense" : segments.size > 100 ? "busy" : "";
  return svg("path", { class: `strand ${className} ${crowding}`, d: [...segments].join("") });
}

/** @param {number} width */
export function renderParallel(width) {
  const chart = byId("parallel");
  PARALLEL.width = width || 400;
  PARALLEL.gap = Math.max(70, Math.round(290 / (VARYING.length - 1)));
  const height = parallelY(VARYING.length - 1) + PARALLEL.bottom;
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${PARALLEL.width} ${height}`, "aria-hidden": "true" },
    strands(
      CANDIDATES.filter((candidate) => !isWithinLimits(candidate)),
      "excluded",
    ),
    strands(withinLimits(), "included"),
    strands(state.starred, "starred"),
    svg("g", { id: "parallel-lit" }),
    VARYING.map(parallelAxis),
  );
  fill(chart, picture);
}

/** @param {Metric} metric @param {number} axis */
function parallelAxis(metric, axis) {
  const y = parallelY(axis);
  /** @param {number} value */
  const x = (value) => parallelX(shareOf(metric, value));
  const room = Math.floor(PARALLEL.width / 7);
  const label = metric.short.length <= room ? metric.short : `${metric.short.slice(0, room - 1)}…`;
  return [
    svg("line", { class: "axis", x1: parallelX(0), x2: parallelX(1), y1: y, y2: y }),
    svg("text", { class: "axis-label", x: 2, y: y - 26 }, label),
    ticks(metric, PARALLEL.width / 45).map((value) => [
      svg("circle", { class: "tick", cx: x(value), cy: y, r: 2 }),
      svg("text", { x: x(value), y: y - 8, "text-anchor": "middle" }, value),
    ]),
    state.limits.has(metric) &&
      svg("path", { class: "limit-mark", d: `M${x(limitOf(metric))} ${y + 2}l6 10h-12z` }),
  ];
}

/** @param {Candidate[]} lit */
export const spotlightParallel = (lit) => fill(byId("parallel-lit"), strands(lit, "lit"));

/**
 * The candidates whose lines pass closest to a place, if any is near.
 * @param {number} x @param {number} y
 */
export function candidatesOnStrand(x, y) {
  const along = Math.min(Math.max((y - PARALLEL.top) / PARALLEL.gap, 0), VARYING.length - 1);
  const axis = Math.min(Math.floor(along), VARYING.length - 2);
  /** @param {Candidate} candidate */
  const offBy = ({ position }) =>
    Math.abs(x - parallelX(position[axis] + (along - axis) * (position[axis + 1] - position[axis])));
  const pool = withinLimits();
  const closest = least(pool, offBy);
  if (!closest || offBy(closest) > PARALLEL.reach) return [];
  return pool.filter(({ position }) =>
    [axis, axis + 1].every((end) => position[end] === closest.position[end]),
  );
}
