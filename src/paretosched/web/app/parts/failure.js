// Mistakes with their cells, a conflict with its rows and mends, and any other failure.

import { button, html } from "../../shared/dom.js";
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

/**
 * Warnings that say the same of several rows of a file are listed once, so that they do not bury the others.
 * @template {Problem} Each @param {Each[]} problems @param {(problem: Each) => boolean} isMistake
 */
export function grouped(problems, isMistake) {
  /** @type {Map<unknown, Each[]>} */
  const groups = new Map();
  for (const each of problems) {
    const key = isMistake(each) ? each : JSON.stringify([each.file, each.column, each.message, each.remedy]);
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return [...groups.values()];
}

/** Such as "rows 3, 4, 9 and 12 more". @param {(number | false | null | undefined)[]} numbers */
export function sayRows(numbers) {
  const rows = [...new Set(numbers.filter(Boolean))];
  const more = rows.length > 4 ? ` and ${rows.length - 3} more` : "";
  return (
    rows.length > 0 && `${rows.length > 1 ? "rows" : "row"} ${rows.slice(0, more ? 3 : 4).join(", ")}${more}`
  );
}

/** @param {string} name @param {Problem[]} problems */
export function problemList(name, problems, count = 12, { areWarnings = false } = {}) {
  const items = grouped(problems, () => !areWarnings).map((group) => {
    const [{ file, column, message, remedy }] = group;
    const [rows, value] = [sayRows(group.map(({ row }) => row)), group.length === 1 && group[0].value];
    const place = [file, rows, column && `column ${column}`].filter(Boolean).join(", ");
    return [
      place &&
        html("p", { class: "place" }, html("b", null, place), value && [" ", html("code", null, value)]),
      html("p", null, message, " ", html("span", { class: "remedy" }, remedy)),
    ];
  });
  return firstFew(name, items, count);
}

/**
 * A mend's button sends the event `mend`, for main.js to act on. If `isBrief`, the rows are folded away.
 * @param {Conflict} conflict
 */
export function conflictView(
  { headline, rows, mends, edits, checked, timedOut, hasPins, hasGrants },
  { isBrief = false } = {},
) {
  /** @param {string} sentence @param {number} at */
  function mend(sentence, at) {
    const send = () => control.dispatchEvent(new CustomEvent("mend", { bubbles: true, detail: edits[at] }));
    /** @type {HTMLElement} */
    const control = button(`make-change-${at}`, { onclick: send }, "Make this change");
    return html("li", null, html("span", null, sentence), edits[at] && control);
  }
  const title = "These cannot all hold";
  const which = mends.length === 1 ? "This change" : "Any one of these changes";
  const effect = checked
    ? "gives a valid schedule, which was checked"
    : "ends this conflict; another may remain";
  return [
    html("p", { class: "message" }, headline),
    isBrief
      ? html(
          "details",
          { "data-name": "conflict-rows" },
          html("summary", { "data-key": "conflict-rows" }, title),
          bullets(rows),
        )
      : [html("h4", null, title), bullets(rows)],
    timedOut && hint(`Time ran out, so some of these ${countOf(rows.length, "row")} may play no part.`),
    mends.length > 0 && [
      html("h4", null, `${which} ${effect}`),
      html("ul", { class: "entries mends" }, mends.map(mend)),
    ],
    hasPins && hint("A pin counts as a preassigned call. To remove one, click its call and press Unpin."),
    hasGrants && hint("To let go of a request that you granted, press Release under “Granted by you”."),
  ];
}
