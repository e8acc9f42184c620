// A chart of whether a search's candidates are still improving.

import { html, svg } from "../../shared/dom.js";

/** @import { Trend } from "../payloads/search.js" */

const PLOT = { left: 44, right: 276, top: 10, bottom: 66 };
/** The axis ends at this many times the latest sum, or a poor first schedule would flatten all that followed. */
const MOST_ABOVE = 4;

/** @param {number} seconds */
export const sayClock = (seconds) =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

/** The lowest sum as steps from a zero line, which has a mark for each new candidate. @param {Trend} trend */
export function trendChart({ sums, finds, seconds }) {
  const { left, right, top, bottom } = PLOT;
  const [first, last] = [sums[0][1], sums[sums.length - 1][1]];
  const highest = Math.max(1, Math.min(first, MOST_ABOVE * Math.max(last, 5)));
  /** @param {number} share */
  const x = (share) => left + (right - left) * Math.min(1, share);
  /** @param {number} sum */
  const y = (sum) => bottom - ((bottom - top) * sum) / highest;
  const shown = sums.slice(
    Math.max(
      0,
      sums.findLastIndex(([, sum]) => sum > highest),
    ),
  );
  const steps = shown.map(([at, sum], index) => {
    const height = Math.max(0, y(sum));
    if (index) return `H${x(at / seconds)}V${height}`;
    return sum > highest ? `M${x(shown[1][0] / seconds)} 0` : `M${x(at / seconds)} ${height}`;
  });
  /** @param {string | number} text @param {number} across @param {number} down @param {string} anchor */
  const label = (text, across, down, anchor) =>
    svg("text", { x: across, y: down + 4, "text-anchor": anchor }, text.toLocaleString("en"));
  return html(
    "figure",
    { class: "trend" },
    svg(
      "svg",
      { viewBox: "0 0 320 92", role: "img", "aria-label": `The lowest sum went from ${first} to ${last}.` },
      svg("path", { class: "axis", d: `M${left} 0V${bottom}H${right}` }),
      svg("path", { class: "finds", d: finds.map((share) => `M${x(share)} ${bottom}v7`).join("") }),
      svg("path", { class: "sums", d: `${steps.join("")}H${right}` }),
      label(highest, left - 5, top, "end"),
      label(0, left - 5, bottom, "end"),
      label(last, right + 5, y(last), "start"),
      label("0:00", left, bottom + 17, "start"),
      label(sayClock(seconds), right, bottom + 17, "end"),
    ),
    html("figcaption", null, "The lowest sum of a candidate’s goals. Each mark is a new candidate."),
  );
}
