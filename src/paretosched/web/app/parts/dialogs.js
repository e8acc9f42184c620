// Modal dialogs.

import { button, html } from "../../shared/dom.js";

/** @import { Attributes, Child } from "../../shared/dom.js" */

/** Opens a dialog, which is removed when it closes. @param {string} title @param {...Child} children */
export function openDialog(title, ...children) {
  const dialog = html(
    "dialog",
    { "aria-label": title, tabindex: -1, "data-focus-home": true },
    html("h2", null, title),
    html("div", { class: "dialog-alert", role: "alert" }),
    children,
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A button that closes its dialog with `value`. @param {string} text @param {Attributes} [attributes] */
export const closeButton = (text, attributes, value = "") =>
  button(
    value || "close",
    { ...attributes, onclick: ({ currentTarget }) => currentTarget.closest("dialog")?.close(value) },
    text,
  );

/** @param {...Child} buttons */
export const dialogButtons = (...buttons) => html("div", { class: "row end" }, buttons);

/**
 * Whether the user agrees. The focus starts on Cancel.
 * @param {string} title @param {Child} body @param {string} agreement @returns {Promise<boolean>}
 */
export function confirmDialog(title, body, agreement, className = "primary") {
  const dialog = openDialog(
    title,
    body,
    dialogButtons(
      closeButton("Cancel", { autofocus: true }),
      closeButton(agreement, { class: className }, "yes"),
    ),
  );
  return new Promise((answer) =>
    dialog.addEventListener("close", () => answer(dialog.returnValue === "yes")),
  );
}
