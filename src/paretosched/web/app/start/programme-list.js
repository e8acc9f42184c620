// The programmes in the work folder: opening, renaming, copying and removing them.

import { html } from "../../shared/dom.js";
import { countOf } from "../../shared/words.js";
import { action, form } from "../parts/acting.js";
import { closeButton, confirmDialog, dialogButtons, openDialog } from "../parts/dialogs.js";
import { live } from "../parts/live.js";
import { entries, hint, labelled, panel, row } from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { ListedProgramme, StartState } from "../payloads/start.js" */
/** @import { Context } from "../step.js" */

/** @param {Context} context @returns {Live<Pick<StartState, "programmes" | "removed">>} */
export function programmeList({ api, refresh }) {
  /** @param {"Rename" | "Copy"} verb @param {string} programme @param {string} value @param {string | false} about */
  function askName(verb, programme, value, about) {
    const name = html("input", { type: "text", required: true, value });
    async function submit() {
      await api.post(verb.toLowerCase(), { programme, name: name.value });
      dialog.close();
      await refresh();
    }
    const buttons = dialogButtons(closeButton("Cancel"), html("button", { class: "primary" }, verb));
    const dialog = openDialog(
      `${verb} the programme`,
      about && hint(about),
      form(submit, { class: "stack" }, labelled("Name", name), buttons),
    );
    name.select();
  }

  /** @param {ListedProgramme} programme */
  async function remove({ key, title }) {
    const text =
      "Nothing is deleted, and you can put it back from this list. A search that is running stops.";
    if (await confirmDialog(`Remove ${title}?`, html("p", null, text), "Remove"))
      await api.post("remove", { programme: key }).then(refresh);
  }

  /** @param {ListedProgramme} programme @param {number} at */
  function item(programme, at) {
    const { key, title, facts, place, isEditable } = programme;
    const linked = !isEditable && "What you publish keeps the name that is in your own tables.";
    const copied = "The copy has the same tables, which you edit in the app, and no searches or versions.";
    /** @param {string} verb @param {() => unknown} work */
    const tool = (verb, work) =>
      action(`${verb.toLowerCase()}-${at}`, verb, work, { class: "quiet", "aria-label": `${verb} ${title}` });
    const link = html("a", { href: `#/${key}/setup` }, html("b", null, title));
    return html(
      "div",
      { class: "offer" },
      html(
        "div",
        null,
        link,
        html("span", { class: "groups" }, facts.join(" · ")),
        !isEditable && hint(place),
      ),
      row(
        tool("Rename", () => askName("Rename", key, title, linked)),
        tool("Copy", () => askName("Copy", key, `${title} (copy)`, copied)),
        tool("Remove", () => remove(programme)),
      ),
    );
  }

  return live(({ programmes, removed }) => {
    const gone = removed.map(({ key, name }, at) => {
      const restore = () => api.post("restore", { programme: key }).then(refresh);
      return html(
        "div",
        { class: "offer" },
        name,
        action(`restore-${at}`, "Put it back", restore, { class: "quiet" }),
      );
    });
    const summary = html("summary", { "data-key": "removed" }, countOf(gone.length, "removed programme"));
    const folded = gone.length > 0 && html("details", { "data-name": "removed" }, summary, entries(gone));
    return (
      (programmes.length > 0 || folded) &&
      panel("Go on with a programme", entries(programmes.map(item)), folded)
    );
  });
}
