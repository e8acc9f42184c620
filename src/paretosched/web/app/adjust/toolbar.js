// The bar above a draft: its name, undo and redo, and the way to publish it.

import { button, html } from "../../shared/dom.js";
import { action, form } from "../parts/acting.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { hint, labelled, linkButton, row, select } from "../parts/widgets.js";

/** @import { Editor } from "./editor.js" */
/** @import { ListedDraft } from "../payloads/common.js" */
/** @import { Context } from "../step.js" */

/** @param {Context} context @param {Editor} editor @param {ListedDraft[]} drafts */
export function toolbarView({ go, link }, editor, drafts) {
  const { number, name, origin, steps, canRedo, isUneven } = editor.draft;
  const names = drafts.map((each) => [each.number, each.number === number ? name : each.name]);
  const switcher = select(names, number, {
    "aria-label": "Draft",
    "data-key": "draft",
    onchange: ({ currentTarget }) => go("adjust", { draft: currentTarget.value }),
  });
  return row(
    html("h2", null, name),
    html("span", { class: "badge draft" }, "Draft, not a proven candidate"),
    hint(`From ${origin}`),
    isUneven && html("span", { class: "badge incomplete" }, "Not evened out"),
    button("rename", { class: "quiet", onclick: () => rename(editor) }, "Rename"),
    html(
      "div",
      { class: "row push" },
      drafts.length > 1 && switcher,
      action("undo", "Undo", () => editor.change("undo"), {
        disabled: !steps.length,
        "aria-keyshortcuts": "Control+Z",
      }),
      action("redo", "Redo", () => editor.change("redo"), {
        disabled: !canRedo,
        "aria-keyshortcuts": "Control+Shift+Z",
      }),
      linkButton(link("publish", { draft: number }), "Publish…", "primary"),
    ),
  );
}

/** @param {Editor} editor */
function rename(editor) {
  const name = html("input", { type: "text", value: editor.draft.name, required: true, maxlength: 200 });
  const buttons = dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, "Save"));
  const save = () => editor.change("rename", { name: name.value }).then(() => dialog.close());
  const dialog = openDialog(
    "Name this draft",
    form(save, { class: "stack" }, labelled("Name", name), buttons),
  );
  name.select();
}
