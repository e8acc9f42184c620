// The sortable table of the candidates within the limits.

import { button, byId, classes, fill, forScreenReaders, html, table } from "../shared/dom.js";
import { badges, candidateLink, compareButton, dismissButton, gauge, starButton } from "./controls.js";
import { VARYING, valueOn } from "./data.js";
import { point } from "./spotlight.js";
import { isDismissed, redraw, state, tableOrder, update } from "./state.js";

/** @import { Candidate, Metric } from "./data.js" */

const FIRST_ROWS = 20;
const MORE_ROWS = 100;
let rowsShown = FIRST_ROWS;

export function renderTable() {
  const order = tableOrder();
  const headings = [
    sortHeading(undefined, "Candidate"),
    ...VARYING.map((metric) => sortHeading(metric, metric.short)),
    html("th", { scope: "col", class: "actions" }, forScreenReaders("Actions")),
  ];
  const rest = order.length - rowsShown;
  const showMore = () => {
    rowsShown += MORE_ROWS;
    redraw();
  };
  fill(
    byId("table"),
    table("Candidates within the limits", headings, order.slice(0, rowsShown).map(tableRow), "candidates"),
    rest > 0 &&
      html(
        "p",
        { class: "more" },
        `Showing ${rowsShown} of ${order.length.toLocaleString("en")}. `,
        button("more-rows", { onclick: showMore }, `Show ${Math.min(rest, MORE_ROWS)} more`),
      ),
  );
}

/** @param {Metric | undefined} metric @param {string} label */
function sortHeading(metric, label) {
  const sorted = state.sort === metric;
  const onclick = () => update({ sort: metric, descending: sorted && !state.descending });
  const arrow = html(
    "span",
    { class: "arrow", "aria-hidden": "true" },
    sorted ? (state.descending ? "↓" : "↑") : "↕",
  );
  return html(
    "th",
    { scope: "col", "aria-sort": sorted && (state.descending ? "descending" : "ascending") },
    button(`sort-${metric?.index}`, { class: "sort", title: metric?.label, onclick }, label, arrow),
  );
}

/** @param {Candidate} candidate */
function tableRow(candidate) {
  const cells = VARYING.map((metric) => {
    const value = valueOn(candidate, metric);
    return html(
      "td",
      null,
      html("span", { class: "reading" }, html("span", null, value), gauge(metric, value)),
    );
  });
  return html(
    "tr",
    {
      "data-candidate": candidate.number,
      class: classes({ dismissed: isDismissed(candidate) }),
      onpointerenter: () => point([candidate]),
      onpointerleave: () => point([]),
    },
    html(
      "th",
      { scope: "row" },
      starButton("row", candidate),
      candidateLink("row", candidate, `No. ${candidate.number}`),
      badges(candidate),
    ),
    cells,
    html("td", { class: "actions" }, compareButton("row", candidate), dismissButton("row", candidate)),
  );
}
