// One metric against another, with the step curve of the best that the limits allow.

import { byId, dropDown, fill, svg } from "../shared/dom.js";
import { least, sharpestConflict } from "./choosing.js";
import { CANDIDATES, HAS_CHARTS, shareOf, VARYING, valueOn } from "./data.js";
import { isWithinLimits, state, update, withinLimits } from "./state.js";
import { ticks } from "./ticks.js";

/** @import { Candidate, Metric } from "./data.js" */

const TRADE_OFF = {
  left: 44,
  right: 18,
  top: 16,
  bottom: 30,
  inset: 16,
  height: 290,
  reach: 22,
  width: 0,
};

/** @typedef {{ cx: number, cy: number, candidates: Candidate[] }} Dot */

const USUAL_AXES = HAS_CHARTS ? sharpestConflict() : [];

function tradeOffAxes() {
  const [across, up] = USUAL_AXES;
  const x = state.x ?? (across === state.y ? up : across);
  const y = [state.y, up].find((metric) => metric && metric !== x) ?? across;
  return { x, y };
}

function tradeOffScales() {
  const { left, right, top, bottom, inset, width, height } = TRADE_OFF;
  const { x, y } = tradeOffAxes();
  return {
    /** @param {number} value */
    across: (value) => left + inset + shareOf(x, value) * (width - left - right - inset),
    /** @param {number} value */
    up: (value) => height - bottom - inset - shareOf(y, value) * (height - top - bottom - inset),
  };
}

/**
 * Candidates that share both values share a dot. Dots come left to right, lowest first.
 * @param {Candidate[]} candidates
 */
function dotsOf(candidates) {
  const { x, y } = tradeOffAxes();
  const { across, up } = tradeOffScales();
  /** @type {Map<string, Dot>} */
  const dots = new Map();
  for (const candidate of candidates) {
    const [cx, cy] = [across(valueOn(candidate, x)), up(valueOn(candidate, y))];
    const key = `${cx} ${cy}`;
    if (!dots.has(key)) dots.set(key, { cx, cy, candidates: [] });
    dots.get(key)?.candidates.push(candidate);
  }
  return [...dots.values()].sort((a, b) => a.cx - b.cx || b.cy - a.cy);
}

/** @param {number} width */
export function renderTradeOff(width) {
  const chart = byId("trade-off");
  const { x, y } = tradeOffAxes();
  /** @type {[Metric, string][]} */
  const options = VARYING.map((metric) => [metric, metric.short]);
  // Choosing the other axis's metric swaps the two.
  fill(
    byId("trade-off-y"),
    dropDown("axis-y", "Up", options, y, (to) => update({ y: to, x: to === x ? y : x })),
  );
  fill(
    byId("trade-off-x"),
    dropDown("axis-x", "Across", options, x, (to) => update({ x: to, y: to === y ? x : y })),
  );
  TRADE_OFF.width = width || 400;
  const included = dotsOf(withinLimits());
  const excluded = dotsOf(CANDIDATES.filter((candidate) => !isWithinLimits(candidate)));
  const radius = included.length + excluded.length > 150 ? 3 : 5;
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${TRADE_OFF.width} ${TRADE_OFF.height}`, "aria-hidden": "true" },
    tradeOffGrid(x, y),
    svg("path", { class: "steps", d: stepCurve(included) }),
    circles(excluded, radius - 1, "excluded"),
    circles(included, radius, "included"),
    dotsOf(state.starred).map(({ cx, cy }) => svg("text", { class: "star-mark", x: cx, y: cy }, "★")),
    svg("g", { id: "trade-off-lit" }),
  );
  fill(chart, picture);
}

/**
 * One path for all, as hundreds of elements would slow every move of a slider.
 * @param {Dot[]} dots @param {number} r @param {string} className
 */
function circles(dots, r, className) {
  const outlines = dots.map(
    ({ cx, cy }) => `M${cx - r} ${cy}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`,
  );
  return svg("path", { class: `dot ${className}`, d: outlines.join("") });
}

/** @param {Metric} x @param {Metric} y */
function tradeOffGrid(x, y) {
  const { left, right, top, bottom, width, height } = TRADE_OFF;
  const { across, up } = tradeOffScales();
  return [
    ticks(x, width / 50).map((value) => [
      svg("line", { class: "grid", x1: across(value), x2: across(value), y1: top, y2: height - bottom }),
      svg("text", { x: across(value), y: height - bottom + 17, "text-anchor": "middle" }, value),
    ]),
    ticks(y, 7).map((value) => [
      svg("line", { class: "grid", x1: left, x2: width - right, y1: up(value), y2: up(value) }),
      svg("text", { x: left - 7, y: up(value) + 4, "text-anchor": "end" }, value),
    ]),
  ];
}

/** @param {Dot[]} dots */
function stepCurve(dots) {
  let lowest = -Infinity;
  let path = "";
  for (const { cx, cy } of dots) {
    if (cy <= lowest) continue;
    path += path ? `H${cx}V${cy}` : `M${cx} ${cy}`;
    lowest = cy;
  }
  return path;
}

/** @param {Candidate[]} lit */
export function spotlightTradeOff(lit) {
  fill(byId("trade-off-lit"), circles(dotsOf(lit), 9, "lit"));
}

/** @param {number} x @param {number} y */
export function candidatesAtDot(x, y) {
  /** @param {Dot} dot */
  const offBy = ({ cx, cy }) => Math.hypot(cx - x, cy - y);
  const closest = least(dotsOf(withinLimits()), offBy);
  return closest && offBy(closest) <= TRADE_OFF.reach ? closest.candidates : [];
}
