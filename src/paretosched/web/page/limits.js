// A slider for each metric, under bars that show what the other limits leave within reach.

import { button, byId, fill, html, svg } from "../shared/dom.js";
import { durationOptions } from "../shared/durations.js";
import { countOf } from "../shared/words.js";
import { rangeOf } from "./choosing.js";
import { CANDIDATES, ON_THIS_PAGE, RUN, VARYING, valueOn } from "./data.js";
import { tellHost } from "./host.js";
import { sayAmount } from "./phrases.js";
import { limitOf, limitsWith, setLimit, state, update, withinLimits } from "./state.js";

/** @import { Candidate, Metric } from "./data.js" */

const MOST_BARS = 30;
/** With more candidates than this, the charts, cards and table are too slow to follow a drag step by step. */
const MOST_TO_FOLLOW = 150;
const PAUSE_IN_DRAG = 200; // milliseconds

let catchingUp = 0;

/** @param {Metric} metric */
const slider = (metric) => /** @type {HTMLInputElement} */ (byId(`limit-${metric.index}`));

/**
 * A step of a slider. With many candidates only the limits follow it, and the rest once it pauses.
 * @param {Metric} metric @param {number} limit
 */
function slideLimit(metric, limit) {
  if (CANDIDATES.length <= MOST_TO_FOLLOW) return setLimit(metric, limit);
  state.limits = limitsWith(metric, limit);
  renderSliders();
  clearTimeout(catchingUp);
  catchingUp = setTimeout(() => update({}), PAUSE_IN_DRAG);
}

/** The sliders are built once: replacing one would end the drag in progress. */
export function setUpLimits() {
  const controls = VARYING.map((metric) => {
    const id = `limit-${metric.index}`;
    const oninput = () => slideLimit(metric, metric.levels[slider(metric).valueAsNumber]);
    const max = metric.levels.length - 1;
    return html(
      "div",
      { class: "limit" },
      html("label", { for: id }, metric.short),
      metric.label !== metric.short && html("small", null, metric.label),
      html("div", { class: "bars", id: `${id}-bars`, "aria-hidden": "true" }),
      html("input", { id, type: "range", min: 0, max, "aria-describedby": `${id}-reach`, oninput }),
      html("p", null, html("b", { id: `${id}-value` }), html("span", { id: `${id}-reach` })),
    );
  });
  fill(byId("sliders"), controls);
  byId("clear-limits").addEventListener("click", () => update({ limits: new Map() }));
  if (!furtherSearch()) return;
  const duration = /** @type {HTMLSelectElement} */ (byId("duration"));
  fill(duration, durationOptions());
  byId("search-further").addEventListener("click", () => {
    const focus = Object.fromEntries([...state.limits].map(([{ name }, limit]) => [name, limit]));
    tellHost({ focus, seconds: Number(duration.value) });
  });
}

/** Only the app's page has one, and only while trade-offs may be missing. */
const furtherSearch = () => document.getElementById("further");

export function renderLimits() {
  renderSliders();
  fill(byId("dead-end"), withinLimits().length === 0 && waysOut());
}

function renderSliders() {
  VARYING.forEach(renderLimit);
  const count = withinLimits().length;
  const all = countOf(CANDIDATES.length, "candidate") + ON_THIS_PAGE;
  fill(
    byId("limit-count"),
    state.limits.size ? `${count.toLocaleString("en")} of ${all} left` : `All ${all}`,
  );
  byId("clear-limits").setAttribute("aria-disabled", String(!state.limits.size));
  furtherSearch()?.toggleAttribute("hidden", !state.limits.size);
}

/** @param {Metric} metric */
function renderLimit(metric) {
  const id = `limit-${metric.index}`;
  const limit = limitOf(metric);
  const said = state.limits.has(metric) ? `At most ${limit}` : "No limit";
  const reachable = withinLimits(metric);
  slider(metric).valueAsNumber = Math.max(
    0,
    metric.levels.findLastIndex((level) => level <= limit),
  );
  byId(id).setAttribute("aria-valuetext", said);
  byId(id).parentElement?.classList.toggle("set", state.limits.has(metric));
  fill(byId(`${id}-value`), said);
  fill(byId(`${id}-reach`), reachable.length ? sayReach(rangeOf(reachable, metric)) : "nothing within reach");
  fill(byId(`${id}-bars`), bars(metric, reachable));
}

/** @param {{ best: number, worst: number }} range */
const sayReach = ({ best, worst }) =>
  best === worst ? `only ${best} within reach` : `${best} to ${worst} within reach`;

/** @param {Metric} metric @param {Candidate[]} reachable */
function bars(metric, reachable) {
  const count = Math.min(MOST_BARS, metric.levels.length);
  const barOf = new Map(
    metric.levels.map((level, rank) => [level, Math.floor((rank * count) / metric.levels.length)]),
  );
  /** @param {Candidate[]} candidates */
  const heights = (candidates) => {
    const counts = Array(count).fill(0);
    for (const candidate of candidates) counts[barOf.get(valueOn(candidate, metric)) ?? 0]++;
    return counts;
  };
  const all = heights(CANDIDATES);
  const open = heights(reachable);
  const kept = heights(reachable.filter((candidate) => valueOn(candidate, metric) <= limitOf(metric)));
  const tallest = Math.max(...all);
  // A grid of 100 by 100, stretched. Each bar stands over its own position on the slider.
  /** @param {string} name @param {number[]} counts */
  const layer = (name, counts) => {
    const lines = counts.map(
      (height, bar) =>
        height && `M${(100 * bar) / (count - 1)} 100v${-Math.max(10, (100 * height) / tallest)}`,
    );
    return svg("path", {
      class: name,
      d: lines.filter(Boolean).join(""),
      "stroke-width": Math.min(5, 75 / count),
    });
  };
  const frame = { viewBox: "0 0 100 100", preserveAspectRatio: "none" };
  return svg("svg", frame, layer("gone", all), layer("open", open), layer("kept", kept));
}

/** When the limits leave nothing: each single loosening that would bring a candidate back. */
function waysOut() {
  const ways = [...state.limits.keys()].flatMap((metric) => {
    const reachable = withinLimits(metric);
    if (!reachable.length) return [];
    const { best } = rangeOf(reachable, metric);
    return button(
      `loosen-${metric.index}`,
      { onclick: () => setLimit(metric, best) },
      `Allow ${sayAmount(metric, best)}`,
    );
  });
  const advice = ways.length
    ? "Any one of these brings some back:"
    : "Loosening one is not enough: loosen several, or clear them.";
  const others = RUN.leftOut > 0 && "One that the page has no room for may be: see the note at the top. ";
  return html(
    "div",
    { class: "notice" },
    html(
      "p",
      null,
      html("b", null, `No candidate${ON_THIS_PAGE} is within all these limits. `),
      others,
      furtherSearch() && "A further search may find one. ",
      advice,
    ),
    ways,
  );
}
