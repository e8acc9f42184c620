// Set up for tables that are the user's own files: where they are, their mistakes, and what was understood.

import { html } from "../../shared/dom.js";
import { dropOnLinked, waitingFiles } from "../files/section.js";
import { action } from "../parts/acting.js";
import { confirmDialog } from "../parts/dialogs.js";
import { acceptDrops, fileButton, pickTables } from "../parts/files.js";
import { live } from "../parts/live.js";
import { banner, hint, linkButton, row, stack, stepHeading } from "../parts/widgets.js";
import { timelineView } from "../timeline/section.js";
import { readBack } from "./read-back.js";
import { verdictView } from "./verdict.js";

/** @import { Live } from "../parts/live.js" */
/** @import { SetupState } from "../payloads/setup.js" */
/** @import { SectionContext } from "./section.js" */

/** @param {SectionContext} context */
export function linkedView(context) {
  const { api, refresh, send } = context;
  async function makeEditable() {
    const text =
      "The app makes its own copy of your tables, which you then edit here. Your files stay as they are, " +
      "and what you save in them later is no longer read. Searches, drafts and versions are kept.";
    const agrees = await confirmDialog("Edit in the app?", html("p", null, text), "Make the copy");
    if (agrees) await send("tables/editable");
    return agrees;
  }
  /** @param {File[]} files */
  const take = (files) => dropOnLinked(context, files, Boolean(source.shown?.copied));
  /** @param {string} place */
  const relink = (place) => pickTables((path) => api.post("tables", { path }).then(refresh), place);

  /** @type {Live<Pick<SetupState, "place" | "copied" | "isFolder">>} */
  const source = live(({ place, copied, isFolder }) => {
    const elsewhere = action(
      "relink",
      copied ? "Use the originals" : "Use another file",
      () => relink(copied ? "" : place),
      { class: "quiet" },
    );
    const about = copied
      ? [
          html("b", null, "These are copies. "),
          "The app does not see what you save in the originals: drop them here again.",
        ]
      : [
          html("b", { class: "path" }, place),
          html("span", { class: "hint" }, "Edit and save in Excel. The app notices, and checks again."),
        ];
    const main = copied
      ? fileButton("replace", "Add or replace files…", take)
      : action("show", isFolder ? "Open the folder" : "Open in Excel", () => api.post("tables/show"));
    const bar = html(
      "div",
      { class: copied ? "source notice" : "source" },
      html("p", null, about),
      row(main, action("make-editable", "Edit in the app", makeEditable), elsewhere),
    );
    return bar;
  });

  const [verdict, understood] = [verdictView(context), readBack(context)];
  const [waiting, year] = [waitingFiles(context, makeEditable), timelineView(context, true)];
  const partial = banner(
    "plain",
    "Is this a block schedule, or a form’s answers?",
    hint("Those need a programme to go into. Make one first, and then drop them in again."),
    row(linkButton("#/?new", "New programme", "primary")),
  );
  return {
    element: acceptDrops(
      stack(
        stepHeading("Set up"),
        source,
        waiting,
        partial,
        verdict.element,
        understood.element,
        year.element,
      ),
      take,
    ),
    /** @param {SetupState} state */
    show(state) {
      const { place, copied, isFolder } = state;
      source.show({ place, copied, isFolder });
      verdict.show(state);
      understood.show(state);
      partial.hidden = !(
        copied && state.failure?.problems?.some(({ code, file }) => code === "missing" && file === place)
      );
      waiting.show(state.waiting);
      year.element.hidden = Boolean(state.failure);
      year.show(state);
    },
  };
}
