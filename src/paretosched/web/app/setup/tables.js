// The sections that are grids: people, shifts, named days, quotas, duties and the rarer tables.

import { html } from "../../shared/dom.js";
import { action, form } from "../parts/acting.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { live } from "../parts/live.js";
import { entries, hint, labelled, panelFrame, row, stack } from "../parts/widgets.js";
import { columnsOf, inWords, LAYOUTS, namesIn } from "./columns.js";
import { grid } from "./grid.js";
import { addHolidays } from "./holidays.js";

/** @import { Live } from "../parts/live.js" */
/** @import { EditableState, Section as Sentences, Tables } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "./section.js" */

/** By table, what can be renamed there and its column. @type {Record<string, Record<string, string>>} */
const NAMED = {
  residents: { group: "groups", resident: "resident" },
  shifts: { shift: "shift", hospital: "hospital", "shift group": "groups" },
  days: { days: "name" },
};

/** A grid of one table, with its problems at their cells. @param {SectionContext} context @param {string} table */
export function tableGrid({ edit }, table) {
  const element = grid({
    key: table,
    label: LAYOUTS[table]?.title ?? inWords(table),
    noun: LAYOUTS[table]?.noun ?? "row",
    save: (said, change) => edit(said, (tables) => ({ [table]: change(tables[table]) })),
  });
  return {
    element,
    /** @param {EditableState} state */
    show: ({ editing: { columns, tables, problems } }) =>
      element.show({
        columns: columnsOf(table, columns[table], tables),
        rows: tables[table],
        problems: problems.filter((each) => each.table === table),
      }),
  };
}

/** @param {SectionContext} context @param {string} table @param {Tables} tables */
function openRenaming({ send }, table, tables) {
  const choices = Object.entries(NAMED[table]).flatMap(([what, column]) =>
    namesIn(tables, table, column).map((old) => ({ what, old })),
  );
  const options = choices.map(({ what, old }) =>
    html("option", null, what === "days" ? old : `${old} (${what})`),
  );
  const chosen = html("select", { required: true }, options);
  const name = html("input", { type: "text", required: true });
  async function rename() {
    await send("tables/rename", { ...choices[chosen.selectedIndex], new: name.value });
    dialog.close();
  }
  const dialog = openDialog(
    "Rename everywhere",
    hint("The name changes in every table. No call moves."),
    form(
      rename,
      { class: "stack" },
      html("div", { class: "fields wide" }, labelled("What", chosen), labelled("New name", name)),
      dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, "Rename")),
    ),
  );
}

/** @param {SectionContext} context @param {string} table @returns {Section} */
function tablePanel(context, table) {
  const { title, about } = LAYOUTS[table] ?? { title: inWords(table) };
  const cells = tableGrid(context, table);
  /** @type {Tables} */
  let tables = {};
  const renamer =
    table in NAMED && action(`rename-${table}`, "Rename…", () => openRenaming(context, table, tables));
  const tools = [
    table === "days" && action("holidays", "Add public holidays…", () => addHolidays(context, tables)),
    renamer,
  ];
  /** @type {Live<Sentences["lines"] | undefined>} */
  const understood = live(
    (lines) =>
      lines && [
        html("h4", null, "Read back"),
        entries(lines.map(({ name, sentence }) => [name && html("b", null, `${name}: `), sentence])),
      ],
    { class: "live read-back" },
  );
  const heading = row(html("h3", null, title), html("span", { class: "push" }), tools);
  return {
    element: panelFrame(title, {}, heading, about && hint(about), cells.element, understood),
    show(state) {
      tables = state.editing.tables;
      cells.show(state);
      if (renamer) renamer.disabled = !tables[table].length;
      const sections = tables[table].length ? state.understood?.sections : [];
      understood.show(
        sections?.find((each) => each.key === (table === "residents" ? "people" : table))?.lines,
      );
    },
  };
}

/** A section of nothing but grids. @param {string[]} tables @returns {(context: SectionContext) => Section} */
export const grids = (tables) => (context) => {
  const parts = tables.map((table) => tablePanel(context, table));
  return {
    element: stack(parts.map(({ element }) => element)),
    show(state) {
      for (const part of parts) part.show(state);
    },
  };
};
