// Before the first step: which programme to work on.

import { html } from "../../shared/dom.js";
import { capitalised } from "../../shared/words.js";
import { action } from "../parts/acting.js";
import { acceptDrops, fileButton, pickTables } from "../parts/files.js";
import { live } from "../parts/live.js";
import { entries, hint, panel, row, stack, stepHeading } from "../parts/widgets.js";

/** @import { Live } from "../parts/live.js" */
/** @import { StartState } from "../payloads/start.js" */
/** @import { Context, Step } from "../step.js" */

/** @param {Context} context @returns {Step<StartState>} */
export default function start({ api }) {
  /** @param {{ programme: string }} answer */
  const enter = ({ programme }) => location.assign(`#/${programme}/setup`);
  /** @param {File[]} files */
  const upload = async (files) => enter(await api.upload("upload", files));
  const pick = () => pickTables(async (path) => enter(await api.post("open", { path })));

  /** @type {Live<StartState["programmes"]>} */
  const recent = live((programmes) => {
    /** @param {(typeof programmes)[number]} programme */
    const item = ({ key, name, place }) => [
      html("a", { href: `#/${key}/setup` }, html("b", null, name)),
      hint(place),
    ];
    return programmes.length > 0 && panel("Go on with a programme", entries(programmes.map(item)));
  });
  /** @type {Live<StartState["examples"]>} */
  const examples = live((found) => {
    /** @param {(typeof found)[number]} example */
    const item = ({ key, about }) =>
      action(
        key,
        [html("b", null, capitalised(key.replaceAll("-", " "))), " ", html("small", null, about)],
        async () => enter(await api.post("example", { example: key })),
        { class: "download" },
      );
    return html("div", { class: "downloads" }, found.map(item));
  });
  /** @type {Live<string>} */
  const footnote = live((folder) =>
    hint(`Nothing leaves this computer. The app keeps its work in ${folder}.`),
  );
  const dropZone = panel(
    "Or drop files here",
    hint("The app then works on copies, so it will not see later saves. You can drop them in again."),
    row(fileButton("upload", "Choose files to copy", upload)),
  );
  dropZone.classList.add("drop-zone");

  return {
    element: stack(
      stepHeading(
        "Where are your tables?",
        "Residents, shifts, requests and rules stay in Excel. The app reads them, and never changes them.",
      ),
      recent,
      html(
        "div",
        { class: "pair" },
        panel(
          "Use your own workbook",
          hint("Or a folder of CSV files. Each time you save, the app notices and checks again."),
          row(action("pick", "Choose a workbook or folder", pick, { class: "primary" })),
        ),
        acceptDrops(dropZone, upload),
      ),
      panel(
        "Start from an example",
        hint("Pick the invented programme most like yours. You get it as a workbook to edit."),
        examples,
      ),
      footnote,
    ),
    source: () => "start",
    show(state) {
      recent.show(state.programmes);
      examples.show(state.examples);
      footnote.show(state.folder);
    },
  };
}
