// What a file gives: its rows, what they change, and the cells that are left out.

import { button, html } from "../../shared/dom.js";
import { countOf, listed } from "../../shared/words.js";
import { action } from "../parts/acting.js";
import { problemList } from "../parts/failure.js";
import { bullets, firstFew, hint, row } from "../parts/widgets.js";
import { block } from "./questions.js";
import { cellName, datesOf, detailsOf, roleName, rowInWords, TABLES } from "./wording.js";

/** @import { Effect, Place, Review } from "../payloads/files.js" */
/** @import { Child } from "../../shared/dom.js" */

const MOST_ROWS = 400;

/** @param {number} count @param {string} table */
export const rowCount = (count, table) => countOf(count, TABLES[table].row, TABLES[table].rows);

/** @param {Effect} effect @param {string} table */
export function effectInWords({ added, changed, removed }, table) {
  const counts = Object.entries({ adds: added, changes: changed, removes: removed }).filter(
    ([, rows]) => rows.length,
  );
  const parts = counts.map(([verb, rows]) => `${verb} ${rowCount(rows.length, table)}`);
  return parts.length ? `This ${listed(parts)}.` : "This changes nothing.";
}

/** @param {string} name @param {string} title @param {...Child} children */
export const fold = (name, title, ...children) =>
  html("details", { "data-name": name }, html("summary", { "data-key": `fold-${name}` }, title), children);

/** What stands in the way, apart from unknown words. @param {Review} review @param {(order: string) => unknown} setOrder */
export function obstacles({ missing, errors, choices }, setOrder) {
  const how =
    "Click a column’s letter or a row’s number, or drag over the cells. Then press what they are, above the sheet.";
  if (missing.length) {
    const names = missing.map((role) => `the ${roleName(role, choices.table).toLowerCase()}`);
    return block("ask", `Select ${listed(names)}`, hint(how));
  }
  if (!errors.length) return null;
  const doubt = errors.find(({ code }) => code === "date_order");
  if (doubt) {
    const orders = Object.entries({
      month: "Month first: 7/8 is July 8",
      day: "Day first: 7/8 is 7 August",
    }).map(([first, text]) => action(`${first}-first`, text, () => setOrder(`${first} first`)));
    return block(
      "ask",
      "How are your dates written?",
      problemList("order", [{ ...doubt, remedy: "" }]),
      row(orders),
    );
  }
  const isGuess = !choices.ranges && errors.some(({ code, value }) => code === "layout" || !value);
  const title = isGuess
    ? "Show the app how this sheet is laid out"
    : `${countOf(errors.length, "cell")} cannot be read`;
  const shown = errors.map((each) => (each.code === "layout" ? { ...each, remedy: "" } : each));
  const advice = isGuess
    ? how
    : "Select a cell, and say what it means or leave it out. Or say again what its row or column is.";
  return block("ask", title, hint(advice), problemList("errors", shown, 3));
}

/** @param {Review} review @param {(place: Place) => void} goTo */
export function outcome({ choices, rows, effect, leftOut, leftOutCount, warnings, assumptions }, goTo) {
  const { table, replaces } = choices;
  /** @param {string} key @param {Place} place */
  const link = (key, place) =>
    button(key, { class: "link", onclick: () => goTo(place) }, cellName(place[1], place[2]));
  /** @param {string} name @param {Review["leftOut"]} cells */
  const cellList = (name, cells) =>
    firstFew(
      name,
      cells.map(({ place, text }, at) => [link(`${name}-${at}`, place), " ", text]),
      5,
      bullets,
    );
  const fresh = leftOut.filter((each) => each.isNew);
  const data = leftOut.filter((each) => each.isData && !each.isNew);
  const rest = leftOut.filter((each) => !each.isData);
  /** @param {string} verb @param {string[]} lines */
  const list = (verb, lines) =>
    lines.length > 0 && [html("h4", null, verb), firstFew(verb, lines, 6, bullets)];
  const changes =
    effect &&
    (replaces || effect.changed.length + effect.removed.length > 0) &&
    block(
      "plain",
      effectInWords(effect, table),
      list("Removes", effect.removed.map(rowInWords)),
      list(
        "Changes",
        effect.changed.map(([old, now]) => `${rowInWords(old)} → ${rowInWords({ ...now, resident: "" })}`),
      ),
      list("Adds", effect.added.map(rowInWords)),
      effect.keptEdits > 0 && hint(`Your own changes to ${rowCount(effect.keptEdits, table)} are kept.`),
    );
  const body = rows.slice(0, MOST_ROWS).map(({ cells, place }, at) =>
    html(
      "tr",
      null,
      [link(`row-${at}`, place), cells.resident ?? cells.who, datesOf(cells), detailsOf(cells)].map((each) =>
        html("td", null, each),
      ),
    ),
  );
  const headings = ["Cell", "Who", "When", "What"].map((text) => html("th", { scope: "col" }, text));
  return [
    fresh.length > 0 && block("doubt", "New since last time, and not read", cellList("new", fresh)),
    warnings.length > 0 &&
      block("doubt", "Worth a look", problemList("warnings", warnings, 2, { areWarnings: true })),
    data.length > 0 && block("doubt", "Dates or names that are left out", cellList("data", data)),
    changes,
    rest.length > 0 &&
      fold(
        "left-out",
        `${countOf(leftOutCount - data.length - fresh.length, "other cell")} left out`,
        cellList("rest", rest),
      ),
    assumptions.length > 0 && block("", "What was assumed", firstFew("assumed", assumptions, 3, bullets)),
    rows.length > 0 &&
      block(
        "",
        `${rowCount(rows.length, table)} read`,
        html(
          "table",
          { class: "results" },
          html("thead", null, html("tr", null, headings)),
          html("tbody", null, body),
        ),
        rows.length > MOST_ROWS && hint(`And ${rows.length - MOST_ROWS} more.`),
      ),
  ];
}
