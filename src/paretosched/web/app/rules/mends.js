// Edits of the tables that are asked for outside Set up's own sections: a conflict's mend, or a new goal.

import { button, byId, fill, html } from "../../shared/dom.js";
import { action, clearAlert } from "../parts/acting.js";
import { confirmDialog } from "../parts/dialogs.js";
import { banner } from "../parts/widgets.js";

/** @import { Fields } from "../api.js" */
/** @import { Overview } from "../payloads/common.js" */
/** @import { EditableState } from "../payloads/setup.js" */
/** @import { Context } from "../step.js" */

/** True at once for tables that the app already edits. @param {Overview} overview */
export async function agreesToCopy({ editable }) {
  const text =
    "The app never changes your own files. It can make a copy of your tables, with this change, which you then " +
    "edit here. What you save in your files later is no longer read. Searches, drafts and versions are kept.";
  return editable || confirmDialog("Edit in the app?", html("p", null, text), "Make the copy");
}

/**
 * Posts an edit, and says that it is done, with a way back.
 * @param {Pick<Context, "api" | "refresh">} context @param {string} path @param {Fields & { said: string }} fields
 */
export async function editFromAnywhere({ api, refresh }, path, fields) {
  /** @type {{ overview: Overview }} */
  const { overview } = await api.get("overview");
  if (!(await agreesToCopy(overview))) return;
  /** @type {EditableState} */
  const { editing } = await api.post(path, fields);
  const undo = () => api.post("tables/undo", { edition: editing.edition }).then(refresh);
  await refresh();
  fill(
    byId("alert"),
    banner("good", "Your tables are changed", html("p", null, `${fields.said}.`)),
    action("undo-edit", "Undo", undo),
    button("dismiss-alert", { onclick: clearAlert }, "Dismiss"),
  );
}
