// Each resident's share of the work in one candidate.

import { button, byId, classes, html, numberHeading, section, table } from "../shared/dom.js";
import { countOf } from "../shared/words.js";
import { nightsOf, personName, RUN } from "./data.js";
import { state, update } from "./state.js";

/** @import { Candidate } from "./data.js" */

/** @param {Candidate} candidate */
export function fairnessSection(candidate) {
  const ranges = RUN.columns.map((_, column) => {
    const values = candidate.tally.map((row) => row[column]).filter((value) => value !== null);
    return { fewest: Math.min(...values), most: Math.max(...values) };
  });
  const rows = candidate.tally.map((row, person) =>
    html(
      "tr",
      { class: classes({ lit: person === state.person }) },
      html(
        "th",
        { scope: "row" },
        personButton(person),
        html("span", { class: "groups" }, RUN.people[person].groups),
      ),
      row.map((value, column) => fairnessCell(value, ranges[column])),
    ),
  );
  /** @param {{ fewest: number, most: number }} range */
  const sayRange = ({ fewest, most }) => (fewest > most ? "–" : fewest === most ? most : `${fewest}–${most}`);
  const summary = html(
    "tr",
    { class: "summary" },
    html("th", { scope: "row" }, "Fewest to most"),
    ranges.map((range) => html("td", { class: "number" }, sayRange(range))),
  );
  const moonlighted = nightsOf(candidate)
    .flat()
    .filter(({ person }) => person === RUN.moonlighter).length;
  return section(
    "fairness",
    "How the work is shared",
    html(
      "p",
      { class: "hint" },
      "Shaded numbers are the most that anyone has. Choose a name to see that resident’s calendar.",
    ),
    table(
      "Each resident’s share",
      ["Resident", ...RUN.columns.map(({ label }) => numberHeading(label))],
      [rows, summary],
    ),
    RUN.moonlighter !== null &&
      moonlighted > 0 &&
      html(
        "p",
        { class: "more" },
        personButton(RUN.moonlighter, RUN.poolName || "Moonlighters"),
        `${RUN.poolName ? ":" : " work"} ${countOf(moonlighted, "call")} in all.`,
      ),
  );
}

/** @param {number | null} value @param {{ fewest: number, most: number }} range */
function fairnessCell(value, { fewest, most }) {
  const flags = { most: value === most && most > fewest, nothing: !value };
  return html("td", { class: "number" }, html("span", { class: classes(flags) }, value ?? "–"));
}

/** @param {number} person */
function personButton(person, text = personName(person)) {
  const onclick = () => {
    update({ person });
    byId("calendar-person").focus({ preventScroll: true });
    byId("calendar").scrollIntoView();
  };
  return button(`person-${person}`, { class: "link", onclick }, text);
}
