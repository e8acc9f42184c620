// Personal targets: one grid, with a least and a most for each person.

import { html } from "../../shared/dom.js";
import { checkbox, hint } from "../parts/widgets.js";
import { grid } from "../setup/grid.js";
import { field, fieldView, SELECTORS, typedIn } from "./fields.js";
import { openProposal, proposalForm } from "./proposal.js";

/** @import { Targets } from "../payloads/rules.js" */
/** @import { Cells, EditableState } from "../payloads/setup.js" */
/** @import { SectionContext } from "../setup/section.js" */

const FIELDS = [
  field("title", "Name"),
  field("count", "Counting", "tally", "calls"),
  field("per", "In each", "period", "year"),
  ...SELECTORS.slice(1),
];
const COLUMNS = [
  { name: "resident", label: "Resident", fixed: true, width: 18 },
  { name: "min", label: "At least", width: 6 },
  { name: "max", label: "At most", width: 6 },
];

/** @param {SectionContext} context @param {EditableState} state @param {Targets & { rows: Cells[] }} [was] */
export function openTargets(context, state, was) {
  const count = state.rules?.targets.length;
  /** @type {Cells} */
  const given = { title: was?.title ?? (count ? `Targets ${count + 1}` : "Targets"), ...was?.cells };
  /** @type {Cells[]} */
  let rows = (state.understood?.residents ?? []).map(({ name }) => ({
    ...was?.people[name],
    resident: name,
  }));
  const people = grid({
    key: "targets",
    label: "Personal targets",
    noun: "person",
    fixedRows: true,
    async save(_, change) {
      rows = change(structuredClone(rows));
      sheet.changed();
    },
  });
  people.show({ columns: COLUMNS, rows, problems: [] });
  const options = html(
    "div",
    { class: "fields" },
    FIELDS.map((each) => fieldView({ ...each, value: given[each.name] })),
  );
  const soft = ["min", "max"].map((side) =>
    html("input", { type: "checkbox", value: side, checked: (was?.soft ?? ["min"]).includes(side) }),
  );

  function targets() {
    const { title, ...cells } = { ...given, ...typedIn(options) };
    const bounds = rows.map(({ resident, min = "", max = "" }) => [resident, { min, max }]);
    return {
      title,
      cells,
      people: Object.fromEntries(bounds),
      soft: soft.filter(({ checked }) => checked).map(({ value }) => value),
    };
  }

  const sheet = proposalForm(
    context,
    state,
    {
      ask: () => ({ targets: targets(), was: was?.rows }),
      said: () => `${was ? "Changed" : "Added"} the targets “${targets().title}”`,
      button: "Save",
    },
    html(
      "div",
      { class: "targets" },
      people,
      html(
        "div",
        { class: "stack" },
        options,
        html(
          "div",
          null,
          checkbox("“At least” may be missed, as seldom as possible", soft[0]),
          checkbox("“At most” may be passed, as seldom as possible", soft[1]),
        ),
        hint("Type the numbers, or paste both columns from a spreadsheet. An empty cell sets no target."),
      ),
    ),
  );
  return openProposal("Personal targets", sheet);
}
