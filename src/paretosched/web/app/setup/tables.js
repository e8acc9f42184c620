// Each table as a grid.

import { capitalised } from "../../shared/words.js";
import { panel, stack } from "../parts/widgets.js";
import { grid } from "./grid.js";

/** @import { EditableState } from "../payloads/setup.js" */
/** @import { Section, SectionContext } from "./section.js" */

/** @param {string} name */
const inWords = (name) => capitalised(name.replaceAll("_", " "));

/** A grid of one table, with its problems at their cells. @param {SectionContext} context @param {string} table */
export function tableGrid({ edit }, table) {
  const element = grid({
    key: table,
    label: inWords(table),
    noun: "row",
    save: (said, change) => edit(said, (tables) => ({ [table]: change(tables[table]) })),
  });
  return {
    element,
    /** @param {EditableState} state */
    show: ({ editing }) =>
      element.show({
        columns: editing.columns[table].map(({ name, hint, keywords }) => ({
          name,
          label: inWords(name),
          hint,
          options: keywords,
        })),
        rows: editing.tables[table],
        problems: editing.problems.filter((each) => each.table === table),
      }),
  };
}

/** A section of nothing but grids. @param {string[]} tables @returns {(context: SectionContext) => Section} */
export const grids = (tables) => (context) => {
  const parts = tables.map((table) => tableGrid(context, table));
  return {
    element: stack(parts.map(({ element }, at) => panel(inWords(tables[at]), element))),
    show(state) {
      for (const part of parts) part.show(state);
    },
  };
};
