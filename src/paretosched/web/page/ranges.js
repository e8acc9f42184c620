// How evenly each group shares the work in one candidate, and the wide gaps that no metric looks at.

import { button, classes, forScreenReaders, html, numberHeading, section, table } from "../shared/dom.js";
import { RUN } from "./data.js";
import { tellHost } from "./host.js";

/** @import { Candidate } from "./data.js" */
/** @import { WideRange } from "./payload.js" */

/** @param {Candidate} candidate */
export function rangesSection({ ranges, uneven }) {
  const rows = RUN.groups.map((label, group) =>
    html(
      "tr",
      null,
      html("th", { scope: "row" }, label),
      ranges[group].map(([fewest, most], column) => {
        const isWide = uneven.some((each) => each.group === group && each.column === column);
        const text = [...new Set([fewest, most])].map((each) => each.toLocaleString("en")).join(" to ");
        return html(
          "td",
          { class: "number" },
          html("span", { class: classes({ most: isWide }) }, text),
          isWide && forScreenReaders(", wide"),
        );
      }),
    ),
  );
  const title = "Fewest to most in each group";
  return section(
    "ranges",
    title,
    table(`${title}, as a table`, ["Group", ...RUN.rangeColumns.map(numberHeading)], rows),
    uneven.map(wideRange),
  );
}

/** @param {WideRange} range */
function wideRange({ text, advice, row }) {
  if (RUN.hosted) {
    const adding = button(`goal-${row.metric}`, { onclick: () => tellHost({ goal: row }) }, "Make it a goal");
    return html("p", { class: "notice" }, text, " ", adding);
  }
  const cells = Object.values(row).map((cell) => html("td", null, cell));
  return html(
    "details",
    { class: "notice" },
    html("summary", null, text),
    html("p", null, advice),
    table(`The row for ${row.metric}`, Object.keys(row), html("tr", null, cells), "to-copy"),
  );
}
