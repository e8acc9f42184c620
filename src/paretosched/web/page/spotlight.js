// Links the charts and the table: a candidate pointed at in one stands out in all of them.

import { announce, byId, fill, findAll, html, keepingPlace } from "../shared/dom.js";
import { listed } from "../shared/words.js";
import { candidateLink } from "./controls.js";
import { HAS_CHARTS, VARYING, valueOn } from "./data.js";
import { spotlightParallel } from "./parallel.js";
import { sayAmount } from "./phrases.js";
import { go, isWithinLimits, tableOrder } from "./state.js";
import { spotlightTradeOff } from "./tradeoff.js";

/** @import { Candidate } from "./data.js" */

const NAMED_IN_READOUT = 12;

/** `pointed` lasts while the pointer is there; `picked` stays after a click, a tap or an arrow key.
 * @type {{ pointed: Candidate[], picked: Candidate[] }} */
const spotlight = { pointed: [], picked: [] };
const spotlit = () => (spotlight.pointed.length ? spotlight.pointed : spotlight.picked);

/** @param {Candidate[]} candidates */
export function point(candidates) {
  const { pointed } = spotlight;
  if (candidates.length === pointed.length && candidates[0] === pointed[0]) return;
  spotlight.pointed = candidates;
  keepingPlace(renderSpotlight);
}

/** @param {Candidate[]} candidates */
function pick(candidates) {
  Object.assign(spotlight, { pointed: [], picked: candidates });
  renderSpotlight();
}

/** After the charts are drawn anew: keeps those that the limits still allow. */
export const pickAgain = () => pick(spotlight.picked.filter((candidate) => isWithinLimits(candidate)));

/**
 * Makes a chart answer to pointer and keyboard. `candidatesAt(x, y)` says what lies at a place in it.
 * @param {HTMLElement} chart @param {(x: number, y: number) => Candidate[]} candidatesAt
 */
export function linkChart(chart, candidatesAt) {
  /** @param {MouseEvent} event */
  const under = (event) => {
    const frame = chart.getBoundingClientRect();
    const scale = (chart.querySelector("svg")?.viewBox.baseVal.width ?? 0) / frame.width;
    return candidatesAt((event.clientX - frame.left) * scale, (event.clientY - frame.top) * scale);
  };
  chart.addEventListener("pointermove", (event) => point(under(event)));
  chart.addEventListener("pointerleave", () => point([]));
  chart.addEventListener("click", (event) => pick(under(event)));
  chart.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const [current] = spotlight.picked;
    const order = tableOrder();
    if (event.key === "Enter" && current) go({ opened: current });
    if (!step || !order.length) return;
    event.preventDefault();
    pick([order[current ? (order.indexOf(current) + step + order.length) % order.length : 0]]);
    announce(byId("readout").textContent);
  });
}

function renderSpotlight() {
  if (!HAS_CHARTS) return;
  const lit = spotlit();
  spotlightParallel(lit);
  spotlightTradeOff(lit);
  const numbers = new Set(lit.map((candidate) => candidate.number));
  for (const row of findAll(byId("table"), "tbody tr")) {
    row.classList.toggle("lit", numbers.has(Number(row.dataset.candidate)));
  }
  fill(byId("readout"), readout(lit));
}

/** @param {Candidate[]} lit */
function readout(lit) {
  if (!lit.length)
    return html("span", { class: "hint" }, "Click a line or a dot to see which candidates it stands for.");
  if (lit.length === 1) {
    const amounts = VARYING.map((metric) => sayAmount(metric, valueOn(lit[0], metric)));
    return [candidateLink("readout", lit[0]), `: ${listed(amounts)}.`];
  }
  const named = lit
    .slice(0, NAMED_IN_READOUT)
    .map((candidate) => [" ", candidateLink("readout", candidate, String(candidate.number))]);
  const rest = lit.length - named.length;
  return [
    `${lit.length} candidates here:`,
    html("span", { class: "chips" }, named),
    rest > 0 && ` and ${rest} more`,
  ];
}
