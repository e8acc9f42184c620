// Mistakes with their cells, a conflict with its rows and mends, and any other failure.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { banner, bullets, firstFew, hint } from "./widgets.js";

/** @import { Conflict, Failure, Problem } from "../payloads/common.js" */
/** @import { Child } from "../../shared/dom.js" */

/** @param {Failure} failure @param {string} title @param {...Child} actions */
export function failureView({ message, problems, conflict }, title, ...actions) {
  return banner(
    "bad",
    title,
    problems && problemList("mistakes", problems),
    message && html("p", { class: "message" }, message),
    conflict && conflictView(conflict),
    actions,
  );
}

/** @param {string} name @param {Problem[]} problems */
export function problemList(name, problems, count = 12) {
  const items = problems.map(({ file, row, column, value, message, remedy }) => {
    const place = [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
    return [
      place &&
        html("p", { class: "place" }, html("b", null, place), value && [" ", html("code", null, value)]),
      html("p", null, message, " ", html("span", { class: "remedy" }, remedy)),
    ];
  });
  return firstFew(name, items, count);
}

/** @param {Conflict} conflict */
export function conflictView({ headline, rows, mends, checked, timedOut, hasPins, hasGrants }) {
  const which = mends.length === 1 ? "This change" : "Any one of these changes";
  const effect = checked
    ? "gives a valid schedule, which was checked"
    : "ends this conflict; another may remain";
  return [
    html("p", { class: "message" }, headline),
    html("h4", null, "These cannot all hold"),
    bullets(rows),
    timedOut && hint(`Time ran out, so some of these ${countOf(rows.length, "row")} may play no part.`),
    mends.length > 0 && [html("h4", null, `${which} ${effect}`), bullets(mends)],
    hasPins && hint("A pin counts as a preassigned call. To remove one, click its call and press Unpin."),
    hasGrants && hint("To let go of a request that you granted, press Release under “Granted by you”."),
  ];
}
