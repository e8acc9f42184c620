// The soft rules that one candidate breaks: who bears each breach, and when.

import { html, section, table } from "../shared/dom.js";
import { countOf } from "../shared/words.js";
import { RUN, sayDay } from "./data.js";

/** @import { Candidate } from "./data.js" */
/** @import { Breach, SoftRule } from "./payload.js" */

const FIRST_BREACHES = 10;

/** @param {Candidate} candidate @param {SoftRule[]} rules */
export function breachesSection({ breaches = [] }, rules) {
  const rows = breaches.map((breach) => breachRow(breach, rules));
  const shown = rows.length > 2 * FIRST_BREACHES ? FIRST_BREACHES : rows.length;
  const headings = () => ["Who bears it", "When", "Rule", "By how much", "Adds"];
  return section(
    "breaches",
    "Soft rules broken",
    rows.length
      ? table("Breaches of soft rules", headings(), rows.slice(0, shown))
      : html("p", null, "None."),
    rows.length > shown &&
      html(
        "details",
        { class: "more" },
        html("summary", null, `The other ${rows.length - shown}`),
        table("The other breaches", headings(), rows.slice(shown)),
      ),
  );
}

/**
 * Undoes `packed` in breaches.py.
 * @param {Breach} breach @param {SoftRule[]} rules
 */
function breachRow([number, bearer, first, last, units, periods, cost], rules) {
  const rule = rules[number];
  const size = `${countOf(Math.abs(units), rule.unit)} too ${units > 0 ? "many" : "few"}`;
  return html(
    "tr",
    null,
    html("th", { scope: "row" }, RUN.bearers?.[bearer]),
    html("td", null, first === last ? sayDay(first) : `${sayDay(first)} to ${sayDay(last)}`),
    html("td", { title: rule.sentence }, rule.name),
    html("td", null, periods > 1 ? `${size}, in ${periods} overlapping periods` : size),
    html("td", null, `${cost} to “${rule.metric}”`),
  );
}
