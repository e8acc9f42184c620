// The hospital's time zone. This computer's is only ever offered, since it may be somewhere else.

import { html } from "../../shared/dom.js";
import { form } from "./acting.js";
import { closeButton, dialogButtons, openDialog } from "./dialogs.js";
import { hint, labelled } from "./widgets.js";

/** @import { Api } from "../api.js" */
/** @import { Zone } from "../payloads/publish.js" */

export const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The zones that an input offers, if its `list` is `id`. @param {string} id */
export const zoneList = (id) =>
  html(
    "datalist",
    { id },
    Intl.supportedValuesOf("timeZone").map((value) => html("option", { value })),
  );

/** @param {string} value */
export function zoneField(value) {
  const input = html("input", { type: "text", list: "all-zones", required: true, spellcheck: "false" });
  input.value = value;
  return { input, element: html("div", null, labelled("Time zone", input), zoneList("all-zones")) };
}

/**
 * Asks for the zone, and saves it. Returns whether the user went on.
 * @param {Api} api @param {Zone} zone @param {string} agreement @param {string} [consequence]
 * @returns {Promise<boolean>}
 */
export function askZone(api, { timezone, isInOwnFiles }, agreement, consequence) {
  const { input, element } = zoneField(timezone ?? browserZone());
  input.readOnly = isInOwnFiles;
  async function save() {
    await api.post("timezone", { timezone: input.value, was: timezone });
    dialog.close("yes");
  }
  const suggested =
    "This is the zone of this computer. If the hospital’s differs, clear it and choose from the list.";
  const dialog = openDialog(
    "Which time zone is the hospital in?",
    form(
      save,
      { class: "stack" },
      html("p", null, "Without it, Google Calendar and Outlook may show every call at the wrong hour."),
      element,
      hint(
        isInOwnFiles
          ? "Your own settings give this zone. To change it, change it there."
          : `${timezone ? "" : `${suggested} `}The app remembers your answer.`,
      ),
      consequence && hint(consequence),
      dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, agreement)),
    ),
  );
  return new Promise((answer) =>
    dialog.addEventListener("close", () => answer(dialog.returnValue === "yes")),
  );
}
