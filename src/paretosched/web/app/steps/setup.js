// Step 1: the programme's tables, their mistakes, and whether a schedule exists.

import { fill, html } from "../../shared/dom.js";
import { editorView } from "../setup/editor.js";
import { editQueue } from "../setup/edits.js";
import { linkedView } from "../setup/linked.js";

/** @import { SetupState } from "../payloads/setup.js" */
/** @import { Context, Step } from "../step.js" */

/** @param {Context} stepContext @returns {Step<SetupState>} */
export default function setup(stepContext) {
  const { receive, edit, send, isTyping } = editQueue(stepContext.api, draw);
  const context = { ...stepContext, edit, send };
  const element = html("div");
  const linked = linkedView(context);
  /** @type {ReturnType<typeof editorView> | undefined} */
  let editor;

  /** @param {SetupState} state */
  function draw(state) {
    const { editing } = state;
    if (editing) editor ??= editorView(context);
    const view = (editing && editor) || linked;
    if (element.firstChild !== view.element) fill(element, view.element);
    if (editing) editor?.show({ ...state, editing });
    else linked.show(state);
  }

  return {
    element,
    source: () => (isTyping() ? "setup?typing" : "setup"),
    show: receive,
    leave: () => editor?.leave(),
    follow(parameters) {
      editor?.open(parameters);
      return Boolean(editor);
    },
  };
}
