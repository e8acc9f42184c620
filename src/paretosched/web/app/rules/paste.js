// For tables that are the user's own files: a new rule's row, laid out to be pasted there.

import { html, table } from "../../shared/dom.js";
import { copyButton } from "../parts/files.js";
import { hint, notice, row } from "../parts/widgets.js";

/** @import { ComposedRule } from "../payloads/setup.js" */

/** @param {ComposedRule} read */
export function pasteView(read) {
  const added = read.headings.slice(read.headings.length - read.newHeadings);
  const cells = read.cells.map((cell) => html("td", null, cell));
  return [
    table("The row to paste", read.headings, html("tr", null, cells), "sheet"),
    read.table &&
      added.length > 0 &&
      notice(
        `First add ${added.length === 1 ? "this heading" : "these headings, in this order,"} ` +
          `to the right of your last one: ${added.join(", ")}.`,
      ),
    row(
      copyButton("copy-row", read.table ? "Copy the row" : "Copy both rows", read.toPaste, {
        class: "primary",
      }),
      hint(
        read.table
          ? `Paste it into column A of the first empty row of ${read.table}, and save.`
          : "Paste them into cell A1 of a new sheet or file called rules, and save.",
      ),
    ),
  ];
}
