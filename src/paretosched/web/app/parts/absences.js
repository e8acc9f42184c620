// Recording an absence, and the list of those recorded.

import { html } from "../../shared/dom.js";
import { action, form } from "./acting.js";
import { entries, labelled, row, select } from "./widgets.js";

/** @import { Absence, InForce, ListedAbsence } from "../payloads/year.js" */

/**
 * @param {Pick<InForce, "residents" | "start" | "end">} shown @param {(absence: Absence) => unknown} record
 */
export function absenceForm({ residents, start, end }, record) {
  const who = select([["", "Choose…"], ...residents.map((each) => [each, each])], "", { required: true });
  const [first, last] = [true, false].map((required) =>
    html("input", { type: "date", min: start, max: end, required }),
  );
  /** @param {HTMLFormElement} sheet */
  const submit = async (sheet) => {
    await record({ resident: who.value, start: first.value, end: last.value });
    sheet.reset();
    scrollTo(0, 0); // to the rules that it breaks
  };
  const fields = [labelled("Who is away", who), labelled("First day", first), labelled("Last day", last)];
  return form(
    submit,
    { class: "stack" },
    html("div", { class: "fields" }, fields),
    row(html("button", null, "Record the absence")),
  );
}

/**
 * @param {ListedAbsence[]} absences @param {{ remove(absence: Absence): unknown, download(): unknown }} on
 */
export function absenceList(absences, { remove, download }) {
  const unfit = " Not counted: your tables no longer have this person or these dates.";
  /** @param {ListedAbsence} absence */
  const item = ({ resident, start, end, dates, fits }) =>
    html(
      "div",
      { class: "offer" },
      html(
        "p",
        null,
        html("b", null, resident),
        ` ${dates}`,
        !fits && html("span", { class: "hint" }, unfit),
      ),
      action(`remove-${resident}-${start}`, "Remove", () => remove({ resident, start, end }), {
        class: "quiet",
        "aria-label": `Remove the absence of ${resident}, ${dates}`,
      }),
    );
  const save = action("save-absences", "Download as rows for requests", download, { class: "link" });
  return absences.length > 0 && [entries(absences.map(item)), row(save)];
}
