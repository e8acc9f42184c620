// A schedule's metrics, and how a change moves them.

import { html } from "../../shared/dom.js";

/** @import { Difference, MetricValue } from "../payloads/common.js" */

/**
 * With `first`, a metric also shows how far it has come since the draft began.
 * @param {MetricValue[]} metrics
 */
export function metricTiles(metrics) {
  /** @param {MetricValue} metric */
  const tile = ({ label, value, first = value }) =>
    html(
      "div",
      { class: value < first ? "gives" : value > first ? "costs" : null },
      html("dt", null, label),
      html(
        "dd",
        null,
        html("b", null, value),
        value !== first && html("small", null, `${value < first ? "↘" : "↗"} was ${first}`),
      ),
    );
  return html("dl", { class: "tiles compact" }, metrics.map(tile));
}

/**
 * Each metric that changes. Lower is better, and the arrow says so as well as the colour.
 * @param {Difference[]} differences
 */
export function differenceList(differences) {
  if (!differences.length) return html("p", { class: "hint differences" }, "No goal changes.");
  /** @param {Difference} difference */
  const item = ({ label, from, to }) =>
    html(
      "li",
      { class: to < from ? "gives" : "costs" },
      `${label} `,
      html("b", null, `${from} ${to < from ? "↘" : "↗"} ${to}`),
    );
  return html("ul", { class: "differences" }, differences.map(item));
}
