// Before the first step: which programme to work on.

import { html } from "../../shared/dom.js";
import { capitalised } from "../../shared/words.js";
import { action } from "../parts/acting.js";
import { acceptDrops, fileButton, pickTables } from "../parts/files.js";
import { live } from "../parts/live.js";
import { hint, linkButton, panel, row, stack } from "../parts/widgets.js";
import { newProgramme } from "../start/new-programme.js";
import { programmeList } from "../start/programme-list.js";

/** @import { Live } from "../parts/live.js" */
/** @import { StartState } from "../payloads/start.js" */
/** @import { Context, Step } from "../step.js" */

/** @param {Context} context @returns {Step<object>} */
export default function start(context) {
  return context.parameters.has("new") ? newProgramme(context) : chooseProgramme(context);
}

/** @param {Context} context @returns {Step<StartState>} */
function chooseProgramme(context) {
  const { api } = context;
  /** @param {{ programme: string }} answer */
  const enter = ({ programme }) => location.assign(`#/${programme}/setup`);
  /** @param {File[]} files */
  const upload = async (files) => enter(await api.upload("upload", files));
  const pick = () => pickTables(async (path) => enter(await api.post("open", { path })));

  const recent = programmeList(context);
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
    hint(
      "For a whole set of tables, of which the app makes copies. If you have only a block schedule or a form’s answers, begin with New programme.",
    ),
    row(fileButton("upload", "Choose files to copy", upload)),
  );
  dropZone.classList.add("drop-zone");

  return {
    element: stack(
      html("h2", { class: "unseen" }, "Programmes"),
      recent,
      html(
        "section",
        { class: "panel begin" },
        html(
          "div",
          null,
          html("h3", null, "Set up your programme here"),
          hint("Answer four questions, then change anything in the app. You need no spreadsheet."),
        ),
        linkButton("#/?new", "New programme", "primary"),
      ),
      html(
        "div",
        { class: "pair" },
        panel(
          "Use your own workbook",
          hint("Or a folder of CSV files. The app never changes it, and notices each time you save."),
          row(action("pick", "Choose a workbook or folder", pick)),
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
      recent.show({ programmes: state.programmes, removed: state.removed });
      examples.show(state.examples);
      footnote.show(state.folder);
    },
  };
}
