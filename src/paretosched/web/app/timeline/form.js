// The dialog for one rotation or request.

import { html } from "../../shared/dom.js";
import { KINDS, rowInWords } from "../files/wording.js";
import { action, form } from "../parts/acting.js";
import { closeButton, dialogButtons, openDialog } from "../parts/dialogs.js";
import { checkbox, hint, labelled, notice, select } from "../parts/widgets.js";

/** @import { Stretch, Year } from "../payloads/files.js" */
/** @import { Cells } from "../payloads/setup.js" */

/** What was entered last, since the next is often of the same kind. @type {Cells} */
const lastUsed = { kind: "vacation", service: "" };

/** @param {Stretch} stretch @param {boolean} isLinked */
export function showStretch({ table, cells, origin }, isLinked) {
  const remedy = isLinked
    ? "To change it, edit your own file, or press “Edit in the app”."
    : "Absences are changed under “During the year”, and anything else in the tables below.";
  openDialog(
    table === "rotations" ? "Rotation" : "Request",
    html("p", null, rowInWords(cells)),
    cells.note && hint(cells.note),
    hint(`Read from ${origin}. ${remedy}`),
    dialogButtons(closeButton("Close")),
  );
}

/**
 * `save` is given the cells, or null to remove the stretch, and whether a new service takes call.
 * @param {Year} year @param {Stretch} stretch @param {(cells: Cells | null, calls?: boolean) => Promise<unknown>} save
 */
export function editStretch(year, { table, cells, origin, index }, save) {
  const [isRotation, isNew] = [table === "rotations", index === null];
  const given = isNew ? { ...lastUsed, ...cells } : cells;
  /** @param {string} name */
  const date = (name) => html("input", { type: "date", required: true, value: given[name] ?? given.start });
  /** @param {string[]} names */
  const same = (names) => names.map((name) => [name, name]);
  /** @type {Record<string, HTMLInputElement | HTMLSelectElement>} */
  const fields = {
    resident: select(same(year.people.map(({ name }) => name)), given.resident),
    start: date("start"),
    end: date("end"),
    note: html("input", { type: "text", value: given.note }),
  };
  const noCalls = html("input", { type: "checkbox" });
  const asking = checkbox("This rotation is new. Tick if residents take no call on it", noCalls);
  let own;
  if (isRotation) {
    const service = html("input", {
      type: "text",
      list: "services",
      value: given.service,
      required: isNew || Boolean(given.service),
      autofocus: true,
    });
    const known = [...year.services, cells.service ?? "", ""].map((name) => name.toLowerCase());
    const ask = () => {
      asking.hidden = known.includes(service.value.trim().toLowerCase());
    };
    service.addEventListener("input", ask);
    service.addEventListener("focus", () => service.select());
    ask();
    fields.service = service;
    own = [
      labelled("Rotation", service),
      html(
        "datalist",
        { id: "services" },
        year.services.map((value) => html("option", { value })),
      ),
    ];
  } else {
    const shifts = new Set([...year.shifts, ...(given.shifts ? [given.shifts] : [])]);
    fields.kind = select(Object.entries(KINDS), given.kind);
    fields.shifts = select([["", "Every shift"], ...same([...shifts])], given.shifts ?? "");
    own = [labelled("Kind", fields.kind), labelled("For", fields.shifts)];
  }

  async function submit() {
    const entered = Object.fromEntries(Object.entries(fields).map(([name, { value }]) => [name, value]));
    await save(entered, !noCalls.checked);
    const remembered = isRotation ? "service" : "kind";
    lastUsed[remembered] = entered[remembered];
    dialog.close();
  }
  const remove = () => save(null).then(() => dialog.close());
  const noun = isRotation ? "rotation" : "request";
  const dialog = openDialog(
    `${isNew ? "Add a" : "Change this"} ${noun}`,
    origin &&
      notice(
        `This came from ${origin}. Your change is kept when you bring in a newer download, unless that changes this ${noun} too.`,
      ),
    form(
      submit,
      { class: "stack" },
      html(
        "div",
        { class: "fields" },
        labelled("Who", fields.resident),
        labelled("First day", fields.start),
        labelled("Last day", fields.end),
      ),
      html("div", { class: "fields" }, own, labelled("Note", fields.note)),
      isRotation
        ? [asking, hint("It takes the place of any other rotation on these days.")]
        : hint("Time off may be denied if that makes a better schedule. “Cannot work” never is."),
      dialogButtons(
        !isNew && action("remove-stretch", "Remove", remove, { class: "quiet" }),
        closeButton("Cancel"),
        html("button", { class: "primary", "data-key": "save-stretch", autofocus: !isRotation }, "Save"),
      ),
    ),
  );
}
